package org.pulsebench.core.data;

import java.io.Closeable;
import java.io.IOException;

/** Supplies the samples of a {@link Recording}. It is called from several threads at once. */
@FunctionalInterface
public interface SampleSource extends Closeable {
  /**
   * Reads a range that lies within the recording.
   *
   * @param from the first sample, from 0
   * @param count the number of samples
   * @return new arrays, channels × samples, with voltages in µV
   * @throws IOException if the samples cannot be read
   */
  double[][] read(long from, int count) throws IOException;

  @Override
  default void close() throws IOException {}

  /**
   * Reads a range, into the caller's arrays if it can.
   *
   * @param from the first sample, from 0
   * @param buffer channels × the number of samples to read
   * @return the samples: in the buffer, or in new arrays
   * @throws IOException if they cannot be read
   * @since 0.3
   */
  default double[][] read(long from, double[][] buffer) throws IOException {
    return read(from, buffer[0].length);
  }
}
