package org.pulsebench.core.data;

import java.util.stream.IntStream;

/**
 * Evenly spaced times round a stimulus.
 *
 * @param startMs the time of the first sample, in ms from the stimulus
 * @param rateHz samples per second
 * @param count the number of samples
 */
public record TimeAxis(double startMs, double rateHz, int count) {
  /** In samples: keeps a time that lies on a sample from being rounded to its neighbour. */
  private static final double SLACK = 1e-3;

  /**
   * Checks the values.
   *
   * @throws IllegalArgumentException unless the start is finite, and the rate and the count are
   *     positive
   */
  public TimeAxis {
    if (!(rateHz > 0 && count > 0 && Double.isFinite(startMs))) {
      throw new IllegalArgumentException("A time axis needs a start, a rate and samples.");
    }
  }

  /**
   * {@return the samples nearest to two times and all between, at whole steps from time zero}
   *
   * @param fromMs the start, in ms from the stimulus
   * @param toMs the end, which is included
   * @param rateHz samples per second
   */
  public static TimeAxis spanning(double fromMs, double toMs, double rateHz) {
    long first = Math.round(fromMs * rateHz / 1000);
    long last = Math.round(toMs * rateHz / 1000);
    return new TimeAxis(first * 1000 / rateHz, rateHz, Math.toIntExact(last - first + 1));
  }

  /** {@return the time between samples} */
  public double stepMs() {
    return 1000 / rateHz;
  }

  /**
   * {@return the time of a sample, in ms from the stimulus}
   *
   * @param index from 0; it may lie outside the axis
   */
  public double timeMs(int index) {
    return startMs + index * 1000.0 / rateHz;
  }

  /** {@return the time of the last sample} */
  public double endMs() {
    return timeMs(count - 1);
  }

  /** {@return the time of every sample} */
  public double[] timesMs() {
    return IntStream.range(0, count).mapToDouble(this::timeMs).toArray();
  }

  /**
   * {@return where a time lies, in samples from 0; it may be fractional or outside the axis}
   *
   * @param timeMs in ms from the stimulus
   */
  public double position(double timeMs) {
    return (timeMs - startMs) * rateHz / 1000;
  }

  /**
   * {@return the first sample at or after a time, from 0 to {@link #count}: the start of a range}
   *
   * @param timeMs in ms from the stimulus
   */
  public int from(double timeMs) {
    return clamp(Math.ceil(position(timeMs) - SLACK));
  }

  /**
   * {@return the first sample after a time, from 0 to {@link #count}: the end of a range that has
   * it}
   *
   * @param timeMs in ms from the stimulus
   */
  public int to(double timeMs) {
    return clamp(Math.floor(position(timeMs) + SLACK) + 1);
  }

  private int clamp(double index) {
    return (int) Math.max(0, Math.min(count, index));
  }
}
