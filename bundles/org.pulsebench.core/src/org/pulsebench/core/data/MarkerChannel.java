package org.pulsebench.core.data;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * Turns a channel of trigger codes into events, sample by sample, for files and live streams alike.
 * It reads both conventions: a channel that holds the port's level, and that of Brain Products,
 * which is −1 while nothing changes. {@link ChannelType#guess} tells such channels by their names.
 *
 * @since 0.2
 */
public final class MarkerChannel {
  private static final double IDLE = -1;
  private static final int BIOSEMI_TRIGGERS = 0xffff;

  private final TriggerLine line;
  private boolean begun;
  private boolean idle;
  private boolean sendsEnds;
  private int level;

  /**
   * Watches some bits of the codes.
   *
   * @param mask has a one for each bit that is a trigger; −1 for all
   */
  public MarkerChannel(int mask) {
    line = new TriggerLine(mask, false);
  }

  /**
   * {@return a reader for a channel of an LSL stream} BioSemi's connector sends the amplifier's
   * status above its 16 triggers.
   *
   * @param streamName what the stream calls itself
   */
  public static MarkerChannel ofStream(String streamName) {
    return new MarkerChannel(
        streamName.toLowerCase(Locale.ROOT).contains("biosemi") ? BIOSEMI_TRIGGERS : -1);
  }

  /**
   * Takes the channel's next value, and reports an event if a trigger begins there.
   *
   * @param sample its index in the recording, from 0
   * @param value a code, unscaled; −1 or NaN if nothing changed
   * @param events takes a stimulus such as "Stimulus/S 12"
   */
  public void value(long sample, double value, Consumer<Event> events) {
    boolean wasIdle = idle;
    idle = value == IDLE || Double.isNaN(value);
    if (idle) {
      if (!begun) {
        line.level(sample, 0, events);
      }
    } else {
      int next = (int) Math.round(value);
      // Only changes are sent, so the same code after a pause is a new trigger. So is any other,
      // unless the sender also reports the end of a trigger.
      sendsEnds |= next == 0;
      if (wasIdle && (next == level || !sendsEnds)) {
        line.level(sample, 0, events);
      }
      level = next;
      line.level(sample, level, events);
    }
    begun = true;
  }
}
