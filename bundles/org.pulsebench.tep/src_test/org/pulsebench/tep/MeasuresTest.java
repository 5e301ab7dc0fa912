package org.pulsebench.tep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.settings.SettingsType;

class MeasuresTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 400, 1000);

  private static Measures measure(DoubleUnaryOperator byMs, int validFromMs) {
    double[][] samples =
        DoubleStream.of(1, -1, 3, 99)
            .mapToObj(
                f -> Arrays.stream(TIMES.timesMs()).map(ms -> f * byMs.applyAsDouble(ms)).toArray())
            .toArray(double[][]::new);
    Montage montage = Montage.of("C3", "Cz", "C4", "Pz");
    Evoked evoked =
        Evoked.of(montage.with(3, montage.get(3).withFault("is flat")), TIMES, samples)
            .withFirstValid(new int[] {100 + validFromMs, 0, 0, 0});
    return Measures.of(evoked, new SettingsType<>(MeasureStep.Settings.class).defaults());
  }

  @Test
  void gmfaIsTheStandardDeviationOfTheChannelsThatHoldData() {
    Measures measures = measure(ms -> 1, 20);
    assertEquals(Math.sqrt(8.0 / 3), measures.gmfa()[150], 1e-12);
    assertEquals(2, measures.gmfa()[110], 1e-12);
  }

  @Test
  void theEarlyRmsStartsWithTheDataUnlessMuchOfItsRangeIsMissing() {
    assertEquals(
        Math.sqrt(IntStream.rangeClosed(20, 80).map(ms -> ms * ms).average().orElseThrow()),
        measure(ms -> ms, 20).ofChannels().get(0).earlyRmsUv(),
        1e-9);
    assertTrue(Double.isNaN(measure(ms -> 1, 40).ofChannels().get(0).earlyRmsUv()));
  }

  @Test
  void rmsIncludesBothEnds() {
    // The sum of k² from 15 to 80 is 173880 − 1015.
    assertEquals(
        Math.sqrt(172_865.0 / 66), measure(ms -> ms, 0).ofChannels().get(0).earlyRmsUv(), 1e-12);
  }

  @Test
  void peaksHaveTheirPolarityAndASlopeHasNone() {
    Measures measures =
        measure(
            ms ->
                5 * Math.exp(-Math.pow((ms - 31) / 4, 2))
                    - 7 * Math.exp(-Math.pow((ms - 110) / 15, 2)),
            0);
    List<Measures.Peak> peaks = measures.ofChannels().get(0).peaks();
    assertEquals(31, peaks.get(1).latencyMs());
    assertEquals(-7, peaks.get(4).amplitudeUv(), 1e-9);
    assertFalse(peaks.get(0).isFound());
    assertFalse(measures.ofChannels().get(1).peaks().get(1).isFound());
  }
}
