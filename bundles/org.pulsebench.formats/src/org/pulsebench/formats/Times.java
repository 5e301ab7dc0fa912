package org.pulsebench.formats;

import org.pulsebench.core.data.TimeAxis;

/** Rules for the times of files that do not say what they hold. */
public final class Times {
  private static final double LONGEST_AVERAGE_MS = 10_000;

  private Times() {}

  /** One short stretch that starts before time zero is an average. */
  public static boolean isAverage(double startMs, double lengthMs) {
    return startMs < 0 && lengthMs <= LONGEST_AVERAGE_MS;
  }

  /** A start that misses a sample only by rounding is put on it. */
  public static TimeAxis axis(double startMs, double rateHz, long count) {
    double samples = startMs * rateHz / 1000;
    return new TimeAxis(
        Math.abs(samples - Math.rint(samples)) < 0.01
            ? Math.rint(samples) * 1000 / rateHz
            : startMs,
        rateHz,
        Math.toIntExact(count));
  }
}
