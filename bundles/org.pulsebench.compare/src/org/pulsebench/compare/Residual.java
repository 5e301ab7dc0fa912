package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Estimates without a truth how much artifact a result still holds at 15–80 ms, as the larger of
 * two signs: what is rougher across electrodes than this head's EEG, and what is too large for a
 * response.
 */
final class Residual {
  /** With fewer channels, no pattern is free of the brain. */
  private static final int FEWEST_CHANNELS = 12;

  /** An early response is hardly ever larger than this many times the late one. */
  private static final double EARLY_TO_LATE = 1.5;

  private static final int MOST_TRIALS = 12;
  private static final int SAMPLES_PER_TRIAL = 300;
  private static final double SETTLED_MS = 100;

  private Residual() {}

  /** The result has good EEG channels only. */
  static double rmsUv(Evoked result) {
    double excess =
        Math.pow(Window.EARLY.rms(result), 2)
            - Math.pow(EARLY_TO_LATE * Window.LATE.rms(result), 2);
    double rough = result.montage().size() < FEWEST_CHANNELS ? 0 : roughPower(result);
    return Math.sqrt(DoubleStream.of(0, excess, rough).filter(Double::isFinite).max().orElse(0));
  }

  /**
   * An error of single electrodes fills all patterns alike, also the half that the EEG hardly uses.
   */
  private static double roughPower(Evoked result) {
    double[][] patterns = Matrices.eigen(Matrices.gram(background(result))).vectors();
    double[][] quiet = Arrays.copyOfRange(patterns, patterns.length / 2, patterns.length);
    int[] all = result.montage().goodEeg();
    double noise = power(Matrices.times(quiet, Window.BEFORE.cut(result, all)));
    return power(Matrices.times(quiet, Window.EARLY.cut(result, all)))
        - (Double.isNaN(noise) ? 0 : noise);
  }

  private static double power(double[][] traces) {
    return Matrices.dot(traces, traces) / traces.length / traces[0].length;
  }

  /**
   * Late samples of single trials, each less its own mean; of the result itself if it has no
   * trials.
   */
  private static double[][] background(Evoked result) {
    List<double[][]> trials = new ArrayList<>();
    result
        .trials()
        .ifPresentOrElse(
            epochs ->
                IntStream.range(0, Math.min(MOST_TRIALS, epochs.size()))
                    .forEach(k -> trials.add(epochs.trial(k))),
            () -> trials.add(result.samples()));
    TimeAxis times = result.trials().isPresent() ? result.trials().get().times() : result.times();
    int from = times.from(Math.min(SETTLED_MS, times.endMs() / 2));
    double[][] samples = new double[result.montage().size()][];
    for (int c = 0; c < samples.length; c++) {
      DoubleStream.Builder values = DoubleStream.builder();
      for (double[][] trial : trials) {
        double[] trace = trial[c];
        double mean = Vectors.mean(trace, from, trace.length);
        IntStream.range(0, SAMPLES_PER_TRIAL)
            .forEach(
                k ->
                    values.add(trace[from + k * (trace.length - from) / SAMPLES_PER_TRIAL] - mean));
      }
      samples[c] = values.build().toArray();
    }
    return samples;
  }
}
