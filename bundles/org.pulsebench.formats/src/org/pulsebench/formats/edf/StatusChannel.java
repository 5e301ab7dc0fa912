package org.pulsebench.formats.edf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.formats.SampleType;

/** Turns a trigger channel into events, labelled with their codes. */
final class StatusChannel {
  private static final int TRIGGER_BITS = 0xFFFF;

  /** BioSemi raises this bit where a paused recording goes on. */
  private static final int NEW_EPOCH_BIT = 0x10000;

  private static final int BLOCK = 1 << 16;

  private StatusChannel() {}

  static void read(
      EdfSamples samples, EdfHeader header, EdfSignal signal, List<Event> events, List<Long> gaps)
      throws IOException {
    long count = header.records() * signal.perRecord();
    double ratio = (double) header.perRecord() / signal.perRecord();
    long[] durations = new long[TRIGGER_BITS + 1];
    List<Event> changes = new ArrayList<>();
    long previous = 0;
    for (long from = 0; from < count; from += BLOCK) {
      double[] block = samples.stored(signal, from, (int) Math.min(BLOCK, count - from));
      for (int i = 0; i < block.length; i++) {
        long bits = Math.round(block[i]);
        int code = (int) (bits & TRIGGER_BITS);
        durations[code]++;
        if (bits != previous && from + i > 0) {
          long sample = (long) Math.ceil((from + i) * ratio - 1e-9);
          if (code != 0 && code != (previous & TRIGGER_BITS)) {
            changes.add(new Event(sample, Integer.toString(code), true));
            Limits.EVENTS.check(header.file(), changes.size());
          }
          if (header.type() == SampleType.INT_24 && (bits & ~previous & NEW_EPOCH_BIT) != 0) {
            gaps.add(sample);
            Limits.EVENTS.check(header.file(), gaps.size());
          }
        }
        previous = bits;
      }
    }
    // Open inputs rest at a code other than zero, and a return to it is no event. A code that is
    // merely held until the next one does not fill nine tenths of the time.
    Set<String> resting = new HashSet<>();
    IntStream.range(0, durations.length)
        .filter(c -> durations[c] > 0.9 * count)
        .forEach(c -> resting.add("" + c));
    Set<Event> known = new HashSet<>(events);
    changes.stream()
        .filter(event -> !resting.contains(event.label()) && !known.contains(event))
        .forEach(events::add);
  }
}
