package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * What the differences between trials say of the artifacts. The response is the same in every trial
 * while decays and twitches vary in size, so this shows their shapes without it.
 *
 * <p>A trial's deviation on electrode c is gain × shape of c, plus background. Gains and shapes are
 * found in turn, after weighting the channels by the inverse of the background's covariance.
 */
final class Variation {
  private static final int ROUNDS = 4;

  /**
   * A muscle's pattern varies this many times more than expected. Simulated muscles reach 45, and
   * decays 10.
   */
  private static final double TWITCH_RATIO = 20;

  /** A decay that varies by a smaller share shows only noise. */
  private static final double LEAST_VARIATION = 0.01;

  private static final int MOST_PATTERNS = 6;

  /** For each channel, its decay up to a factor. */
  final double[][] shapes;

  /** The error of a shape has the covariance {@link #inTime} times its {@code errors}. */
  final double[] errors;

  /** The share of the gains' variance that the data determine, from 0 to 1. */
  final double[] reliabilities;

  /** The muscles' patterns, and the filters that give their traces; each a row. */
  final double[][] patterns;

  final double[][] filters;
  double[][] inTime;

  private final Signals signals;
  private final double[][] precision;
  private final List<double[][]> weighted;
  private final double[][] floor;
  private double[][] gainErrors;
  private double[][] total = new double[0][];

  /**
   * Estimates the shapes.
   *
   * @param decays a first estimate, channels × bins
   * @param prior the covariance over the bins of a typical decay
   */
  Variation(Signals signals, Kernels kernels, Noise noise, double[][] decays, double[][] prior) {
    this.signals = signals;
    int channels = signals.channels();
    int count = signals.deviations().size();
    double[][] own =
        Algebra.raise(
            Matrices.combine(kernels.background(), noise.electrode()), 0, Noise.SMALLEST_VARIANCE);
    // Any offset is free, and so is the reference, which all channels share.
    floor = Algebra.raise(Algebra.scaled(own, 1e-3), 1e4 * Algebra.meanDiagonal(own), 0);
    inTime = Algebra.sum(Algebra.sum(own, 1, floor), 1, ringing());
    double level = Algebra.meanDiagonal(noise.spatial());
    Matrices.Eigen spatial =
        SymmetricEigen.of(Algebra.raise(Vectors.copy(noise.spatial()), 100 * level, 1e-4 * level));
    patterns = musclePatterns(noise, kernels, Algebra.sum(inTime, 0.01, prior));
    double[][] inverse = Algebra.power(spatial, -1);
    double[][] matched = Matrices.times(patterns, inverse);
    filters =
        patterns.length == 0
            ? patterns
            : Matrices.times(
                Matrices.invertCovariance(
                    Algebra.symmetric(Matrices.times(matched, Matrices.transpose(patterns)))),
                matched);
    if (patterns.length > 0) {
      // The muscles' patterns say nothing of the decays.
      Matrices.addScaled(
          inverse,
          -0.9999,
          Algebra.symmetric(Matrices.times(Matrices.transpose(matched), filters)));
    }
    precision = Algebra.normalised(inverse);
    weighted =
        signals.deviations().parallelStream()
            .map(trial -> Matrices.times(precision, trial))
            .toList();
    gainErrors = new double[channels][channels];

    double[][] estimate = decays;
    double[] variances = Noise.filled(channels, 0.01);
    double[][] moments = new double[channels][channels];
    double[][] covariance = moments;
    double[] common = new double[count];
    for (int round = 0; round < ROUNDS; round++) {
      double[][] gains =
          gains(estimate, Algebra.diagonal(Arrays.stream(variances).map(v -> 1 / v).toArray()));
      common = commonGain(gains, estimate);
      // A gain that all electrodes share cannot tell a decay from the brain, and may go with a
      // condition.
      gains = Matrices.projectOut(gains, new double[][] {common});
      moments = Algebra.sum(Matrices.gram(gains), count, gainErrors);
      covariance = Matrices.invertCovariance(elementwise(moments, precision));
      double[][] products = regress(gains);
      estimate = Matrices.times(covariance, products);
      inTime = residual(products, estimate, common);
      for (int c = 0; c < channels; c++) {
        variances[c] = Math.max(1e-12, moments[c][c] / count);
      }
    }
    shapes = estimate;
    errors = new double[channels];
    reliabilities = new double[channels];
    for (int c = 0; c < channels; c++) {
      errors[c] = covariance[c][c];
      double size =
          Math.abs(Vectors.dot(estimate[c], decays[c])) / Vectors.dot(decays[c], decays[c]);
      boolean varies = size * Math.sqrt(moments[c][c] / count) > LEAST_VARIATION;
      reliabilities[c] = varies ? 1 - count * gainErrors[c][c] / moments[c][c] : 0;
    }
  }

