package org.pulsebench.core.internal.experiment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Several files as one recording, end to end, so that their trials are cleaned together. No trial
 * crosses from one into the next.
 */
public final class Runs implements Closeable {
  private final List<Recording> parts = new ArrayList<>();
  private final List<Start> starts = new ArrayList<>();

  /**
   * Where a file begins in the joined recording. A job attaches one for each file, if there are
   * several.
   */
  public record Start(Path file, String name, long sample) {}

  /**
   * A recording, which the caller closes.
   *
   * @param context the one in which to run a pipeline on it, since it holds the runs' reviews as
   *     one
   */
  public record Opened(Recording recording, Context context) {}

  private Runs() {}

  /** One file is opened as it is. The runner tells which pulses the numbers in a review mean. */
  public static Opened open(Path first, List<Path> further, PipelineRunner runner, Context context)
      throws IOException {
    Context reading = context.task("Reading", 0, 0.02);
    if (further.isEmpty()) {
      return new Opened(Formats.open(first, reading), context);
    }
    Runs runs = new Runs();
    try {
      List<Path> files = Stream.concat(Stream.of(first), further.stream()).toList();
      boolean hasNamesakes =
          files.stream().map(Path::getFileName).distinct().count() < files.size();
      Map<String, Context> readers = new LinkedHashMap<>();
      for (Path file : files) {
        Path whole = file.toAbsolutePath().normalize();
        String name =
            ""
                + whole.subpath(
                    Math.max(0, whole.getNameCount() - (hasNamesakes ? 2 : 1)),
                    whole.getNameCount());
        runs.add(
            file,
            name,
            Formats.open(file, readers.computeIfAbsent(name, key -> reading.isolated())));
      }
      Context joining = reading.isolated();
      Recording joined = runs.joined(joining);
      Review review = RunReviews.join(runs.parts, runs.starts, joined.montage(), runner, joining);
      // A context knows only what is said to it or below it.
      Context reviewed = context.withReviews(Map.of(first.toAbsolutePath().normalize(), review));
      Map<String, List<Finding>> findings = new LinkedHashMap<>();
      readers.forEach(
          (name, own) -> {
            own.used().forEach(reader -> reviewed.use(reader.extension()));
            findings.put(name + ": ", own.findings());
          });
      reviewed.reportAll(findings);
      joining.findings().forEach(reviewed::report);
      runs.starts.forEach(reviewed::attach);
      return new Opened(joined, reviewed);
    } catch (IOException | RuntimeException e) {
      runs.close();
      throw e;
    }
  }

  private void add(Path file, String name, Recording run) throws IOException {
    long start = parts.stream().mapToLong(Recording::sampleCount).sum();
    parts.add(run);
    for (Start earlier : starts) {
      if (Files.isSameFile(earlier.file, file)) {
        throw new InputException(
            file, "it is given twice, so its trials would count twice. Name each run once.");
      }
    }
    starts.add(new Start(file, name, start));
    Recording first = parts.get(0);
    if (Math.abs(run.rateHz() / first.rateHz() - 1) > 1e-6) {
      throw unlike(
          file,
          "a rate of " + Numbers.brief(run.rateHz()) + " Hz",
          Numbers.brief(first.rateHz()) + " Hz");
    }
    if (!run.trialTimes().equals(first.trialTimes())) {
      throw unlike(file, layout(run), layout(first));
    }
    Optional<String> stated =
        parts.stream().flatMap(part -> part.montage().reference().stream()).findFirst();
    Optional<String> own = run.montage().reference();
    if (own.isPresent()
        && !Landmarks.canonical(own.get()).equals(Landmarks.canonical(stated.orElseThrow()))) {
      throw unlike(
          file, "the reference " + Words.quote(own.get()), Words.quote(stated.orElseThrow()));
    }
  }

  private static String layout(Recording run) {
    return run.trialTimes()
        .map(times -> "trials from " + Words.span(times.startMs(), times.endMs()))
        .orElse("continuous data");
  }

  private static InputException unlike(Path file, String own, String earlier) {
    return new InputException(
        file,
        "it has "
            + own
            + ", and an earlier run "
            + earlier
            + ". Runs that differ so cannot be joined. Clean them apart, as a study does without"
            + " --join.");
  }

