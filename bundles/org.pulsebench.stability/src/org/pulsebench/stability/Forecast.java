package org.pulsebench.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/**
 * How well an average agrees with the endless one, judged from its own trials alone.
 *
 * <p>Averages of the trials' deviations with random signs are samples of the noise, with its true
 * correlation in time. The average less such a sample is a possible truth.
 *
 * @param expected the concordance that the estimated signal and noise power give
 * @param lowerBound the 1% quantile of the concordance with the possible truths; zero unless the
 *     average stands out from the noise
 * @param neededTrials when the bound should pass the threshold; NaN if there is no sign of a
 *     response
 */
public record Forecast(double expected, double lowerBound, double neededTrials) {
  private static final int DRAWS = 400;
  private static final int FEWEST_TRIALS = 10;

  /** Both are stricter than the rule's aims, since it looks again and again, at two windows. */
  private static final double RISK = 0.01;

  private static final double FALSE_ALARM = 0.005;

  /** An estimate of the trials needed asks for less evidence of a response than a stop does. */
  private static final double HINT = 0.05;

  /** Takes an average in one window, and its trials in the same. */
  public static Forecast of(double[] average, List<double[]> trials, double threshold) {
    if (trials.size() < FEWEST_TRIALS) {
      return new Forecast(Double.NaN, 0, Double.NaN);
    }
    double[][] deviations = deviations(trials);
    Random random = new Random(1);
    double weight = 1 / Math.sqrt(trials.size() * (trials.size() - 1.0));
    List<double[]> noises =
        Stream.generate(
                () ->
                    LeastSquares.combine(
                        deviations,
                        DoubleStream.generate(() -> random.nextBoolean() ? weight : -weight)
                            .limit(trials.size())
                            .toArray()))
            .limit(DRAWS)
            .toList();
    double[] variances = noises.stream().mapToDouble(Forecast::variance).toArray();
    double signal = Math.max(0, variance(average) - Vectors.mean(variances, 0, DRAWS));
    double noise =
        noises.stream()
            .mapToDouble(sample -> Vectors.dot(sample, sample) / sample.length)
            .average()
            .orElse(0);
    boolean standsOut = variance(average) > Vectors.quantile(variances, 1 - FALSE_ALARM);
    double bound = standsOut ? bound(average, noises, 1) : 0;
    double needed = bound > threshold ? trials.size() : Double.NaN;
    if (bound <= threshold && variance(average) > Vectors.quantile(variances, 1 - HINT)) {
      for (double factor = 1.05; Double.isNaN(needed) && factor < 100; factor *= 1.1) {
        double[] later = average.clone();
        Vectors.scale(
            later, Math.sqrt((signal + (variance(average) - signal) / factor) / variance(average)));
        needed =
            bound(later, noises, factor) > threshold
                ? Math.ceil(factor * trials.size())
                : Double.NaN;
      }
    }
    return new Forecast(2 * signal / (2 * signal + noise), bound, needed);
  }

  /** With the noise of {@code factor} times as many trials. */
  private static double bound(double[] average, List<double[]> noises, double factor) {
    return Vectors.quantile(
        noises.stream()
            .mapToDouble(
                noise -> {
                  double[] truth = average.clone();
                  Vectors.addScaled(truth, -1 / Math.sqrt(factor), noise);
                  return Vectors.concordance(average, truth);
                })
            .toArray(),
        RISK);
  }

  static double[][] deviations(List<double[]> trials) {
    double[] mean = new double[trials.get(0).length];
    trials.forEach(trial -> Vectors.addScaled(mean, 1.0 / trials.size(), trial));
    double[][] deviations = Vectors.copy(trials.toArray(double[][]::new));
    Arrays.stream(deviations).forEach(trial -> Vectors.addScaled(trial, -1, mean));
    return deviations;
  }

  private static double variance(double[] x) {
    return Math.max(0, Vectors.dot(x, x) / x.length - Math.pow(Vectors.mean(x, 0, x.length), 2));
  }
}
