package org.pulsebench.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * An average that another tool made of the recording. It can be scored, but not run again with an
 * added response.
 */
record FinishedResult(String name, Path file) {
  /** A result that differs from ours by more than this factor is in another unit. */
  private static final double UNIT_RATIO = 500;

  /**
   * Rounding, or a channel that was dropped afterwards, leaves no more than this of the mean under
   * an average reference.
   */
  private static final double COMMON_SHARE = 0.1;

  /** Reads the values of --results. A file called tep.csv goes by its folder's name. */
  static List<FinishedResult> named(List<String> given, Set<String> methods) {
    List<String> names = new ArrayList<>(methods);
    List<Path> files = new ArrayList<>();
    for (String item : given) {
      String[] parts = new File(item).exists() ? new String[] {item} : item.split("=", 2);
      Path file = Path.of(parts[parts.length - 1].strip());
      if (!Files.exists(file)) {
        throw new InputException(file, new NoSuchFileException(file.toString()));
      }
      files.add(file);
      names.add(
          parts.length > 1 && !parts[0].isBlank()
              ? parts[0].strip().replaceAll("[./\\\\]", "_")
              : ("" + file.getFileName()).startsWith("tep.")
                  ? "" + file.toAbsolutePath().normalize().getParent()
                  : file.toString());
    }
    List<String> distinct = ComparedMethods.folderNames(names);
    return IntStream.range(0, files.size())
        .mapToObj(k -> new FinishedResult(distinct.get(methods.size() + k), files.get(k)))
        .toList();
  }

  /** The result on the channels and at the times of one of our methods. */
  MethodResult beside(MethodResult ours, Optional<Truth> truth, Context context) {
    Evoked whole = read(context);
    Evoked model = ours.result();
    Evoked aligned = Alignment.onto(whole, model);
    double[][] samples = aligned.samples();
    Montage montage = model.montage();
    int first = model.times().from(Window.EARLY.fromMs());
    for (int c = 0; c < samples.length; c++) {
      double[] trace = samples[c];
      // Many tools blank the pulse.
      Arrays.setAll(trace, i -> i < first && Double.isNaN(trace[i]) ? 0 : trace[i]);
      if (whole.montage().find(montage.get(c).name()).isEmpty()
          || !Double.isFinite(Vectors.norm(trace))) {
        montage = montage.with(c, montage.get(c).withFault("is not in " + file.getFileName()));
      }
    }
    Evoked result = model.withSamples(samples).withMontage(montage);
    if (montage.goodEeg().length == 0) {
      throw new InputException(
          file,
          "it has none of the recording's channels with finite values. Give them the same names.");
    }
    result = hasAverageReference(whole) ? Alignment.averageReferenced(result) : result;
    if (Window.EARLY.rms(result) > 0
        && Window.EARLY.rms(result) * UNIT_RATIO < Window.BEFORE.rms(model)) {
      throw new InputException(
          file, "its values are far too small for µV. Multiply volts by a million.");
    }
    Evoked nothing = result.withSamples(new double[samples.length][model.times().count()]);
    Optional<Evoked> response = truth.map(known -> known.responseFor(ours.whole()));
    return new MethodResult(
        name,
        whole,
        result,
        nothing,
        nothing,
        response.isPresent()
            ? Optional.of(Alignment.referencedLike(Alignment.onto(response.get(), result), result))
            : Optional.empty(),
        Math.min(ours.truthEndMs(), whole.times().endMs()),
        List.of(),
        Double.NaN);
  }

  private Evoked read(Context context) {
    try (Recording recording = Formats.open(file, context)) {
      TimeAxis times =
          recording
              .trialTimes()
              .filter(Window.EARLY::isWithin)
              .orElseThrow(
                  () ->
                      new InputException(
                          file,
                          "it is not an average, or trials, that cover "
                              + Window.EARLY
                              + ". Give one with its times from the pulse, as tep.csv has."));
      Evoked average = Truth.averageOfTrials(recording, times).withoutTrials();
      return average.pick(average.montage().eeg());
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  private static boolean hasAverageReference(Evoked evoked) {
    double[][] traces =
        Stream.of(Window.EARLY.cut(evoked, evoked.montage().goodEeg()))
            .filter(trace -> Double.isFinite(Vectors.norm(trace)))
            .toArray(double[][]::new);
    return traces.length > 2 && Traces.commonShare(traces) < COMMON_SHARE;
  }
}
