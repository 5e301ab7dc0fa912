package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RecentReadsTest {
  @Test
  void aRangeIsReadOnceUntilItIsTheOldestThatDoesNotFit() {
    List<Long> reads = new ArrayList<>();
    Recording source =
        new Recording(
            Montage.of("C3"),
            1000,
            100,
            (from, count) -> {
              reads.add(from);
              return new double[][] {
                LongStream.range(from, from + count).asDoubleStream().toArray()
              };
            });
    Recording cached = new RecentReads(2 * 3 * Double.BYTES).around(source);
    for (long from : new long[] {0, 10, 0, 20, 0, 10}) {
      double[] trace = cached.read(from, 3)[0];
      assertArrayEquals(new double[] {from, from + 1, from + 2}, trace);
      trace[0] = -1;
    }
    assertEquals(List.of(0L, 10L, 20L, 10L), reads);
  }
}
