package org.pulsebench.core.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.signal.Vectors;

class SsepPeaksTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-20, 80, 2000);
  private static final double[] FRONTNESS = {
    1, 0.6, 0.2, -0.1, -0.3, -0.5, -0.6, -0.7, -0.8, -0.9, -1
  };

  private static double bell(double ms, double at, double width) {
    return Math.exp(-0.5 * Math.pow((ms - at) / width, 2));
  }

  /** The far field differs between channels, but has no reversal. */
  private static Evoked response(double firstMs, double secondMs, double second, double farField) {
    double[][] samples = new double[FRONTNESS.length][];
    Arrays.setAll(
        samples,
        c ->
            Arrays.stream(TIMES.timesMs())
                .map(
                    ms ->
                        FRONTNESS[c] * (bell(ms, firstMs, 2.5) - second * bell(ms, secondMs, 3))
                            + farField * (1 + 0.01 * c) * bell(ms, 14.5, 1.5))
                .toArray());
    return Evoked.of(
        Montage.of(
            IntStream.range(0, samples.length).mapToObj(c -> "E" + c).toArray(String[]::new)),
        TIMES,
        samples);
  }

  @Test
  void theFlankOfALateFirstPeakIsNotTheSecond() {
    SsepPeaks peaks = SsepPeaks.of(response(24, 40, 0.4, 0));
    assertEquals(24, TIMES.timeMs(peaks.first()), 0.01);
    assertEquals(40, TIMES.timeMs(peaks.second()), 0.01);
  }

  @Test
  void theFlankOfALargeFarFieldIsNotTheFirst() {
    assertEquals(22, TIMES.timeMs(SsepPeaks.of(response(22, 35, 1, 5)).first()), 0.01);
  }

  @Test
  void balancingFindsTheZeroLineUnderAnyReference() {
    Evoked response = response(20, 35, 1, 0);
    double[][] shifted = response.samples();
    Arrays.stream(shifted).forEach(trace -> Vectors.addScaled(trace, -1, response.trace(1)));
    Evoked balanced = SsepPeaks.of(response).balanced(response.withSamples(shifted));
    IntStream.range(0, shifted.length)
        .forEach(c -> assertArrayEquals(response.trace(c), balanced.trace(c), 1e-12));
  }
}
