package org.pulsebench.formats;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Reads bytes at a position, which is safe from several threads. */
public final class Binary {
  private Binary() {}

  /** Reads exactly {@code length} bytes, into a little-endian buffer. */
  public static ByteBuffer read(FileChannel file, long position, int length) throws IOException {
    return fill(file, position, ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN));
  }

  /** Fills an empty buffer up to its limit, and makes it ready to be read. */
  static ByteBuffer fill(FileChannel file, long position, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      if (file.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException("the data file ends early");
      }
    }
    return bytes.flip();
  }

  /** Writes all that remains of a buffer. */
  public static void write(FileChannel file, long position, ByteBuffer bytes) throws IOException {
    long start = position - bytes.position();
    while (bytes.hasRemaining()) {
      file.write(bytes, start + bytes.position());
    }
  }

  /** Samples as little-endian float32, with all channels of a sample together. */
  public static ByteBuffer floats(double[][] block) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Float.BYTES * block.length * block[0].length)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int c = 0; c < block.length; c++) {
      for (int i = 0; i < block[c].length; i++) {
        bytes.putFloat(Float.BYTES * (i * block.length + c), (float) block[c][i]);
      }
    }
    return bytes;
  }
}
