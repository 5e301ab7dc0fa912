package org.pulsebench.decay.powerlaw;

import java.util.Arrays;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.SeparableFit;

/**
 * The first stage: fits (α₁t + α₀)/(t³ + β₂t² + β₁t + β₀) to one trace, with t in ms. The search
 * runs over the square roots of the β, which keeps them from becoming negative.
 */
final class RationalFit {
  private RationalFit() {}

  /**
   * The curve fitted over a range of samples, from the start of that range to the trace's end.
   *
   * @param widestMs no β exceeds that of (t + widestMs)³; it may be infinite
   */
  static double[] curve(TimeAxis times, double[] trace, int from, int to, double widestMs) {
    double[] timesMs = times.timesMs();
    double[] fitted = Arrays.copyOfRange(timesMs, from, to);
    double[] bounds = cube(widestMs);
    // The search starts from a narrow and from a wide spread of charge.
    SeparableFit.Solution fit =
        SeparableFit.fit(
            Arrays.copyOfRange(trace, from, to),
            roots -> columns(roots, bounds, fitted),
            cube(0.5),
            cube(3));
    double[] tail =
        LeastSquares.combine(
            columns(fit.parameters(), bounds, Arrays.copyOfRange(timesMs, from, trace.length)),
            fit.weights());
    double[] curve = new double[trace.length];
    System.arraycopy(tail, 0, curve, from, tail.length);
    return curve;
  }

  /** The roots of the β in (t + σ)³. */
  private static double[] cube(double spreadMs) {
    return new double[] {Math.pow(spreadMs, 1.5), Math.sqrt(3) * spreadMs, Math.sqrt(3 * spreadMs)};
  }

  private static double[][] columns(double[] roots, double[] bounds, double[] timesMs) {
    double[] beta = new double[roots.length];
    Arrays.setAll(beta, k -> roots[k] * roots[k] / (1 + Math.pow(roots[k] / bounds[k], 2)));
    double[][] columns = new double[2][timesMs.length];
    for (int i = 0; i < timesMs.length; i++) {
      double t = timesMs[i];
      columns[0][i] = 1 / (((t + beta[2]) * t + beta[1]) * t + beta[0]);
      columns[1][i] = t * columns[0][i];
    }
    return columns;
  }
}
