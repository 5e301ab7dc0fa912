package org.pulsebench.report;

import java.util.ArrayList;
import java.util.List;

/** Finds places for a plot's labels, at which they cover neither each other nor a mark. */
final class Labels {
  private static final double LINE = 12;

  /** The middle of each baseline, and half its length. */
  private final List<double[]> taken = new ArrayList<>();

  private final double top;

  /** No label reaches above this height. */
  Labels(double top) {
    this.top = top;
  }

  void avoid(double x, double y) {
    taken.add(new double[] {x, y + 4.5, 2});
  }

  /** The middle of the baseline that is free and nearest to just above a point. */
  double[] place(double x, double y, double halfWidth) {
    double[] best = {x, y - 8, halfWidth};
    double least = Double.POSITIVE_INFINITY;
    for (int right = 0; right <= 60; right += 6) {
      for (int down = -56; down <= 40; down += 4) {
        double[] place = {x + right, y + down, halfWidth};
        double cost = Math.hypot(1.5 * right, down + 8) + (down > 0 ? 10 : 0);
        if (cost < least
            && place[1] >= top + 9
            && taken.stream()
                .noneMatch(
                    other ->
                        Math.abs(other[0] - place[0]) < halfWidth + other[2] + 1
                            && Math.abs(other[1] - place[1]) < LINE)) {
          least = cost;
          best = place;
        }
      }
    }
    taken.add(best);
    return best;
  }
}