  /** All that varies in the first bins may be ringing, whose phase differs between trials. */
  private double[][] ringing() {
    double[] ms = signals.bins().centresMs();
    int first = signals.firstBin();
    double tauMs = Math.max(0.4, signals.times().stepMs());
    return Algebra.diagonal(
        IntStream.range(0, ms.length)
            .mapToDouble(
                bin ->
                    bin < first
                        ? 0
                        : Math.exp(-Math.min(60, (ms[bin] - ms[first]) / tauMs))
                            * signals.deviations().stream()
                                .flatMap(Arrays::stream)
                                .mapToDouble(trace -> trace[bin] * trace[bin])
                                .average()
                                .orElse(0))
            .toArray());
  }

  /** The patterns whose bursts vary far more than decays and background explain, orthonormal. */
  private double[][] musclePatterns(Noise noise, Kernels kernels, double[][] others) {
    double[][] white = Algebra.power(SymmetricEigen.of(others), -0.5);
    double[][] bursts = Algebra.sum(kernels.twitch().get(0), 0.01, kernels.twitch().get(1));
    double[][] toBursts =
        Matrices.transpose(
            Matrices.times(
                Arrays.copyOf(
                    SymmetricEigen.of(Algebra.symmetric(Matrices.sandwich(white, bursts)))
                        .vectors(),
                    4),
                white));
    List<double[][]> trials =
        signals.deviations().stream().map(trial -> Matrices.times(trial, toBursts)).toList();
    int channels = signals.channels();
    double[][] scatter = new double[channels][channels];
    trials.forEach(trial -> Matrices.addScaled(scatter, 1, Matrices.gram(trial)));
    // The decays drift together, which would look like one pattern.
    double[] trend =
        IntStream.range(0, trials.size()).mapToDouble(k -> k - (trials.size() - 1) / 2.0).toArray();
    Matrices.addScaled(
        scatter, -1 / Vectors.dot(trend, trend), Matrices.gram(Matrices.combine(trials, trend)));
    double ofElectrodes =
        Vectors.median(SymmetricEigen.of(scatter).values()) + Noise.SMALLEST_VARIANCE;
    double ofEeg =
        trials.size()
            * Matrices.dot(
                Matrices.times(toBursts, Matrices.transpose(toBursts)),
                Matrices.combine(kernels.background(), noise.eeg()));
    Matrices.Eigen usual =
        SymmetricEigen.of(Algebra.raise(Algebra.scaled(noise.spatial(), ofEeg), 0, ofElectrodes));
    Matrices.Eigen eigen =
        SymmetricEigen.of(
            Algebra.symmetric(Matrices.sandwich(Algebra.power(usual, -0.5), scatter)));

    int count =
        (int)
            Arrays.stream(eigen.values())
                .limit(Math.min(MOST_PATTERNS, channels / 4))
                .filter(value -> value > TWITCH_RATIO)
                .count();
    double[][] found =
        Matrices.times(Arrays.copyOf(eigen.vectors(), count), Algebra.power(usual, 0.5));
    return count == 0 ? found : Matrices.span(found, 1e-12);
  }

  private static double[][] elementwise(double[][] a, double[][] b) {
    return Algebra.matrix(a.length, a.length, (i, j) -> a[i][j] * b[i][j]);
  }

