package org.pulsebench.core.plugin;

import java.io.IOException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;

/** An amplifier's driver, on the extension point {@code org.pulsebench.core.devices}. */
public interface Device<S extends Record> extends Plugin<S> {
  /**
   * Connects, and feeds the sink on the calling thread until the device stops or {@link
   * Context#isCancelled}. Releases the device before it returns.
   */
  void acquire(S settings, Sink sink, Context context) throws IOException;

  /** Takes what a device delivers. The platform implements it; no method blocks for long. */
  interface Sink {
    /** Announces the stream, once and before anything else. */
    void begin(Montage montage, double rateHz);

    /** Takes over the next samples, channels × samples, with voltages in µV. */
    void samples(double[][] block);

    /** Marks an event; its sample counts those delivered, from 0. */
    void event(Event event);

    /** Says that samples were lost before the next block, and why. */
    void gap(String reason);
  }
}
