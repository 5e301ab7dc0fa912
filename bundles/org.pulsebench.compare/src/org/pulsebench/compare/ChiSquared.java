package org.pulsebench.compare;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/** Freche's test of a fit: for how long what is left looks like the EEG before the pulse. */
final class ChiSquared {
  private static final double LONGEST_MS = 100;
  private static final double ALPHA = 0.05;

  private ChiSquared() {}

  /**
   * The latest time up to which the test accepts, from the first valid sample on; zero if it never
   * does.
   */
  static double acceptedUntilMs(Evoked result, int channel) {
    TimeAxis times = result.times();
    double[] trace = result.trace(channel);
    double[] before = Window.BEFORE.cut(result, new int[] {channel})[0];
    double mean = Vectors.mean(before, 0, before.length);
    double variance =
        Arrays.stream(before).map(value -> (value - mean) * (value - mean)).sum()
            / (before.length - 1);
    int first = result.firstValid(channel);
    double[] sums = new double[Math.max(0, times.to(LONGEST_MS) - first) + 1];
    for (int n = 1; n < sums.length; n++) {
      sums[n] = sums[n - 1] + Math.pow(trace[first + n - 1] - mean, 2) / variance;
    }
    for (int n = sums.length - 1; n > 0; n--) {
      // The critical value lies between these bounds, which spare most calls.
      if (sums[n] <= n
          || sums[n] < n + 3 * Math.sqrt(2.0 * n)
              && Gamma.regularizedGammaQ(n / 2.0, sums[n] / 2) > ALPHA) {
        return times.timeMs(first + n - 1);
      }
    }
    return 0;
  }
}
