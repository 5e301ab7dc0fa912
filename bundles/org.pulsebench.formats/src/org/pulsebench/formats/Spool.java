package org.pulsebench.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.pulsebench.core.io.Scratch;

/**
 * Copies the samples of a text file to a temporary binary one, so that they can be read by range.
 */
public final class Spool implements Closeable {
  private final FileChannel file;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  private long count;
  private boolean handedOver;

  /** Creates the file, which vanishes when it is closed. */
  public Spool() throws IOException {
    file = Scratch.open();
  }

  /** Appends a value. */
  public void add(double value) throws IOException {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putDouble(value);
    count++;
  }

  private void flush() throws IOException {
    Binary.write(file, file.size(), buffer.flip());
    buffer.clear();
  }

  /** The values as a matrix with one scale for each channel. From now on that owns the file. */
  public MatrixFile finish(boolean multiplexed, double[] scales) throws IOException {
    flush();
    handedOver = true;
    return new MatrixFile(
        file,
        0,
        SampleType.IEEE_FLOAT_64,
        ByteOrder.LITTLE_ENDIAN,
        multiplexed,
        count / scales.length,
        scales);
  }

  @Override
  public void close() throws IOException {
    if (!handedOver) {
      file.close();
    }
  }
}
