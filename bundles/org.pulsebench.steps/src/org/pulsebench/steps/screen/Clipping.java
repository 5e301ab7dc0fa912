package org.pulsebench.steps.screen;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;

/**
 * Finds clipping from the samples alone, since most formats do not store the amplifier's range: a
 * trace that rests at its own extreme is at a rail, and so is any other that touches that value.
 */
final class Clipping {
  /** No amplifier fit for TMS has a smaller range. */
  private static final double LOWEST_RAIL_UV = 500;

  /** A brief plateau counts only if it lies this far out, and is reached or left this steeply. */
  private static final double EXCURSION_UV = 200;

  private static final double EDGE_UV = 10;
  private static final int BRIEF_SAMPLES = 3;
  private static final double LONG_MS = 5;

  private Clipping() {}

  /**
   * A trace's smallest and largest value, and how many samples have each. One of the values is not
   * finite if any sample is not.
   */
  record Extremes(double lowest, int atLowest, double highest, int atHighest) {
    static Extremes of(double[] trace) {
      double lowest = trace[0];
      double highest = trace[0];
      int atLowest = 0;
      int atHighest = 0;
      // Few samples reach a record, and comparing is quicker than Math.min.
      for (double value : trace) {
        if (!(value > lowest && value < highest)) {
          atLowest = value < lowest ? 1 : value == lowest ? atLowest + 1 : atLowest;
          atHighest = value > highest ? 1 : value == highest ? atHighest + 1 : atHighest;
          lowest = Math.min(lowest, value);
          highest = Math.max(highest, value);
        }
      }
      return new Extremes(lowest, atLowest, highest, atHighest);
    }

    double[] levels() {
      return new double[] {lowest, highest};
    }

    int samplesAt(double level) {
      return level == lowest ? atLowest : atHighest;
    }
  }

  /** The clipped samples of each trace, given its extremes. */
  static List<BitSet> find(double[][] traces, Extremes[] extremes, double rateHz) {
    int longRun = (int) Math.max(5, LONG_MS * rateHz / 1000);
    TreeSet<Double> rails = new TreeSet<>();
    for (int c = 0; c < traces.length; c++) {
      for (double level : extremes[c].levels()) {
        if (Double.isFinite(level)
            && Math.abs(level) >= LOWEST_RAIL_UV
            && extremes[c].samplesAt(level) >= BRIEF_SAMPLES
            && restsAt(traces[c], level, longRun)) {
          rails.add(Math.abs(level));
        }
      }
    }
    List<BitSet> clipped = new ArrayList<>();
    for (int c = 0; c < traces.length; c++) {
      BitSet samples = new BitSet(0);
      for (double level : extremes[c].levels()) {
        // The negative rail of an integer lies one step further out.
        if (!rails.isEmpty()
            && !rails
                .subSet(0.9999 * Math.abs(level), true, 1.0001 * Math.abs(level), true)
                .isEmpty()) {
          for (int i = 0; i < traces[c].length; i++) {
            if (traces[c][i] == level) {
              samples.set(i);
            }
          }
        }
      }
      clipped.add(samples);
    }
    return clipped;
  }

  private static boolean restsAt(double[] trace, double level, int longRun) {
    // A run that is long enough cannot lie between two of these samples.
    for (int at = 0; at < trace.length; at += BRIEF_SAMPLES) {
      if (trace[at] == level) {
        int start = at;
        while (start > 0 && trace[start - 1] == level) {
          start--;
        }
        int end = at;
        while (end < trace.length && trace[end] == level) {
          end++;
        }
        double edge =
            Math.max(
                Math.abs(level - trace[Math.max(0, start - 1)]),
                Math.abs(level - trace[Math.min(trace.length - 1, end)]));
        if (end - start >= longRun
            || end - start >= BRIEF_SAMPLES
                && edge >= EDGE_UV
                && Math.abs(level - trace[0]) >= EXCURSION_UV) {
          return true;
        }
      }
    }
    return false;
  }
}
