package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.TrialImages;
import org.pulsebench.signal.Vectors;

/** Gathers the single trials that a person needs to review a result. */
final class TrialInspection {
  private TrialInspection() {}

  /** While the recording is open. The cleaned trials are those of all conditions. */
  static Inspection.Trials of(Path file, Recording recording, Epochs cleaned, Context context) {
    Epochs eeg = cleaned.pick(cleaned.montage().eeg());
    int[] bad = eeg.montage().indices(channel -> !channel.isGoodEeg());
    return new Inspection.Trials(
        file,
        recording.rateHz(),
        cleaned.trialLog(),
        recorded(recording, eeg, context),
        TrialImages.of(
            eeg,
            eeg.montage().names(),
            trial -> {
              Arrays.stream(bad).forEach(c -> Arrays.fill(trial[c], Double.NaN));
              return trial;
            },
            context));
  }

  /**
   * Also the rejected trials and bad channels. The median trial holds the artifact, which would
   * hide all else.
   */
  private static TrialImages recorded(Recording recording, Epochs eeg, Context context) {
    List<String> names =
        eeg.montage().names().stream().filter(recording.montage().names()::contains).toList();
    TimeAxis times =
        TimeAxis.spanning(
            Math.max(TrialImages.FROM_MS, eeg.times().startMs()),
            Math.min(TrialImages.TO_MS, eeg.times().endMs()),
            recording.rateHz());
    TrialLog all = TrialLog.of(eeg.trialLog().onsets());
    int[] firstValid = new int[recording.montage().size()];
    Arrays.fill(firstValid, times.from(TepFigures.SCALE_FROM_MS / 3));
    Epochs trials =
        Epochs.of(
                recording.montage(),
                times,
                all,
                number -> read(recording, all.onset(number), times))
            .withFirstValid(firstValid)
            .pick(names.stream().mapToInt(recording.montage()::indexOf).toArray());
    TrialImages images = TrialImages.of(trials, names, trial -> trial, context);
    context.forEach(
        names.size(),
        c ->
            lessTheMedianTrial(
                images.values()[c],
                Math.max(1, images.times().from(-TepFigures.SCALE_FROM_MS / 3))));
    return images;
  }

  /** NaN beyond the stretch that holds the pulse. */
  private static double[][] read(Recording recording, long onset, TimeAxis times) {
    long start = onset - times.from(0);
    long from = Math.max(start, recording.segmentStart(onset));
    long to = Math.min(start + times.count(), recording.segmentEnd(onset));
    double[][] trial = new double[recording.montage().size()][times.count()];
    Arrays.stream(trial).forEach(trace -> Arrays.fill(trace, Double.NaN));
    if (from < to) {
      double[][] block = recording.read(from, (int) (to - from));
      IntStream.range(0, trial.length)
          .forEach(
              c -> System.arraycopy(block[c], 0, trial[c], (int) (from - start), block[c].length));
    }
    return trial;
  }

  private static void lessTheMedianTrial(float[][] trials, int baselineBins) {
    for (float[] bins : trials) {
      double level =
          IntStream.range(0, baselineBins)
              .mapToDouble(bin -> bins[bin])
              .filter(Double::isFinite)
              .average()
              .orElse(Double.NaN);
      IntStream.range(0, bins.length).forEach(bin -> bins[bin] -= (float) level);
    }
    for (int bin = 0; bin < trials[0].length; bin++) {
      int at = bin;
      float median =
          (float)
              Vectors.median(
                  Arrays.stream(trials)
                      .mapToDouble(bins -> bins[at])
                      .filter(Double::isFinite)
                      .toArray());
      Arrays.stream(trials).forEach(bins -> bins[at] -= median);
    }
  }
}
