package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

class DiagnosticsTest {
  private static Evoked trace(DoubleUnaryOperator byMs) {
    TimeAxis times = TimeAxis.spanning(-100, 400, 1000);
    return Evoked.of(
        Montage.of("Cz"),
        times,
        new double[][] {Arrays.stream(times.timesMs()).map(byMs).toArray()});
  }

  @Test
  void chiSquaredStopsWhereTheTableSays() {
    // The variance before is 96/95, so each later sample adds 1.46995. The 5% point of χ² is 43.77
    // for 30 degrees of freedom and 42.56 for 29; 30 samples give 44.10, and 29 give 42.63, and 28
    // give 41.16 < 41.34.
    Evoked evoked =
        trace(
            ms -> (Math.round(ms) % 2 == 0 ? 1 : -1) * (ms < 0 ? 1 : Math.sqrt(1.46995 * 96 / 95)));
    assertEquals(27, ChiSquared.acceptedUntilMs(evoked, 0));
    assertEquals(0, ChiSquared.acceptedUntilMs(trace(ms -> ms < 0 ? Math.sin(ms) : 50), 0));
  }

  @Test
  void shapesAreToldApart() {
    DecayShape power = DecayShape.of(trace(ms -> ms < 1 ? 0 : -9000 / (ms * ms))).get(0);
    assertEquals(-2, power.tailSlope(), 1e-9);
    assertTrue(power.powerLawR2() > 0.9999 && power.exponentialR2() < 0.999);
    DecayShape exponential = DecayShape.of(trace(ms -> 900 * Math.exp(-Math.abs(ms) / 5))).get(0);
    assertTrue(exponential.exponentialR2() > 0.9999 && exponential.powerLawR2() < 0.999);
    assertEquals(List.of(), DecayShape.of(trace(ms -> 500 * Math.cos(ms / 5))));
  }

  @Test
  void folderNamesAreHarmlessAndDistinct() {
    assertEquals(
        List.of("rec", "rec-2", "a_b_"),
        ComparedMethods.folderNames(List.of("x/rec.vhdr", "y/rec.edf", "a;b$.csv")));
  }
}
