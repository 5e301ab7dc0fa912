package org.pulsebench.core.plugin;

import java.io.IOException;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;

/**
 * An amplifier's driver, on the extension point {@code org.pulsebench.core.devices}.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Device<S extends Record> extends Plugin<S> {
  /**
   * Connects, and feeds the sink on the calling thread until the device stops or {@link
   * Context#isCancelled}. Releases the device before it returns.
   *
   * @param settings the user's values, already checked
   * @param sink takes the stream
   * @param context says when to stop, and takes findings
   * @throws IOException if the connection fails
   */
  void acquire(S settings, Sink sink, Context context) throws IOException;

  /** Takes what a device delivers. The platform implements it; no method blocks for long. */
  interface Sink {
    /**
     * Announces the stream, once and before anything else.
     *
     * @param montage the channels, in the order of each block's rows
     * @param rateHz samples per second
     */
    void begin(Montage montage, double rateHz);

    /**
     * Takes over the next samples.
     *
     * @param block channels × samples, with voltages in µV; the driver must not change it
     *     afterwards
     */
    void samples(double[][] block);

    /**
     * Marks an event.
     *
     * @param event its sample counts those delivered, from 0
     */
    void event(Event event);

    /**
     * Says that samples were lost before the next block, and why.
     *
     * @param reason the cause, for the user
     */
    void gap(String reason);
  }
}
