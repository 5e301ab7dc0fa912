package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The ways in which the scalp muscles' twitches differ between trials. Their mean is a combination
 * of the same few waveforms, tails included.
 *
 * @param waves each channels × bins
 * @param scores for each wave, its size in each trial; of length one
 * @param errors the covariance over the bins of a wave's error in each of the patterns
 */
record Twitches(List<double[][]> waves, double[][] scores, double[][] patterns, double[][] errors) {
  static final Twitches NONE =
      new Twitches(List.of(), new double[0][], new double[0][], new double[0][]);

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
    double[][] gains = variation.gainsOf(decays);
    List<double[][]> traces = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      double[][] rest = Vectors.copy(signals.deviations().get(k));
      for (int c = 0; c < rest.length; c++) {
        Vectors.addScaled(rest[c], -gains[c][k], decays[c]);
      }
      traces.add(Matrices.times(variation.filters, rest));
    }
    double[][] scores = scores(traces, early, bins.where(ms -> ms < 0 || ms > 60 && ms < 100));
    if (scores.length == 0) {
      return NONE;
    }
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
        Algebra.symmetric(Matrices.times(noise, wiener)));
  }

  /** The principal components over the trials of the bursts. */
  private static double[][] scores(List<double[][]> traces, int[] early, int[] quiet) {
    double[][] bursts =
        traces.stream()
            .map(
                trial ->
                    Arrays.stream(Algebra.columns(trial, early))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
            .toArray(double[][]::new);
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
    Matrices.Eigen eigen = Matrices.eigen(Algebra.scatter(bursts));
    return IntStream.range(
            0, Math.min(Math.min(MOST_WAVES, bursts.length / 3), eigen.values().length))
        .filter(k -> eigen.values()[k] > Math.max(limit, 1e-9 * eigen.values()[0]))
        .mapToObj(
            k -> {
              double[] score = Matrices.times(bursts, eigen.vectors()[k]);
              Vectors.scale(score, 1 / Vectors.norm(score));
              return score;
            })
        .toArray(double[][]::new);
  }
}
