package org.pulsebench.core;

import java.nio.file.Path;
import java.util.Locale;

/** Sizes past which input is refused at once, before anything is allocated for it. */
public enum Limits {
  /** Channels in a recording. */
  CHANNELS(4096, "channels"),
  /** The sampling rate. */
  RATE_HZ(1_000_000, "Hz"),
  /** Events in a recording. */
  EVENTS(1_000_000, "events"),
  /** The size of a header or settings file. */
  HEADER_BYTES(64_000_000, "bytes (64 MB) for a header or settings file"),
  /** Nesting in a settings file. */
  NESTING(64, "levels of nesting");

  private final int most;
  private final String unit;

  Limits(int most, String unit) {
    this.most = most;
    this.unit = unit;
  }

  /**
   * The largest value that is accepted.
   *
   * @return a count of channels, events, bytes or levels, or a rate in Hz
   */
  public int most() {
    return most;
  }

  /**
   * What to tell a user whose job ran out of memory.
   *
   * @return sentences with the present size of the heap, and how to raise it
   */
  public static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return megabytes
        + " MB of memory is not enough for this job. Give it more, as in PULSEBENCH_JAVA_OPTS=-Xmx"
        + 4 * megabytes
        + "m.";
  }

  /**
   * Refuses a value that exceeds this limit, with a message that names the limit.
   *
   * @param file is named in the message
   * @param value what the file has or claims, in the unit of this limit
   * @throws InputException if the value exceeds {@link #most}
   */
  public void check(Path file, double value) {
    if (value > most) {
      throw new InputException(
          file,
          String.format(
              Locale.ROOT,
              "it exceeds the limit of %,d %s, with %,.0f. If the file is not damaged, export a"
                  + " smaller part of it.",
              most,
              unit,
              value));
    }
  }
}
