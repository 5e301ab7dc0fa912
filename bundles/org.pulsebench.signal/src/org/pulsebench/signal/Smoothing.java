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
    if (half <= 0) {
      return x.clone();
    }
    double[] smooth = new double[x.length];
    int inner = Math.max(half, x.length - half);
    // The window's sum is kept less the first sample, so that an offset costs no precision.
    double sum = 0;
    for (int i = 0; i < half; i++) {
      sum += x[i] - x[0];
    }
    sum = cutShort(x, half, 1 - edge, 0, half, sum, smooth);
    sum = whole(x, half, 1 - edge, inner, sum, smooth);
    cutShort(x, half, 1 - edge, inner, x.length, sum, smooth);
    return smooth;
  }

  /**
   * Fills the samples that have a whole window. It takes and returns the sum that lacks the next
   * window's last sample.
   */
  private static double whole(
      double[] x, int half, double part, int end, double before, double[] smooth) {
    double perSample = 1 / (2 * half + 1 - 2 * part);
    double level = x[0];
    double sum = before;
    for (int i = half; i < end; i++) {
      double first = x[i - half] - level;
      double last = x[i + half] - level;
      smooth[i] = level + perSample * (sum + last - part * (first + last));
      sum += last - first;
    }
    return sum;
  }

  /** The same for a range at an end of the trace. */
  private static double cutShort(
      double[] x, int half, double part, int from, int to, double before, double[] smooth) {
    double sum = before;
    for (int i = from; i < to; i++) {
      boolean hasFirst = i >= half;
      boolean hasLast = i + half < x.length;
      double first = hasFirst ? x[i - half] - x[0] : 0;
      double last = hasLast ? x[i + half] - x[0] : 0;
      double count =
          Math.min(x.length, i + half + 1)
              - Math.max(0, i - half)
              - (hasFirst ? part : 0)
              - (hasLast ? part : 0);
      smooth[i] = x[0] + (sum + last - part * (first + last)) / count;
      sum += last - first;
    }
    return sum;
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
