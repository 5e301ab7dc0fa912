package org.pulsebench.core.data;

import java.io.Closeable;
import java.io.IOException;

/** Supplies the samples of a {@link Recording}. It is called from several threads at once. */
@FunctionalInterface
public interface SampleSource extends Closeable {
  /** Returns new arrays, channels × samples, for a range that lies within the recording. */
  double[][] read(long from, int count) throws IOException;

  @Override
  default void close() throws IOException {}
}
