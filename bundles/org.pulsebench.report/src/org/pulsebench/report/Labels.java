package org.pulsebench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds places for a plot's labels, at which they cover neither each other nor a mark, and if they
 * can no trace.
 */
final class Labels {
  private static final double LINE = 12;

  /** The middle of each baseline, and half its length. */
  private final List<double[]> taken = new ArrayList<>();

  /** A label moves this many pixels to get off a trace, or away from a mark that is not its own. */
  private static final double CROSSING_COST = 30;

  /** For each trace, its top and its bottom in each column of pixels. */
  private final List<double[][]> traces = new ArrayList<>();

  private final List<double[]> marks = new ArrayList<>();
  private final double left;
  private final double top;
  private final double right;
  private final double bottom;

  /** No label moves beyond these edges. */
  Labels(double left, double top, double right, double bottom) {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
  }

  /** A trace in pixels. */
  void avoid(double[] xs, double[] ys) {
    double[][] span = new double[2][(int) Math.max(0, right) + 1];
    Arrays.fill(span[0], Double.POSITIVE_INFINITY);
    Arrays.fill(span[1], Double.NEGATIVE_INFINITY);
    for (int i = 1; i < xs.length; i++) {
      if (Double.isFinite(xs[i - 1] + xs[i] + ys[i - 1] + ys[i]) && xs[i] >= 0) {
        for (int x = (int) Math.max(0, xs[i - 1]); x <= Math.min(right, xs[i]); x++) {
          span[0][x] = Math.min(span[0][x], Math.min(ys[i - 1], ys[i]));
          span[1][x] = Math.max(span[1][x], Math.max(ys[i - 1], ys[i]));
        }
      }
    }
    traces.add(span);
  }

  private boolean crossesTrace(double[] place) {
    for (double[][] span : traces) {
      for (int x = (int) Math.max(0, place[0] - place[2]);
          x <= Math.min(right, place[0] + place[2]);
          x++) {
        if (span[0][x] < place[1] + 2 && span[1][x] > place[1] - 10) {
          return true;
        }
      }
    }
    return false;
  }

  void avoid(double x, double y) {
    marks.add(new double[] {x, y});
    taken.add(new double[] {x, y + 4.5, 2});
  }

  /** The middle of the baseline that is free and nearest to just above a point. */
  double[] place(double x, double y, double halfWidth) {
    double[] best = {x, y - 8, halfWidth};
    double least = Double.POSITIVE_INFINITY;
    for (int aside = traces.isEmpty() ? 0 : -18; aside <= 60; aside += 6) {
      for (int down = -56; down <= 40; down += 4) {
        double[] place = {x + aside, y + down, halfWidth};
        double cost =
            down > 0 ? Math.hypot(1.5 * aside, down - 16) + 14 : Math.hypot(1.5 * aside, down + 8);
        if (cost < least && crossesTrace(place)) {
          cost += CROSSING_COST;
        }
        if (cost < least && isNearerToAnotherMark(place, x, y)) {
          cost += CROSSING_COST;
        }
        if (cost < least
            && isFree(place)
            && (aside <= 0 || place[0] + halfWidth <= right)
            && (aside >= 0 || place[0] - halfWidth >= left)) {
          least = cost;
          best = place;
        }
      }
    }
    taken.add(best);
    return best;
  }

  private boolean isNearerToAnotherMark(double[] place, double x, double y) {
    double middle = place[1] - 4;
    double own = Math.hypot(place[0] - x, middle - y);
    for (double[] mark : marks) {
      if (Math.hypot(place[0] - mark[0], middle - mark[1]) < own - 2) {
        return true;
      }
    }
    return false;
  }

  private boolean isFree(double[] place) {
    return place[1] >= top + 9
        && place[1] <= bottom
        && taken.stream()
            .noneMatch(
                other ->
                    Math.abs(other[0] - place[0]) < place[2] + other[2] + 1
                        && Math.abs(other[1] - place[1]) < LINE);
  }
}
