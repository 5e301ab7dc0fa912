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
}
