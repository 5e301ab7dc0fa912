package org.pulsebench.scripts;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * A temporary file of little-endian doubles, through which arrays go to an interpreter and back.
 */
final class ArrayFile implements Closeable {
  private static final ThreadLocal<ByteBuffer> BUFFER =
      ThreadLocal.withInitial(
          () -> ByteBuffer.allocateDirect(1 << 18).order(ByteOrder.LITTLE_ENDIAN));
  private final Path file = Files.createTempFile("pulsebench", ".samples");
  private final FileChannel channel;

  ArrayFile() throws IOException {
    channel = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE);
  }

  String path() {
    return file.toString();
  }

  /** Adds rows to the end. */
  void append(double[]... rows) throws IOException {
    ByteBuffer bytes = BUFFER.get().clear();
    for (double[] row : rows) {
      for (int done = 0; done < row.length; ) {
        int count = Math.min(row.length - done, bytes.remaining() / Double.BYTES);
        bytes.asDoubleBuffer().put(row, done, count);
        bytes.position(bytes.position() + count * Double.BYTES);
        done += count;
        if (!bytes.hasRemaining()) {
          flush(bytes);
        }
      }
    }
    flush(bytes);
  }

  private void flush(ByteBuffer bytes) throws IOException {
    bytes.flip();
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    bytes.clear();
  }

  /**
   * Reads one of several matrices of the same size, counted from 0 at the start. Safe from any
   * thread.
   */
  double[][] matrix(int index, int rows, int columns) throws IOException {
    double[][] matrix = new double[rows][columns];
    ByteBuffer bytes = BUFFER.get();
    long total = (long) rows * columns;
    for (long done = 0; done < total; ) {
      bytes.clear().limit((int) Math.min(bytes.capacity(), (total - done) * Double.BYTES));
      while (bytes.hasRemaining()) {
        if (channel.read(bytes, (index * total + done) * Double.BYTES + bytes.position()) < 0) {
          throw new java.io.EOFException("The interpreter wrote too little");
        }
      }
      java.nio.DoubleBuffer values = bytes.flip().asDoubleBuffer();
      while (values.hasRemaining()) {
        int column = (int) (done % columns);
        int count = Math.min(columns - column, values.remaining());
        values.get(matrix[(int) (done / columns)], column, count);
        done += count;
      }
    }
    return matrix;
  }

  @Override
  public void close() throws IOException {
    channel.close();
    Files.deleteIfExists(file);
  }
}
