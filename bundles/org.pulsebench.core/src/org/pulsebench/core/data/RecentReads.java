package org.pulsebench.core.data;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.signal.Vectors;

/**
 * Remembers the ranges that were last read from a recording. Steps ask for the same trials again
 * and again, and copying one is much quicker than decoding or simulating it. Safe from any thread.
 *
 * @since 0.2
 */
public final class RecentReads {
  private final Map<List<Long>, double[][]> blocks = new LinkedHashMap<>(16, 0.75f, true);
  private long bytesLeft;

  /**
   * Starts empty.
   *
   * @param mostBytes how much it may hold
   */
  public RecentReads(long mostBytes) {
    bytesLeft = mostBytes;
  }

  /**
   * {@return the recording, read through this memory} Closing it does not close the original.
   *
   * @param recording always the same one, though it may have grown
   */
  public Recording around(Recording recording) {
    return recording
        .withSource((from, count) -> read(recording, from, count))
        .withRevision(recording.revision());
  }

  private double[][] read(Recording recording, long from, int count) {
    List<Long> key = List.of(from, (long) count);
    double[][] block = known(key).orElseGet(() -> recording.read(from, count));
    keep(key, block);
    return Vectors.copy(block);
  }

  private synchronized Optional<double[][]> known(List<Long> key) {
    return blocks.containsKey(key) ? Optional.of(blocks.get(key)) : Optional.empty();
  }

  private synchronized void keep(List<Long> key, double[][] block) {
    long bytesPerSample = (long) Double.BYTES * block.length;
    if (!blocks.containsKey(key)) {
      blocks.put(key, block);
      bytesLeft -= bytesPerSample * key.get(1);
    }
    while (bytesLeft < 0) {
      List<Long> oldest = blocks.keySet().iterator().next();
      blocks.remove(oldest);
      bytesLeft += bytesPerSample * oldest.get(1);
    }
  }
}
