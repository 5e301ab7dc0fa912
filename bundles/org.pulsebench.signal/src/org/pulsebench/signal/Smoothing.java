package org.pulsebench.signal;

/** Zero-phase smoothing, and bridging of gaps. */
public final class Smoothing {
  private Smoothing() {}

  /**
   * The moving average over exactly {@code widthSamples}: the two outermost samples count in part.
   * At the ends of the trace it averages the samples that exist.
   */
  public static double[] boxcar(double[] x, double widthSamples) {
    int half = (int) Math.min(x.length, Math.ceil(widthSamples / 2 - 0.5));
    double edge = Math.min(1, widthSamples / 2 + 0.5 - half);
    double[] smooth = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      double sum = 0;
      double weights = 0;
      for (int j = Math.max(0, i - half); j <= Math.min(x.length - 1, i + half); j++) {
        double weight = Math.abs(j - i) == half ? edge : 1;
        sum += weight * x[j];
        weights += weight;
      }
      smooth[i] = sum / weights;
    }
    return smooth;
  }

  /**
   * Replaces the samples from {@code from} up to {@code to}, in place, by the line between their
   * neighbours; by a constant where the range touches an end.
   */
  public static void bridge(double[] x, int from, int to) {
    if (from >= to) {
      return;
    }
    double left = from > 0 ? x[from - 1] : to < x.length ? x[to] : Double.NaN;
    double right = to < x.length ? x[to] : left;
    for (int i = from; i < to; i++) {
      x[i] = left + (right - left) * (i - from + 1) / (to - from + 1);
    }
  }
}
