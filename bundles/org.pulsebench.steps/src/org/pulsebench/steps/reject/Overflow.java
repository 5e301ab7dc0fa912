package org.pulsebench.steps.reject;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Scratch;
import org.pulsebench.signal.RunningMedian;

/**
 * Keeps layers of a running median in memory up to a budget, and the rest in a temporary file. Safe
 * from any thread.
 */
final class Overflow implements Closeable {
  /** A live recording has no end to plan for, and should stay in constant memory. */
  private static final long LIVE_BYTES = 96L << 20;

  private long bytesLeft;
  private Optional<FileChannel> file = Optional.empty();
  private long end;

  Overflow(boolean live) {
    long heap = Runtime.getRuntime().maxMemory();
    bytesLeft = live ? Math.min(LIVE_BYTES, heap / 8) : heap / 3;
  }

  synchronized RunningMedian.Layer store(int[] values) {
    int bytes = Integer.BYTES * values.length;
    bytesLeft -= bytes;
    if (bytesLeft >= 0) {
      return change -> change.accept(values);
    }
    try {
      if (file.isEmpty()) {
        file = Optional.of(Scratch.open());
      }
      Stored stored = new Stored(file.get(), end, values.length);
      end += bytes;
      stored.write(values, ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder()));
      return stored;
    } catch (IOException e) {
      throw fault(e);
    }
  }

  private static InputException fault(IOException cause) {
    return new InputException(Path.of(System.getProperty("java.io.tmpdir")), cause);
  }

  private record Stored(FileChannel file, long position, int length)
      implements RunningMedian.Layer {
    @Override
    public void update(Consumer<int[]> change) {
      try {
        ByteBuffer bytes =
            ByteBuffer.allocate(Integer.BYTES * length).order(ByteOrder.nativeOrder());
        while (bytes.hasRemaining()) {
          if (file.read(bytes, position + bytes.position()) < 0) {
            throw new EOFException();
          }
        }
        int[] values = new int[length];
        bytes.flip().asIntBuffer().get(values);
        change.accept(values);
        write(values, bytes);
      } catch (IOException e) {
        throw fault(e);
      }
    }

    void write(int[] values, ByteBuffer bytes) throws IOException {
      bytes.asIntBuffer().put(values);
      while (bytes.hasRemaining()) {
        file.write(bytes, position + bytes.position());
      }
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
