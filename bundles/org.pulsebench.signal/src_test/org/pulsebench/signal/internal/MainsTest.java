package org.pulsebench.signal.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MainsTest {
  /** With a decay a hundred times the mains, and a random phase in each trace. */
  private static double[] powers(double rateHz, double hz, int harmonic, double uv) {
    Random random = new Random(3);
    int stimulus = (int) (0.1 * rateHz);
    double[][] traces = new double[32][(int) (0.8 * rateHz)];
    for (double[] trace : traces) {
      double phase = 7 * random.nextDouble();
      Arrays.setAll(
          trace,
          i ->
              random.nextGaussian()
                  + uv * Math.sin(phase + 2 * Math.PI * harmonic * hz * i / rateHz)
                  + (i < stimulus ? 0 : 200 * Math.exp((stimulus - i) / rateHz / 0.03)));
    }
    return new Mains(rateHz, traces[0].length, stimulus, 2 * stimulus).powers(List.of(traces));
  }

  @ParameterizedTest
  @CsvSource({
    "1000,50,1",
    "1000,60,1",
    "2048,59.8,1",
    "4800,50.2,1",
    "5000,60,3",
    "5000,50,3",
    "250,60,1"
  })
  void findsTheFrequencyAlsoFromAHarmonicAlone(double rateHz, double hz, int harmonic) {
    double[] powers = powers(rateHz, hz, harmonic, 2);
    assertEquals(Math.round(hz), Mains.frequencyHz(powers));
    assertTrue(Mains.isClear(powers));
  }

  @Test
  void nothingStandsOutWithoutMains() {
    assertFalse(Mains.isClear(powers(5000, 50, 1, 0)));
  }
}