  private Recording joined(Context context) {
    Montage montage = sharedChannels(context);
    List<int[]> rows =
        parts.stream()
            .map(part -> montage.names().stream().mapToInt(part.montage()::indexOf).toArray())
            .toList();
    List<Event> events = new ArrayList<>();
    List<Long> gaps = new ArrayList<>();
    List<BadSpan> spans = new ArrayList<>();
    for (int k = 0; k < parts.size(); k++) {
      Recording part = parts.get(k);
      long start = starts.get(k).sample;
      part.events().forEach(event -> events.add(event.withSample(start + event.sample())));
      gaps.add(start);
      part.gaps().forEach(gap -> gaps.add(start + gap));
      part.badSpans()
          .forEach(
              span ->
                  spans.add(
                      new BadSpan(
                          start + Math.max(0, span.start()),
                          start + Math.min(part.sampleCount(), span.end()),
                          span.label(),
                          span.channels())));
    }
    SampleSource source =
        new SampleSource() {
          @Override
          public double[][] read(long from, int count) {
            return Runs.this.read(rows, from, count);
          }

          @Override
          public void close() throws IOException {
            Runs.this.close();
          }
        };
    Recording first = parts.get(0);
    Recording all =
        new Recording(
                montage,
                first.rateHz(),
                parts.stream().mapToLong(Recording::sampleCount).sum(),
                source)
            .withEvents(events)
            .withGaps(gaps)
            .withBadSpans(spans)
            .withFiles(parts.stream().flatMap(part -> part.files().stream()).distinct().toList());
    context.report(
        FindingCode.RUNS_JOINED.of(
            "Joined "
                + Words.count(parts.size(), "run")
                + ", whose trials are numbered through: "
                + Words.list(
                    starts.stream()
                        .map(
                            start ->
                                start.name
                                    + " from "
                                    + Numbers.format(start.sample / first.rateHz(), 1)
                                    + " s")
                        .toList())
                + "."));
    return first.trialTimes().map(all::withTrialTimes).orElse(all);
  }

  /**
   * A channel that is bad in one run is bad in all, so that every sample of the average holds the
   * same trials.
   */
  private Montage sharedChannels(Context context) {
    List<Channel> shared = new ArrayList<>();
    for (Channel channel : parts.get(0).montage().channels()) {
      List<Channel> each =
          parts.stream()
              .flatMap(
                  part ->
                      part.montage().find(channel.name()).stream().mapToObj(part.montage()::get))
              .filter(other -> other.unit().equals(channel.unit()))
              .toList();
      if (each.size() == parts.size()) {
        shared.add(
            each.stream()
                .flatMap(other -> other.fault().stream())
                .findFirst()
                .map(channel::withFault)
                .orElse(channel));
      }
    }
    Montage montage = new Montage(shared);
    if (montage.eeg().length == 0) {
      throw new InputException(
          starts.get(starts.size() - 1).file,
          "the runs share no EEG channel. Join only files of one recording.");
    }
    List<String> lost =
        parts.stream()
            .flatMap(part -> part.montage().names().stream())
            .distinct()
            .filter(name -> montage.find(name).isEmpty())
            .toList();
    if (!lost.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of("Left out " + Words.list("channel", lost) + ", which some runs lack.")
              .onChannels(lost));
    }
    return montage;
  }

  private double[][] read(List<int[]> rows, long from, int count) {
    double[][] block = new double[rows.get(0).length][0];
    for (int k = 0; k < parts.size(); k++) {
      long start = starts.get(k).sample;
      long first = Math.max(from, start);
      int length =
          (int) Math.max(0, Math.min(from + count, start + parts.get(k).sampleCount()) - first);
      if (length > 0) {
        double[][] own = parts.get(k).read(first - start, length);
        for (int c = 0; c < block.length; c++) {
          if (length == count) {
            block[c] = own[rows.get(k)[c]];
          } else {
            block[c] = Arrays.copyOf(block[c], count);
            System.arraycopy(own[rows.get(k)[c]], 0, block[c], (int) (first - from), length);
          }
        }
      }
    }
    return block;
  }

  @Override
  public void close() throws IOException {
    for (Recording part : parts) {
      part.close();
    }
  }
}
