package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

class GroupTest {
  private static Evoked ramps(double rateHz, double[] uvPerMs, String... channels) {
    TimeAxis times = TimeAxis.spanning(-20, 200, rateHz);
    return Evoked.of(
        Montage.of(channels),
        times,
        Arrays.stream(uvPerMs)
            .mapToObj(slope -> Arrays.stream(times.timesMs()).map(ms -> slope * ms).toArray())
            .toArray(double[][]::new));
  }

  @Test
  void theSinglePulsesResponseIsMatchedByChannelAndTime() {
    Evoked pairs = ramps(1000, new double[3], "C3", "Cz", "Pz");
    Evoked singles = ramps(500, new double[] {1, 2}, "Cz", "C3");
    Evoked left =
        new Group("pairs", pairs, 1, k -> pairs.samples())
            .plusShifted(100, Optional.of(singles))
            .mean();
    int at = left.times().from(31);
    assertEquals(-2 * 131, left.value(0, at), 1e-9);
    assertEquals(-131, left.value(1, at), 1e-9);
    assertEquals(Double.NaN, left.value(2, at));
  }
}
