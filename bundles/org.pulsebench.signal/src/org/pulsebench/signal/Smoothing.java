package org.pulsebench.signal;

/** Zero-phase smoothing, and bridging of gaps. */
public final class Smoothing {
  private Smoothing() {}

  /**
   * {@return the moving average over exactly {@code widthSamples}: the two outermost samples count
   * in part} At the ends of the trace it averages the samples that exist.
   *
   * @param x the trace; it is not changed
   * @param widthSamples the width, which may be fractional
   */
  public static double[] boxcar(double[] x, double widthSamples) {
    int half = (int) Math.min(x.length, Math.ceil(widthSamples / 2 - 0.5));
    double edge = Math.min(1, widthSamples / 2 + 0.5 - half);
    // Sums of the samples so far, less the first, so that an offset costs no precision.
    double[] sums = new double[x.length + 1];
    for (int i = 0; i < x.length; i++) {
      sums[i + 1] = sums[i] + (x[i] - x[0]);
    }
    double[] smooth = new double[x.length];
    int inner = Math.max(half, x.length - half);
    double part = half > 0 ? 1 - edge : 0;
    double perSample = 1 / (2 * half + 1 - 2 * part);
    for (int i = half; i < inner; i++) {
      smooth[i] =
          x[0]
              + perSample
                  * (sums[i + half + 1]
                      - sums[i - half]
                      - part * (x[i - half] + x[i + half] - 2 * x[0]));
    }
    // Only at the two ends is the window cut short.
    for (int i = half > 0 ? 0 : inner; i < x.length; i = i + 1 == half ? inner : i + 1) {
      int from = Math.max(0, i - half);
      int to = Math.min(x.length, i + half + 1);
      double left = half > 0 && i - half == from ? 1 - edge : 0;
      double right = half > 0 && i + half + 1 == to ? 1 - edge : 0;
      double sum = sums[to] - sums[from] - left * (x[from] - x[0]) - right * (x[to - 1] - x[0]);
      smooth[i] = x[0] + sum / (to - from - left - right);
    }
    return smooth;
  }

  /**
   * Replaces the samples from {@code from} up to {@code to}, in place, by the line between their
   * neighbours; by a constant where the range touches an end.
   *
   * @param x the trace; it becomes NaN if the range is all of it
   * @param from the first sample to replace, from 0
   * @param to the sample after the last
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
