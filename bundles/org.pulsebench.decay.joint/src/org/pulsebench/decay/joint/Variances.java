package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.signal.Matrices;

/** The sizes of kernels that add up to a covariance, by greatest marginal likelihood. */
final class Variances {
  private static final int STEPS = 20;

  private Variances() {}

  /** MacKay's update. The likelihood is stationary where what is seen equals what is expected. */
  static double factor(double seen, double expected) {
    return expected > 0 ? Math.max(1e-2, Math.min(1e2, seen / expected)) : 1;
  }

  /**
   * Fits sizes to independent traces.
   *
   * @param scatter the mean of each trace times its transpose
   * @param fixed a part of the covariance that is known
   */
  static double[] fit(
      List<double[][]> kernels, double[][] scatter, double[][] fixed, double initial) {
    double[] sizes = new double[kernels.size()];
    Arrays.fill(sizes, initial);
    for (int step = 0; step < STEPS; step++) {
      double[][] precision =
          Matrices.invertCovariance(Matrices.addScaled(Matrices.combine(kernels, sizes), 1, fixed));
      double[][] seen = Matrices.sandwich(precision, scatter);
      for (int k = 0; k < sizes.length; k++) {
        // A power below one damps the step, since all sizes move at once.
        sizes[k] *=
            Math.pow(
                factor(Matrices.dot(kernels.get(k), seen), Matrices.dot(kernels.get(k), precision)),
                0.8);
      }
    }
    return sizes;
  }
}
