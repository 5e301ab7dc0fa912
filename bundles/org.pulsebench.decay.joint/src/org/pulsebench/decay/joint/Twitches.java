package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * The ways in which the scalp muscles' twitches differ between trials. Their mean is a combination
 * of the same few waveforms, tails included.
 *
 * @param waves each channels × bins
 * @param scores for each wave, its size in each trial; of length one
 * @param errors the covariance over the bins of a wave's error in each of the patterns
 * @param scoresOfOther gives a further trial's scores, from its deviation from the mean in bins
 */
record Twitches(
    List<double[][]> waves,
    double[][] scores,
    double[][] patterns,
    double[][] errors,
    Function<double[][], double[]> scoresOfOther) {
  static final Twitches NONE =
      new Twitches(
          List.of(), new double[0][], new double[0][], new double[0][], deviation -> new double[0]);

  private static final int MOST_WAVES = 8;
  private static final double BURST_UNTIL_MS = 15;

  /** A wave must exceed the largest that noise gives by this factor. */
  private static final double CLEAR = 3;

  static Twitches of(Signals signals, Kernels kernels, Variation variation, double[][] decays) {
    int muscles = variation.patterns.length;
    int count = signals.deviations().size();
    Bins bins = signals.bins();
    double ringsUntilMs = bins.centresMs()[signals.firstBin()] + 1;
    int[] early = bins.where(ms -> ms > ringsUntilMs && ms < BURST_UNTIL_MS);
    if (muscles == 0 || early.length == 0) {
      return NONE;
    }
    Variation.Gains gains = variation.gainsOf(decays);
    double[][] byTrial = Matrices.transpose(gains.values());
    double[][] filters = variation.filters;
    List<double[][]> traces =
        IntStream.range(0, count)
            .mapToObj(k -> traces(signals.deviations().get(k), byTrial[k], decays, filters))
            .toList();
    double[][] bursts = traces.stream().map(trial -> burst(trial, early)).toArray(double[][]::new);
    double[][] axes = axes(bursts, traces, bins.where(ms -> ms < 0 || ms > 60 && ms < 100));
    if (axes.length == 0) {
      return NONE;
    }
    double[][] scores =
        Stream.of(axes).map(axis -> Matrices.times(bursts, axis)).toArray(double[][]::new);
    List<double[][]> raw = Stream.of(scores).map(score -> Matrices.combine(traces, score)).toList();
    double[][] explained =
        Algebra.scatter(raw.stream().flatMap(Arrays::stream).toArray(double[][]::new));
    double[][] noise =
        Algebra.scaled(
            Algebra.sum(
                Algebra.scatter(traces.stream().flatMap(Arrays::stream).toArray(double[][]::new)),
                -1,
                explained),
            1.0 / count / muscles);
    double level = Algebra.meanDiagonal(noise) + Noise.SMALLEST_VARIANCE;
    IntStream.range(0, noise.length)
        .forEach(bin -> noise[bin][bin] = 1.01 * noise[bin][bin] + 1e-6 * level);
    Algebra.raise(noise, 1e3 * level, 0);

    // The regression is noisy at all times, while a twitch is over after some tens of ms.
    List<double[][]> shapes =
        Stream.concat(kernels.twitch().stream(), kernels.ringing().stream()).toList();
    double[][] scatter = Algebra.scaled(explained, 1.0 / scores.length / muscles);
    double[][] prior =
        Matrices.combine(
            shapes, Variances.fit(shapes, scatter, noise, Algebra.meanDiagonal(scatter)));
    double[][] wiener =
        Matrices.times(Matrices.invertCovariance(Algebra.sum(prior, 1, noise)), prior);
    double[][] toChannels = Matrices.transpose(variation.patterns);
    return new Twitches(
        raw.stream().map(wave -> Matrices.times(toChannels, Matrices.times(wave, wiener))).toList(),
        scores,
        variation.patterns,
        Algebra.symmetric(Matrices.times(noise, wiener)),
        deviation ->
            Matrices.times(
                axes,
                burst(
                    traces(deviation, gains.ofOther().apply(deviation), decays, filters), early)));
  }

  /** The muscles' traces in a trial's deviation, once its decays are taken off. */
  private static double[][] traces(
      double[][] deviation, double[] gains, double[][] decays, double[][] filters) {
    double[][] rest = Vectors.copy(deviation);
    for (int c = 0; c < rest.length; c++) {
      Vectors.addScaled(rest[c], -gains[c], decays[c]);
    }
    return Matrices.times(filters, rest);
  }

  private static double[] burst(double[][] traces, int[] early) {
    return Arrays.stream(Algebra.columns(traces, early)).flatMapToDouble(Arrays::stream).toArray();
  }

  /**
   * The principal axes of the bursts, scaled so that the trials' scores on each have a length of
   * one.
   */
  private static double[][] axes(double[][] bursts, List<double[][]> traces, int[] quiet) {
    double noise =
        Math.sqrt(
            traces.stream()
                .flatMap(trial -> Arrays.stream(Algebra.columns(trial, quiet)))
                .flatMapToDouble(Arrays::stream)
                .map(x -> x * x)
                .average()
                .orElse(0));
    double limit =
        Math.pow(CLEAR * noise * (Math.sqrt(bursts.length) + Math.sqrt(bursts[0].length)), 2);
    Matrices.Eigen eigen = SymmetricEigen.of(Algebra.scatter(bursts));
    return IntStream.range(
            0, Math.min(Math.min(MOST_WAVES, bursts.length / 3), eigen.values().length))
        .filter(k -> eigen.values()[k] > Math.max(limit, 1e-9 * eigen.values()[0]))
        .mapToObj(
            k -> {
              double[] axis = eigen.vectors()[k];
              Vectors.scale(axis, 1 / Vectors.norm(Matrices.times(bursts, axis)));
              return axis;
            })
        .toArray(double[][]::new);
  }
}
