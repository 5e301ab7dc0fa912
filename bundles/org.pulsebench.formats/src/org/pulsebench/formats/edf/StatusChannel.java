package org.pulsebench.formats.edf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.formats.SampleType;

/** Turns a trigger channel into events, labelled with their codes. */
final class StatusChannel {
  private static final int TRIGGER_BITS = 0xFFFF;

  /** BioSemi raises this bit where a paused recording goes on. */
  private static final int NEW_EPOCH_BIT = 0x10000;

  /** And this one while the common mode is in range; without it, no channel holds EEG. */
  private static final int CMS_BIT = 0x100000;

  private static final int BLOCK = 1 << 16;

  private StatusChannel() {}

  /** Codes rest for most of the time, while an analog line of the same name has noise. */
  static boolean holdsCodes(EdfSamples samples, EdfHeader header, EdfSignal signal)
      throws IOException {
    double[] block =
        samples.stored(signal, 0, (int) Math.min(BLOCK, header.records() * signal.perRecord()));
    DoubleUnaryOperator code =
        value -> header.type() == SampleType.INT_24 ? Math.round(value) & TRIGGER_BITS : value;
    long changes =
        IntStream.range(1, block.length)
            .filter(i -> code.applyAsDouble(block[i]) != code.applyAsDouble(block[i - 1]))
            .count();
    return 4 * changes < Math.max(100, block.length);
  }

  /**
   * Adds to the events and gaps, and returns the spans in which BioSemi's amplifier had a fault.
   */
  static List<BadSpan> read(
      EdfSamples samples, EdfHeader header, EdfSignal signal, List<Event> events, List<Long> gaps)
      throws IOException {
    long count = header.records() * signal.perRecord();
    double ratio = (double) header.perRecord() / signal.perRecord();
    long[] durations = new long[TRIGGER_BITS + 1];
    List<Event> changes = new ArrayList<>();
    List<Long> cmsChanges = new ArrayList<>();
    long inRange = 0;
    long previous = CMS_BIT;
    for (long from = 0; from < count; from += BLOCK) {
      double[] block = samples.stored(signal, from, (int) Math.min(BLOCK, count - from));
      for (int i = 0; i < block.length; i++) {
        long bits = Math.round(block[i]);
        int code = (int) (bits & TRIGGER_BITS);
        durations[code]++;
        inRange += (bits & CMS_BIT) != 0 ? 1 : 0;
        if (((bits ^ previous) & CMS_BIT) != 0) {
          cmsChanges.add(Math.round((from + i) * ratio));
          Limits.EVENTS.check(header.file(), cmsChanges.size());
        }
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
    Set<Event> known =
        events.stream().map(event -> event.withLength(0)).collect(Collectors.toSet());
    changes.stream()
        .filter(event -> !resting.contains(event.label()) && !known.contains(event))
        .forEach(events::add);
    cmsChanges.add(header.records() * header.perRecord());
    // Other programs that write BDF leave the bit low, or use it for codes.
    return IntStream.range(
            0,
            header.type() == SampleType.INT_24 && 2 * inRange > count ? cmsChanges.size() / 2 : 0)
        .mapToObj(
            k -> new BadSpan(cmsChanges.get(2 * k), cmsChanges.get(2 * k + 1), "CMS out of range"))
        .toList();
  }
}
