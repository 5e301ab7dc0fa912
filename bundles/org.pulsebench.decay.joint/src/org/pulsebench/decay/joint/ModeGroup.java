package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Modes that share one covariance in time for all that is not decay, and the estimate of it. */
final class ModeGroup {
  /** Trials weigh no more than this many traces, since their noise is not exactly of our kinds. */
  private static final double MOST_NOISE_TRACES = 200;

  private final Shapes shapes;
  private final double[][] signals;
  private final double[][] noiseScatter;
  private final double noiseTraces;
  private final double[] sizes;
  private final double[][] fixed;

  /**
   * The kernels, which all groups share.
   *
   * @param all over the bins, those of the background first
   * @param inTrials those of the background, in the coordinates of the noise samples
   */
  record Shapes(List<double[][]> all, List<double[][]> inTrials) {}

  /**
   * What the group says about decays, in the dictionary's coordinates.
   *
   * @param estimates for each mode, the decay that it would have if any were as likely as any other
   * @param errors the covariance of an estimate's error
   */
  record Evidence(double[][] estimates, double[][] errors) {}

  ModeGroup(Shapes shapes, double[][] signals, double[][] noise, double power, double largestUv) {
    this.shapes = shapes;
    this.signals = signals;
    noiseTraces = Math.min(noise.length, MOST_NOISE_TRACES);
    noiseScatter = noise.length == 0 ? noise : Matrices.gram(Matrices.transpose(noise));
    Arrays.stream(noiseScatter).forEach(row -> Vectors.scale(row, noiseTraces / noise.length));
    sizes = new double[shapes.all().size()];
    Arrays.fill(sizes, power / 4);
    // A free offset, and a floor that keeps the covariance invertible beside a huge decay.
    fixed = new double[signals[0].length][signals[0].length];
    for (int i = 0; i < fixed.length; i++) {
      Arrays.fill(fixed[i], 1000 * power);
      fixed[i][i] += Math.max(Modes.SMALLEST_VARIANCE, 1e-12 * largestUv * largestUv);
    }
  }

  private double[][] covariance() {
    return Matrices.addScaled(Matrices.combine(shapes.all(), sizes), 1, fixed);
  }

  /**
   * One step toward the sizes of greatest likelihood, given the decay's covariance over the bins.
   */
  void improve(double[][] decay) {
    double[] seen = new double[sizes.length];
    double[] expected = new double[sizes.length];
    double[][] precision = Matrices.invertCovariance(Matrices.addScaled(covariance(), 1, decay));
    double[][] weighted = Matrices.times(signals, precision);
    double[][] scatter = Matrices.times(Matrices.transpose(weighted), weighted);
    for (int k = 0; k < sizes.length; k++) {
      seen[k] = Matrices.dot(shapes.all().get(k), scatter);
      expected[k] = signals.length * Matrices.dot(shapes.all().get(k), precision);
    }
    if (noiseTraces > 0) {
      double[][] inTrials = Matrices.invertCovariance(Matrices.combine(shapes.inTrials(), sizes));
      double[][] trialScatter = Matrices.sandwich(inTrials, noiseScatter);
      for (int k = 0; k < shapes.inTrials().size(); k++) {
        seen[k] += Matrices.dot(shapes.inTrials().get(k), trialScatter);
        expected[k] += noiseTraces * Matrices.dot(shapes.inTrials().get(k), inTrials);
      }
    }
    Arrays.setAll(
        sizes,
        k ->
            Math.max(1e-3 * Modes.SMALLEST_VARIANCE, sizes[k] * factor(seen[k], expected[k], 0.8)));
  }

  /** The likelihood is stationary where the two are equal; a power below one damps the step. */
  static double factor(double seen, double expected, double power) {
    return expected > 0 ? Math.pow(Math.max(1e-3, Math.min(1e3, seen / expected)), power) : 1;
  }

  /** Generalised least squares in the dictionary's basis. */
  Evidence evidence(double[][] basis) {
    double[][] weighted = Matrices.times(basis, Matrices.invertCovariance(covariance()));
    double[][] errors =
        Matrices.invertCovariance(Matrices.times(weighted, Matrices.transpose(basis)));
    return new Evidence(
        Matrices.times(signals, Matrices.transpose(Matrices.times(errors, weighted))), errors);
  }
}
