package org.pulsebench.contrast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/**
 * A contrast over subjects, between two levels of a factor of a finished study. It reads only the
 * study's result files.
 */
final class StudyDesign {
  static final String TABLE = "measures.csv";

  private final Path study;
  private final Context context;

  /** For each level, the result folders of each subject. */
  private final Map<String, Map<String, List<Path>>> folders = new TreeMap<>();

  private final Map<Path, Evoked> responses = new LinkedHashMap<>();

  private StudyDesign(Path study, Context context) {
    this.study = study;
    this.context = context;
  }

  static Design of(
      Path study, String factor, List<String> given, Pipeline pipeline, Context context)
      throws IOException {
    StudyDesign own = new StudyDesign(study, context);
    own.readTable(factor);
    List<String> levels = given.isEmpty() ? List.copyOf(own.folders.keySet()) : given;
    for (String level : levels) {
      if (!own.folders.containsKey(level)) {
        throw new InputException(
            study,
            Words.quote(factor)
                + " has no level "
                + Words.quote(level)
                + ". "
                + Words.suggest(level, own.folders.keySet()));
      }
    }
    if (levels.stream().distinct().count() != 2 || levels.size() != 2) {
      throw new InputException(
          study, "give --levels with two of " + Words.list(own.folders.keySet()) + ".");
    }
    List<Map<String, List<Path>>> sides = levels.stream().map(own.folders::get).toList();
    Set<String> all = new TreeSet<>(sides.get(0).keySet());
    all.addAll(sides.get(1).keySet());
    List<String> single =
        all.stream()
            .filter(subject -> !sides.stream().allMatch(side -> side.containsKey(subject)))
            .toList();
    boolean isPaired = single.size() < all.size();
    if (isPaired && !single.isEmpty()) {
      sides.forEach(side -> single.forEach(side::remove));
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "The test is paired, so "
                  + Words.list("subject", single)
                  + ", with only one of the levels, stayed out."));
    }
    for (Path folder :
        sides.stream().flatMap(side -> side.values().stream()).flatMap(List::stream).toList()) {
      own.read(folder);
    }
    Evoked frame = own.frame();
    return new Design(
        study.toAbsolutePath().normalize().getFileName() + ", by " + factor,
        own.group(levels.get(0), frame),
        own.group(levels.get(1), frame),
        "subject",
        isPaired,
        (channel, ms) -> 0.0,
        List.of(),
        List.of(),
        pipeline,
        List.of());
  }

  private void readTable(String factor) throws IOException {
    if (!Files.exists(study.resolve(TABLE))) {
      throw new InputException(
          study,
          "it holds no results of a study. Run \"pulsebench study\" first, and give its folder of"
              + " results.");
    }
    try (TableReader table =
        TableReader.open(study.resolve(TABLE), List.of("recording"), "the table of a study")) {
      List<String> header = table.header();
      if (!header.containsAll(List.of("subject", "results"))) {
        throw new InputException(
            study, "its table does not say where the results lie. Run the study again.");
      }
      if (!header.contains(factor)) {
        throw new InputException(
            study,
            "it has no factor "
                + Words.quote(factor)
                + ". "
                + Words.suggest(
                    factor, header.subList(1, Math.max(1, header.indexOf("bad_channels")))));
      }
      while (table.next()) {
        String level = table.text(header.indexOf(factor));
        if (!level.isEmpty()) {
          folders
              .computeIfAbsent(level, key -> new TreeMap<>())
              .computeIfAbsent(table.text(header.indexOf("subject")), key -> new ArrayList<>())
              .add(study.resolve(table.text(header.indexOf("results"))));
        }
      }
    }
  }

  /** With its positions, where it holds data, and its doubts. */
  private void read(Path folder) throws IOException {
    context.advance(0);
    try (Recording file = Formats.open(folder.resolve("tep.vhdr"), context.isolated())) {
      ResultSummary summary = ResultSummary.read(folder);
      List<String> valid = summary.keys("validFromMs");
      TimeAxis times =
          file.trialTimes()
              .orElseThrow(
                  () -> new InputException(folder, "its TEP has no times. Run the study again."));
      Evoked all = Evoked.of(file.montage(), times, file.read(0, times.count()));
      Evoked good = all.pick(file.montage().indices(channel -> valid.contains(channel.name())));
      responses.put(
          folder,
          good.withFirstValid(
              good.montage().names().stream()
                  .mapToInt(name -> times.from(summary.number("validFromMs", name)))
                  .toArray()));
      summary.findings().stream()
          .filter(Finding::isDoubt)
          .forEach(
              doubt ->
                  context.report(
                      Finding.doubt(
                          doubt.code(), study.relativize(folder) + ": " + doubt.message())));
    }
  }

  /**
   * The channels that all recordings have, at the first one's rate and at the times that all cover.
   */
  private Evoked frame() {
    Evoked first = responses.values().iterator().next();
    Montage common =
        first
            .montage()
            .pick(
                first
                    .montage()
                    .indices(
                        channel ->
                            responses.values().stream()
                                .allMatch(
                                    other -> other.montage().find(channel.name()).isPresent())));
    if (common.size() == 0) {
      throw new InputException(
          study,
          "no channel is good in all recordings. Use a pipeline that rebuilds bad channels, such as"
              + " auto.");
    }
    List<String> lost =
        responses.values().stream()
            .flatMap(one -> one.montage().names().stream())
            .distinct()
            .filter(name -> common.find(name).isEmpty())
            .toList();
    if (!lost.isEmpty()) {
      context.report(
          FindingCode.COMMON_SUBSET
              .of("Left out " + Words.list("channel", lost) + ", which some recordings lack.")
              .onChannels(lost));
    }
    int from =
        first
            .times()
            .from(
                responses.values().stream()
                    .mapToDouble(one -> one.times().startMs())
                    .max()
                    .orElse(0));
    int to =
        first
            .times()
            .to(
                responses.values().stream()
                    .mapToDouble(one -> one.times().endMs())
                    .min()
                    .orElse(0));
    TimeAxis times =
        new TimeAxis(first.times().timeMs(from), first.rateHz(), Math.max(1, to - from));
    return Evoked.of(common, times, new double[common.size()][times.count()])
        .withFirstValid(
            common.names().stream()
                .mapToInt(
                    name ->
                        times.from(
                            responses.values().stream()
                                .mapToDouble(
                                    one ->
                                        one.times()
                                            .timeMs(one.firstValid(one.montage().indexOf(name))))
                                .max()
                                .orElse(0)))
                .toArray());
  }

  /** A subject's several recordings of one level are averaged. */
  private Group group(String level, Evoked frame) {
    List<double[][]> subjects =
        folders.getOrDefault(level, Map.of()).values().stream()
            .map(
                own ->
                    mean(
                        own.stream()
                            .map(
                                folder ->
                                    onto(Objects.requireNonNull(responses.get(folder)), frame))
                            .toList()))
            .toList();
    return new Group(level, frame.withSamples(mean(subjects)), subjects.size(), subjects::get);
  }

  private static double[][] onto(Evoked response, Evoked frame) {
    return frame.montage().names().stream()
        .map(
            name ->
                Group.at(
                    response.trace(response.montage().indexOf(name)),
                    response.times(),
                    frame.times()))
        .toArray(double[][]::new);
  }

  private static double[][] mean(List<double[][]> some) {
    return Matrices.combine(
        some, DoubleStream.generate(() -> 1.0 / some.size()).limit(some.size()).toArray());
  }
}
