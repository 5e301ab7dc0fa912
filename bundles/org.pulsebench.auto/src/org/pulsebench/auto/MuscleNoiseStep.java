package org.pulsebench.auto;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * Damps the ongoing activity of tense muscles. It subtracts a Wiener estimate of it from the fast
 * part of each trial, which spares the patterns that the average response uses.
 */
public final class MuscleNoiseStep implements FittedStep<MuscleNoiseStep.Settings> {
  /** Slower activity is never changed. */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "4",
              min = 1,
              help =
                  "A pattern is a muscle's if it has this many times more power above 60 Hz than"
                      + " the EEG and the electrodes' noise explain.")
          double threshold) {}

  private static final int FEWEST_CHANNELS = 12;
  private static final int PROBED_TRIALS = 30;
  private static final double LOWEST_RATE_HZ = 250;

  /** What moving averages of these lengths leave lies above about 60 Hz and 12 Hz. */
  private static final double MUSCLE_MS = 12;

  private static final double FAST_MS = 50;

  /** Covariances are taken of means over this long, which keeps most white noise out. */
  private static final double BIN_MS = 1.5;

  /** In a short stretch of the average, noise alone exceeds its mean power by up to this factor. */
  private static final double RESPONSE_RATIO = 12;

  private static final double SETTLED_MS = 60;
  private static final double RESPONSE_UNTIL_MS = 150;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    TimeAxis times = input.times();
    int first = input.firstValidOfAll(good);
    int settled = Math.max(first, times.from(SETTLED_MS));
    if (good.length < FEWEST_CHANNELS
        || input.size() < BinnedTrials.FEWEST_TRIALS
        || times.rateHz() < LOWEST_RATE_HZ
        || (times.count() - settled) * times.stepMs() < RESPONSE_UNTIL_MS) {
      context.note(
          "The recording had too few trials, channels or samples to find muscles, so this step was"
              + " skipped.");
      return Fit.NONE;
    }
    double[][] mean = input.average(context.isolated()).pick(good).samples();
    int probed = Math.min(PROBED_TRIALS, input.size());
    Map<Integer, String> others = new HashMap<>();
    input.trialLog().accepted().forEach(number -> others.put(number, ""));
    IntStream.range(0, probed).forEach(k -> others.remove(input.number(k * input.size() / probed)));
    double[][][][] bands = new double[3][probed][][];
    input
        .reject(others)
        .forEach(
            Progress.NONE,
            (trial, k) -> {
              double[][] deviation = Matrices.addScaled(Rows.of(trial, good), -1, mean);
              bands[0][k] = covariance(deviation, MUSCLE_MS, settled, times.count(), times);
              bands[1][k] = covariance(deviation, FAST_MS, settled, times.count(), times);
              Arrays.setAll(
                  deviation, c -> Smoothing.boxcar(deviation[c], FAST_MS / 2 / times.stepMs()));
              bands[2][k] = covariance(deviation, 4 * FAST_MS, settled, times.count(), times);
            });
    double[][] fast = mean(bands[1]);
    double[][] patterns = patterns(mean(bands[0]), mean(bands[2]), settings.threshold());
    if (patterns.length == 0) {
      context.note("No muscle stood out.");
      return Fit.NONE;
    }
    // Noise in the average is the trials' over their number, so the response counts that many times
    // more.
    double[][] response =
        covariance(mean, FAST_MS, first, Math.max(first + 1, times.to(RESPONSE_UNTIL_MS)), times);
    double[][] inverse =
        Matrices.invertCovariance(
            Matrices.addScaled(
                Vectors.copy(fast), input.size(), aboveNoise(response, fast, 1.0 / input.size())));
    double[][] filters = Matrices.times(patterns, inverse);
    double[][] back = Matrices.transpose(patterns);
    tell(input.montage().pick(good), back, context);
    return Fit.of(
        (number, trial) -> {
          double[][] eeg = Rows.of(trial, good);
          double[][] sources = Matrices.times(filters, eeg);
          for (int k = 0; k < sources.length; k++) {
            double[] slow = Smoothing.boxcar(sources[k], FAST_MS / times.stepMs());
            Vectors.addScaled(slow, -1, sources[k]);
            sources[k] = slow;
          }
          for (int c = 0; c < eeg.length; c++) {
            Vectors.addCombination(eeg[c], back[c], sources);
          }
        });
  }

  private static double[][] mean(double[][][] matrices) {
    double[] weights = new double[matrices.length];
    Arrays.fill(weights, 1.0 / weights.length);
    return Matrices.combine(Arrays.asList(matrices), weights);
  }

  /** Between channels, of what a moving average leaves in a range of samples. */
  private static double[][] covariance(
      double[][] traces, double smoothMs, int from, int to, TimeAxis times) {
    int width = (int) Math.max(1, Math.min(to - from, Math.round(BIN_MS / times.stepMs())));
    double[][] binned = new double[traces.length][(to - from) / width];
    for (int c = 0; c < traces.length; c++) {
      bin(traces[c], from, width, binned[c]);
      Vectors.addScaled(
          binned[c], -1, Smoothing.boxcar(binned[c], smoothMs / times.stepMs() / width));
    }
    double[][] covariance = Matrices.gram(binned);
    Arrays.stream(covariance).forEach(row -> Vectors.scale(row, 1.0 / binned[0].length));
    return covariance;
  }

  private static void bin(double[] trace, int from, int width, double[] means) {
    for (int k = 0; k < means.length; k++) {
      means[k] = Vectors.mean(trace, from + k * width, from + (k + 1) * width);
    }
  }

  /** Rows whose outer products add up to the muscles' covariance. */
  private static double[][] patterns(double[][] high, double[][] slow, double threshold) {
    double white = Vectors.median(SymmetricEigen.of(high).values()) + Float.MIN_NORMAL;
    // The EEG's share of the high band follows from its strongest patterns, in which muscles count
    // least.
    Matrices.Eigen eeg = SymmetricEigen.of(slow);
    double share =
        Vectors.median(
            IntStream.range(0, slow.length / 4)
                .mapToDouble(
                    k ->
                        Vectors.dot(eeg.vectors()[k], Matrices.times(high, eeg.vectors()[k]))
                            / (eeg.values()[k] + Float.MIN_NORMAL))
                .toArray());
    Matrices.Eigen usual =
        new Matrices.Eigen(
            Arrays.stream(eeg.values()).map(value -> share * Math.max(0, value) + white).toArray(),
            eeg.vectors());
    return excess(high, usual, threshold, slow.length / 4);
  }

  /** The part of the response's covariance that its noise does not explain. */
  private static double[][] aboveNoise(double[][] response, double[][] trial, double share) {
    Matrices.Eigen noise = SymmetricEigen.of(trial);
    double least = 1e-6 * noise.values()[0] + Float.MIN_NORMAL;
    double[][] rows =
        excess(
            response,
            new Matrices.Eigen(
                Arrays.stream(noise.values())
                    .map(value -> share * Math.max(least, value))
                    .toArray(),
                noise.vectors()),
            RESPONSE_RATIO,
            trial.length);
    return rows.length == 0
        ? new double[trial.length][trial.length]
        : Matrices.gram(Matrices.transpose(rows));
  }

  /**
   * The patterns in which a covariance exceeds the usual one by a factor, each as large as its
   * excess.
   */
  private static double[][] excess(
      double[][] covariance, Matrices.Eigen usual, double factor, int most) {
    double[][] whitener = Vectors.copy(usual.vectors());
    double[][] root = Vectors.copy(usual.vectors());
    for (int k = 0; k < root.length; k++) {
      Vectors.scale(whitener[k], 1 / Math.sqrt(usual.values()[k]));
      Vectors.scale(root[k], Math.sqrt(usual.values()[k]));
    }
    Matrices.Eigen ratios = SymmetricEigen.of(Matrices.sandwich(whitener, covariance));

    return IntStream.range(0, most)
        .filter(k -> ratios.values()[k] > factor)
        .mapToObj(
            k -> {
              double[] pattern = LeastSquares.combine(root, ratios.vectors()[k]);
              Vectors.scale(pattern, Math.sqrt(ratios.values()[k] - 1));
              return pattern;
            })
        .toArray(double[][]::new);
  }

  private static void tell(Montage montage, double[][] byChannel, Context context) {
    double[] sizes = Arrays.stream(byChannel).mapToDouble(Vectors::norm).toArray();
    double largest = sizes[Vectors.argMax(sizes, 0, sizes.length)];
    List<String> names =
        montage
            .pick(IntStream.range(0, sizes.length).filter(c -> sizes[c] > 0.7 * largest).toArray())
            .names();
    String sentence =
        "Muscle noise of up to "
            + Numbers.format(largest, 0)
            + " µV RMS was damped, largest on "
            + Words.list(names)
            + ".";
    context.note(sentence);
    context.report(FindingCode.ARTIFACT_REMOVED.of(sentence).onChannels(names));
  }

  @Override
  public String describe(Settings settings) {
    return "Patterns with more than "
        + Numbers.brief(settings.threshold())
        + " times the expected power above 60 Hz were taken as muscles, and a Wiener estimate of"
        + " their activity above 12 Hz was subtracted from each trial.";
  }
}
