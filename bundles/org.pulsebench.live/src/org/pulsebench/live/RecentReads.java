package org.pulsebench.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.signal.Vectors;

/**
 * Remembers the last ranges read from a growing file. Each step asks for the same few trials, and
 * copying one takes a tenth of the time to decode it.
 */
final class RecentReads {
  private static final int MOST_VALUES = 4 << 20;

  private final Map<List<Long>, double[][]> blocks = new LinkedHashMap<>(16, 0.75f, true);
  private long values;

  /** The recording with these events, read through the memory. */
  Recording around(Recording file, List<Event> events) {
    return new Recording(
            file.montage(),
            file.rateHz(),
            file.sampleCount(),
            (from, count) -> read(file, from, count))
        .withEvents(events)
        .withGaps(file.gaps())
        .withBadSpans(file.badSpans())
        .withFiles(file.files());
  }

  private double[][] read(Recording file, long from, int count) {
    List<Long> key = List.of(from, (long) count);
    double[][] block = known(key).orElseGet(() -> file.read(from, count));
    keep(key, block);
    return Vectors.copy(block);
  }

  private synchronized Optional<double[][]> known(List<Long> key) {
    return blocks.containsKey(key) ? Optional.of(blocks.get(key)) : Optional.empty();
  }

  private synchronized void keep(List<Long> key, double[][] block) {
    if (!blocks.containsKey(key)) {
      blocks.put(key, block);
      values += block.length * key.get(1);
    }
    while (values > MOST_VALUES) {
      List<Long> oldest = blocks.keySet().iterator().next();
      blocks.remove(oldest);
      values -= block.length * oldest.get(1);
    }
  }
}
