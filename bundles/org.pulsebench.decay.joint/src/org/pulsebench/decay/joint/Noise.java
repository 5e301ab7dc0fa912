package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * The background of one trial, as EEG in a few patterns and each electrode's own noise.
 *
 * @param spatial the covariance between channels of both together, at slow time scales
 * @param patterns the eigenvalues and patterns of the EEG
 * @param eeg the sizes of the background kernels for a pattern of eigenvalue one
 * @param electrode their sizes for a typical electrode
 * @param electrodeFactors by how much each electrode's variance exceeds that
 * @param isMeasured whether trials gave all this; else the sizes are guesses for the fit to improve
 */
record Noise(
    double[][] spatial,
    Matrices.Eigen patterns,
    double[] eeg,
    double[] electrode,
    double[] electrodeFactors,
    boolean isMeasured) {
  /** From then on trials differ by their background, and hardly by the size of their artifact. */
  private static final double QUIET_MS = 50;

  /** Below any amplifier's noise after averaging; keeps data without noise solvable. */
  static final double SMALLEST_VARIANCE = 1e-6;

  private static final int SLOW_COMPONENTS = 10;
  private static final int MOST_PATTERNS = 40;

  static Noise of(Signals signals, Kernels kernels) {
    Bins bins = signals.bins();
    List<double[]> unwanted = new ArrayList<>(signals.mainsShapes());
    unwanted.add(bins.average(ms -> 1));
    double[][] quiet =
        Algebra.contrasts(bins.count(), bins.where(ms -> ms < 0 || ms > QUIET_MS), unwanted);
    if (signals.deviations().isEmpty() || quiet.length < 3) {
      return guess(signals, kernels);
    }
    double[][] toQuiet = Matrices.transpose(quiet);
    List<double[][]> trials =
        signals.deviations().stream().map(trial -> Matrices.times(trial, toQuiet)).toList();
    List<double[][]> shapes =
        kernels.background().stream().map(kernel -> Matrices.sandwich(quiet, kernel)).toList();
    int channels = signals.channels();
    Matrices.Eigen inTime =
        SymmetricEigen.of(
            Algebra.raise(
                Matrices.combine(shapes, sizes(shapes, trials, channels)), 0, SMALLEST_VARIANCE));
    int slow = Math.min(SLOW_COMPONENTS, quiet.length);
    double[][] toSlow =
        Algebra.matrix(
            quiet.length,
            slow,
            (i, k) ->
                inTime.vectors()[k][i] / Math.sqrt(inTime.values()[k] * slow * trials.size()));
    double[][] spatial = Algebra.raise(new double[channels][channels], 0, 1e-9);
    trials.forEach(
        trial ->
            Matrices.addScaled(
                spatial, 1, Algebra.scatter(Matrices.transpose(Matrices.times(trial, toSlow)))));

    Matrices.Eigen eigen = SymmetricEigen.of(spatial);
    int rank = Math.max(1, Math.min(MOST_PATTERNS, channels / 3));
    double[][] top = Arrays.copyOf(eigen.vectors(), rank);
    double[][] back = Matrices.transpose(top);
    List<double[][]> inTop = trials.stream().map(trial -> Matrices.times(top, trial)).toList();
    List<double[][]> rests =
        IntStream.range(0, trials.size())
            .mapToObj(k -> Algebra.sum(trials.get(k), -1, Matrices.times(back, inTop.get(k))))
            .toList();
    inTop.forEach(
        trial ->
            IntStream.range(0, rank)
                .forEach(k -> Vectors.scale(trial[k], 1 / Math.sqrt(eigen.values()[k]))));
    // An electrode that is a pattern by itself shows little of its noise in the rest.
    double[] powers =
        IntStream.range(0, channels)
            .mapToDouble(
                c ->
                    1e-30
                        + rests.stream().mapToDouble(rest -> Vectors.dot(rest[c], rest[c])).sum()
                            / Math.max(0.2, 1 - Vectors.dot(back[c], back[c])))
            .toArray();
    double typical = Vectors.mean(powers, 0, channels);
    return new Noise(
        spatial,
        new Matrices.Eigen(Arrays.copyOf(eigen.values(), rank), top),
        sizes(shapes, inTop, rank),
        sizes(shapes, rests, Math.max(1, channels - rank)),
        Arrays.stream(powers).map(power -> 0.3 + 0.7 * power / typical).toArray(),
        true);
  }

  private static double[] sizes(
      List<double[][]> shapes, List<double[][]> trials, int tracesInEach) {
    int size = shapes.get(0).length;
    double[][] scatter = new double[size][size];
    // Deviations from their own mean have one degree of freedom less.
    trials.forEach(
        trial ->
            Matrices.addScaled(
                scatter, 1.0 / (trials.size() - 1) / tracesInEach, Algebra.scatter(trial)));
    return Variances.fit(
        shapes,
        scatter,
        Algebra.raise(new double[size][size], 0, SMALLEST_VARIANCE),
        Algebra.meanDiagonal(scatter) + SMALLEST_VARIANCE);
  }

  /**
   * Without trials: the patterns of the signal itself, before the pulse and once only slow decays
   * are left.
   */
  static Noise guess(Signals signals, Kernels kernels) {
    Bins bins = signals.bins();
    double lateMs = Math.min(60, signals.times().endMs() / 4);
    List<double[]> slow = new ArrayList<>(List.of(bins.average(ms -> 1)));
    DoubleStream.of(20, 60, 200, 1000)
        .forEach(tauMs -> slow.add(bins.average(ms -> ms > 0 ? Math.exp(-ms / tauMs) : 0)));
    double[][] late =
        Algebra.contrasts(bins.count(), bins.where(ms -> ms < 0 || ms > lateMs), slow);
    int channels = signals.channels();
    double[][] spatial =
        Algebra.normalised(
            Algebra.raise(
                late.length == 0
                    ? new double[channels][channels]
                    : Matrices.gram(Matrices.times(signals.mean(), Matrices.transpose(late))),
                0,
                1e-9));
    int count = kernels.background().size();
    return new Noise(
        spatial,
        SymmetricEigen.of(spatial),
        filled(count, 0.05),
        filled(count, 0.01),
        filled(channels, 1),
        false);
  }

  static double[] filled(int count, double value) {
    double[] values = new double[count];
    Arrays.fill(values, value);
    return values;
  }
}
