package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ResamplerTest {
  /** SciPy scales all phases of its kernel together, which leaves them a little apart from one. */
  @Test
  void itMatchesSciPy() {
    double[] x =
        IntStream.range(0, 1200)
            .mapToDouble(n -> Math.sin(0.002 * n * n / 8) + 0.3 * Math.cos(0.13 * n))
            .toArray();
    double[] y = new Resampler(0, 5, 240).apply(x);
    assertArrayEquals(
        new double[] {0.8710949, -0.4950066, 0.7446711},
        new double[] {y[20], y[100], y[177]},
        1e-6);
    y = new Resampler(0, 4.8, 250).apply(x);
    assertArrayEquals(
        new double[] {1.0425274, 1.0979151, -1.2485343},
        new double[] {y[20], y[101], y[177]},
        1e-4);
  }

  @Test
  void whatWouldAliasIsGoneAndAnOffsetStays() {
    Random random = new Random(1);
    for (int round = 0; round < 30; round++) {
      double step = 2 + 20 * random.nextDouble();
      double cycles = (0.62 + 0.3 * random.nextDouble()) / step;
      double[] x =
          IntStream.range(0, 3000)
              .mapToDouble(i -> 1e5 + Math.sin(2 * Math.PI * cycles * i))
              .toArray();
      Arrays.stream(new Resampler(400 + random.nextDouble(), step, 50).apply(x))
          .forEach(value -> assertEquals(1e5, value, 0.003));
    }
  }
}
