package org.pulsebench.report;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Paints long traces with few points, and without losing a peak. */
final class Polylines {
  private static final double TOLERANCE_PIXELS = 0.2;

  private Polylines() {}

  /** Paints the part between two edges of a trace in pixels, whose x increases. */
  static void paint(
      Canvas canvas,
      double[] xs,
      double[] ys,
      double left,
      double right,
      Canvas.Pen pen,
      String name) {
    int first = 0;
    while (first + 1 < xs.length && (Double.isNaN(xs[first]) || xs[first + 1] < left)) {
      first++;
    }
    int last = xs.length - 1;
    while (last > first && xs[last - 1] > right) {
      last--;
    }
    int[] kept = simplify(xs, ys, first, last);
    canvas.line(
        Arrays.stream(kept).mapToDouble(i -> xs[i]).toArray(),
        Arrays.stream(kept).mapToDouble(i -> ys[i]).toArray(),
        pen,
        name);
  }

  /** Extends each line for as long as some slope passes close to every point that it skips. */
  private static int[] simplify(double[] xs, double[] ys, int first, int last) {
    IntStream.Builder kept = IntStream.builder().add(first);
    int anchor = first;
    double lowest = Double.NEGATIVE_INFINITY;
    double highest = Double.POSITIVE_INFINITY;
    for (int i = first + 1; i <= last; i++) {
      double slope = (ys[i] - ys[anchor]) / (xs[i] - xs[anchor]);
      if (anchor < i - 1 && !(slope >= lowest && slope <= highest)) {
        anchor = i - 1;
        kept.add(anchor);
        lowest = Double.NEGATIVE_INFINITY;
        highest = Double.POSITIVE_INFINITY;
      }
      double run = xs[i] - xs[anchor];
      lowest = Math.max(lowest, (ys[i] - TOLERANCE_PIXELS - ys[anchor]) / run);
      highest = Math.min(highest, (ys[i] + TOLERANCE_PIXELS - ys[anchor]) / run);
    }
    return kept.add(last).build().toArray();
  }
}
