package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The expected values are those of SciPy's sosfiltfilt, with Butterworth sections and padlen 1199.
 */
class IirFilterTest {
  private static final double RATE = 2400;

  private static void assertFilters(IirFilter filter, double tolerance, double... expected) {
    double[] x =
        IntStream.range(0, 1200)
            .mapToDouble(
                n -> Math.sin(0.002 * n * n / 8) + 0.3 * Math.cos(0.13 * n) + 2 + n / 500.0)
            .toArray();
    double[] y = filter.apply(x, 1199);
    assertArrayEquals(expected, new double[] {y[0], y[300], y[777], y[1199]}, tolerance);
  }

  @Test
  void bandPassMatchesSciPy() {
    assertFilters(
        IirFilter.pass(4, 20 / RATE, 300 / RATE), 1e-8, 0, -0.402180803413, 0.401795119321, 0);
  }

  @Test
  void bandStopMatchesSciPy() {
    assertFilters(
        IirFilter.stop(2, 48 / RATE, 52 / RATE),
        1e-8,
        2.300505485435,
        2.300432477529,
        3.671203874006,
        5.454638715103);
  }

  @Test
  void lowAndHighPassMatchSciPy() {
    assertFilters(
        IirFilter.pass(3, 0, 100 / RATE),
        1e-8,
        2.3,
        2.199109462554,
        3.822884257330,
        5.455697048618);
    assertFilters(
        IirFilter.pass(2, 1 / RATE, 0.5),
        1e-8,
        0.078978045210,
        -0.548060556034,
        0.015225073672,
        -0.042720731829);
  }

  @Test
  void anImpulseStaysWhereItWas() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      double low = 0.01 + 0.1 * random.nextDouble();
      double[] x = new double[4001];
      x[2000] = 1;
      double[] y = IirFilter.pass(1 + random.nextInt(5), low, low + 0.2).apply(x, 0);
      assertEquals(2000, Vectors.argMax(y, 0, y.length));
      IntStream.range(0, 100).forEach(k -> assertEquals(y[2000 - k], y[2000 + k], 1e-9));
    }
  }
}
