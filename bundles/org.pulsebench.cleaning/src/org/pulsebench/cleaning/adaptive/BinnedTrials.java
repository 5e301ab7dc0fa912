package org.pulsebench.cleaning.adaptive;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * The good EEG of all trials in short bins, without the time just after the pulse, in which trials
 * differ by their artifact.
 *
 * @param channels the montage's index of each row
 * @param timesMs the centre of each bin
 * @param values trials × channels × bins
 */
record BinnedTrials(int[] channels, double[] timesMs, double[][][] values) {
  static final double BIN_MS = 8;

  /** With fewer, the typical trial is not known. */
  static final int FEWEST_TRIALS = 8;

  private static final double BEFORE_MS = -4;
  private static final double SETTLED_MS = 40;

  /** Empty if there are too few trials, channels or samples to compare. */
  static Optional<BinnedTrials> of(Epochs epochs, int fewestChannels, Context context) {
    TimeAxis times = epochs.times();
    int[] channels = epochs.montage().goodEeg();
    int width = (int) Math.max(1, Math.round(BIN_MS / times.stepMs()));
    int[] starts =
        IntStream.concat(
                IntStream.iterate(
                    times.from(BEFORE_MS) % width,
                    i -> i + width <= times.from(BEFORE_MS),
                    i -> i + width),
                IntStream.iterate(
                    Math.max(times.from(SETTLED_MS), epochs.firstValidOfAll(channels)),
                    i -> i + width <= times.count(),
                    i -> i + width))
            .toArray();
    if (epochs.size() < FEWEST_TRIALS || channels.length < fewestChannels || starts.length < 12) {
      context.note("There were too few trials, channels or samples for this.");
      return Optional.empty();
    }
    double[][][] values = new double[epochs.size()][channels.length][starts.length];
    context.forEach(
        values.length,
        k -> {
          double[][] trial = epochs.trial(k);
          for (int c = 0; c < channels.length; c++) {
            for (int bin = 0; bin < starts.length; bin++) {
              values[k][c][bin] =
                  Vectors.mean(trial[channels[c]], starts[bin], starts[bin] + width);
            }
          }
        });
    return Optional.of(
        new BinnedTrials(
            channels,
            Arrays.stream(starts)
                .mapToDouble(i -> times.timeMs(i) + (width - 1) * times.stepMs() / 2)
                .toArray(),
            values));
  }

  /**
   * How each trial differs from the median one, under the average reference and less each trace's
   * own median.
   */
  double[][][] deviations() {
    double[][][] deviations = Arrays.stream(values).map(Vectors::copy).toArray(double[][][]::new);
    Progress.NONE.forEach(
        channels.length,
        c -> {
          double[][] traces =
              Arrays.stream(deviations).map(trial -> trial[c]).toArray(double[][]::new);
          Arrays.stream(traces).forEach(BinnedTrials::centre);
          double[] typical =
              Arrays.stream(Matrices.transpose(traces)).mapToDouble(Vectors::median).toArray();
          for (double[] trace : traces) {
            Vectors.addScaled(trace, -1, typical);
            centre(trace);
          }
        });
    for (double[][] trial : deviations) {
      double[] common = Traces.mean(trial);
      Arrays.stream(trial)
          .forEach(trace -> Vectors.addScaled(trace, channels.length > 1 ? -1 : 0, common));
    }
    return deviations;
  }

  private static void centre(double[] trace) {
    double level = Vectors.median(trace);
    for (int i = 0; i < trace.length; i++) {
      trace[i] -= level;
    }
  }

  /** The mean square of each trial. */
  static double[] powers(double[][][] trials) {
    return Arrays.stream(trials)
        .mapToDouble(trial -> Matrices.dot(trial, trial) / trial.length / trial[0].length)
        .toArray();
  }

  /** The covariance between channels over some of the trials. */
  static double[][] covariance(double[][][] trials, IntPredicate takes) {
    List<double[][]> grams =
        IntStream.range(0, trials.length)
            .parallel()
            .filter(takes)
            .mapToObj(k -> Matrices.gram(trials[k]))
            .toList();
    return Matrices.combine(
        grams,
        DoubleStream.generate(() -> 1.0 / grams.size() / trials[0][0].length)
            .limit(grams.size())
            .toArray());
  }
}
