package org.pulsebench.core.data;

import java.util.Locale;
import java.util.function.Consumer;

/**
 * Turns the levels of a trigger port into events. Inputs that have never been low are taken as
 * unconnected, since open inputs read 1.
 */
public final class TriggerLine {
  private final int mask;
  private final int inverted;
  private int previous = -1;
  private int stuck = -1;

  /**
   * Watches some inputs of a port.
   *
   * @param mask has a one for each input to watch
   * @param falling whether pulses go from high to low
   */
  public TriggerLine(int mask, boolean falling) {
    this.mask = mask;
    inverted = falling ? -1 : 0;
  }

  /**
   * {@return a stimulus with a code, labelled as BrainVision Recorder does}
   *
   * @param sample its index in the recording, from 0
   * @param code the number in its label, as in "Stimulus/S 12"
   */
  public static Event stimulus(long sample, int code) {
    return new Event(sample, String.format(Locale.ROOT, "Stimulus/S%3d", code), true);
  }

  /**
   * Takes the port's next level, and reports an event if any input became active.
   *
   * @param sample its index in the recording, from 0
   * @param bits the level of every input at that sample
   * @param events takes a stimulus whose code has the active inputs
   */
  public void level(long sample, int bits, Consumer<Event> events) {
    int active = (bits ^ inverted) & mask;
    stuck &= active;
    if ((active & ~previous) != 0) {
      events.accept(stimulus(sample, active & ~stuck));
    }
    previous = active;
  }
}
