package org.pulsebench.signal;

/**
 * Series of Legendre polynomials, in which fields on a sphere are written.
 *
 * @since 0.2
 */
public final class Legendre {
  private Legendre() {}

  /**
   * Sums a series from degree 1 on.
   *
   * @param weights that of degree k at index k − 1
   * @param x the cosine of an angle
   * @return Σ weightₖ·Pₖ(x)
   */
  public static double series(double[] weights, double x) {
    double before = 1;
    double now = x;
    double sum = 0;
    for (int k = 1; k <= weights.length; k++) {
      sum += weights[k - 1] * now;
      double next = ((2 * k + 1) * x * now - k * before) / (k + 1);
      before = now;
      now = next;
    }
    return sum;
  }
}
