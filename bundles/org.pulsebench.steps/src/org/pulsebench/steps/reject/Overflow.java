package org.pulsebench.steps.reject;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Scratch;

/**
 * Keeps traces in memory up to a budget, and the rest in a temporary file. Safe from any thread.
 */
final class Overflow implements Closeable {

  private long bytesLeft;
  private Optional<FileChannel> file = Optional.empty();
  private long end;

  Overflow(long budgetBytes) {
    bytesLeft = budgetBytes;
  }

  synchronized Supplier<float[]> store(float[] values) {
    int bytes = Float.BYTES * values.length;
    bytesLeft -= bytes;
    if (bytesLeft >= 0) {
      return () -> values;
    }
    try {
      if (file.isEmpty()) {
        file = Optional.of(Scratch.open());
      }
      Stored stored = new Stored(file.get(), end, values.length);
      end += bytes;
      stored.write(values);
      return stored;
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private static InputException fault(IOException cause) {
    return new InputException(Path.of(System.getProperty("java.io.tmpdir")), cause);
  }

  private record Stored(FileChannel file, long position, int length) implements Supplier<float[]> {
    @Override
    public float[] get() {
      try {
        ByteBuffer bytes = buffer();
        while (bytes.hasRemaining()) {
          if (file.read(bytes, position + bytes.position()) < 0) {
            throw new EOFException();
          }
        }
        float[] values = new float[length];
        bytes.flip().asFloatBuffer().get(values);
        return values;
      } catch (IOException e) {
        throw fault(e);
      }
    }

    void write(float[] values) throws IOException {
      ByteBuffer bytes = buffer();
      bytes.asFloatBuffer().put(values);
      while (bytes.hasRemaining()) {
        file.write(bytes, position + bytes.position());
      }
    }

    private ByteBuffer buffer() {
      return ByteBuffer.allocate(Float.BYTES * length).order(ByteOrder.nativeOrder());
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (file.isPresent()) {
        file.get().close();
      }
    } catch (IOException e) {
      throw fault(e);
    }
  }
}
