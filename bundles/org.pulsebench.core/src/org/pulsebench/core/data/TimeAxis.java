package org.pulsebench.core.data;

import java.util.stream.IntStream;

/** Evenly spaced times round a stimulus. */
public record TimeAxis(double startMs, double rateHz, int count) {
  /** In samples: keeps a time that lies on a sample from being rounded to its neighbour. */
  private static final double SLACK = 1e-3;

  /** Checks the values. */
  public TimeAxis {
    if (!(rateHz > 0 && count > 0 && Double.isFinite(startMs))) {
      throw new IllegalArgumentException("A time axis needs a start, a rate and samples.");
    }
  }

  /** The samples nearest to two times and all between, with one of them at time zero. */
  public static TimeAxis spanning(double fromMs, double toMs, double rateHz) {
    long first = Math.round(fromMs * rateHz / 1000);
    long last = Math.round(toMs * rateHz / 1000);
    return new TimeAxis(first * 1000 / rateHz, rateHz, Math.toIntExact(last - first + 1));
  }

  /** The time between samples. */
  public double stepMs() {
    return 1000 / rateHz;
  }

  /** The time of a sample. */
  public double timeMs(int index) {
    return startMs + index * 1000.0 / rateHz;
  }

  /** The time of the last sample. */
  public double endMs() {
    return timeMs(count - 1);
  }

  /** The time of every sample. */
  public double[] timesMs() {
    return IntStream.range(0, count).mapToDouble(this::timeMs).toArray();
  }

  /** Where a time lies, in samples; it may be fractional or outside the axis. */
  public double position(double timeMs) {
    return (timeMs - startMs) * rateHz / 1000;
  }

  /** The first sample at or after a time, from 0 to {@link #count}: the start of a range. */
  public int from(double timeMs) {
    return clamp(Math.ceil(position(timeMs) - SLACK));
  }

  /** The first sample after a time, from 0 to {@link #count}: the end of a range that has it. */
  public int to(double timeMs) {
    return clamp(Math.floor(position(timeMs) + SLACK) + 1);
  }

  private int clamp(double index) {
    return (int) Math.max(0, Math.min(count, index));
  }
}