  /**
   * The posterior means of the gains, channels × trials. Their covariance is left in {@link
   * #gainErrors}.
   */
  private double[][] gains(double[][] decays, double[][] priorPrecision) {
    double[][] matched = Matrices.times(decays, Matrices.invertCovariance(inTime));
    gainErrors =
        Matrices.invertCovariance(
            Matrices.addScaled(
                elementwise(
                    precision,
                    Algebra.symmetric(Matrices.times(matched, Matrices.transpose(decays)))),
                1,
                priorPrecision));
    return Matrices.times(
        gainErrors,
        Algebra.matrix(
            decays.length, weighted.size(), (c, k) -> Vectors.dot(weighted.get(k)[c], matched[c])));
  }

  /** The mean gain of the electrodes with a clear decay, over the trials, of length one. */
  private static double[] commonGain(double[][] gains, double[][] decays) {
    double[] powers =
        Arrays.stream(decays).mapToDouble(decay -> Vectors.dot(decay, decay)).toArray();
    double typical = Vectors.median(powers) + 1e-30;
    double[] common =
        LeastSquares.combine(
            gains, Arrays.stream(powers).map(power -> power / (power + typical)).toArray());
    Vectors.scale(common, 1 / Math.max(1e-150, Vectors.norm(common)));
    return common;
  }

  private double[][] regress(double[][] gains) {
    double[][] products = new double[gains.length][inTime.length];
    for (int k = 0; k < weighted.size(); k++) {
      for (int c = 0; c < gains.length; c++) {
        Vectors.addScaled(products[c], gains[c][k], weighted.get(k)[c]);
      }
    }
    return products;
  }

  /** The covariance in time of what the shapes and the common gain leave. */
  private double[][] residual(double[][] products, double[][] estimate, double[] common) {
    if (total.length == 0) {
      List<double[][]> each =
          IntStream.range(0, weighted.size())
              .parallel()
              .mapToObj(
                  k ->
                      Matrices.times(
                          Matrices.transpose(signals.deviations().get(k)), weighted.get(k)))
              .toList();
      total = Matrices.combine(each, Noise.filled(each.size(), 1));
    }
    double[][] shared =
        Matrices.times(
            Matrices.transpose(Matrices.combine(signals.deviations(), common)),
            Matrices.combine(weighted, common));
    double[][] rest =
        Algebra.symmetric(
            Algebra.sum(
                Algebra.sum(total, -1, shared),
                -1,
                Matrices.times(Matrices.transpose(estimate), products)));
    return Algebra.sum(floor, 1.0 / (weighted.size() - 2) / products.length, rest);
  }

  /**
   * By what share each trial's decays exceed some mean ones.
   *
   * @param values channels × trials; they add up to zero over the trials
   * @param ofOther gives the same for a further trial, from its deviation from the mean in bins
   */
  record Gains(double[][] values, Function<double[][], double[]> ofOther) {}

  Gains gainsOf(double[][] decays) {
    int channels = decays.length;
    int count = weighted.size();
    double own = 0.01;
    double shared = 0.01;
    double[][] gains = new double[channels][count];
    for (int round = 0; round < ROUNDS; round++) {
      // The inverse of own·I + shared·11ᵀ.
      gains =
          gains(
              decays,
              Algebra.raise(
                  new double[channels][channels],
                  -shared / own / (own + channels * shared),
                  1 / own));
      double[][] moments = Algebra.sum(gainErrors, 1.0 / count, Matrices.gram(gains));
      shared =
          Math.max(
              1e-8, Arrays.stream(moments).flatMapToDouble(Arrays::stream).average().orElse(0));
      own = Math.max(1e-6, Algebra.meanDiagonal(moments) - shared);
    }
    double[][] matched = Matrices.times(decays, Matrices.invertCovariance(inTime));
    double[][] covariance = gainErrors;
    double[][] weights = precision;
    return new Gains(
        gains,
        deviation -> {
          double[][] seen = Matrices.times(weights, deviation);
          return Matrices.times(
              covariance,
              IntStream.range(0, channels)
                  .mapToDouble(c -> Vectors.dot(seen[c], matched[c]))
                  .toArray());
        });
  }
}
