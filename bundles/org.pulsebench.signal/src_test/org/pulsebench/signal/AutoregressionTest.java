package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AutoregressionTest {
  @Test
  void burgMatchesTheSumsWorkedOut() {
    // k₁ = −2·(2 + 8 + 12)/(29 + 21); the errors are then f = 2.24, −0.52 and b = −0.76, −1.52.
    double second =
        -2
            * (2.24 * -0.76 + -0.52 * -1.52)
            / (2.24 * 2.24 + 0.52 * 0.52 + 0.76 * 0.76 + 1.52 * 1.52);
    assertArrayEquals(
        new double[] {-0.88 * (1 + second), second},
        Autoregression.burg(new double[] {1, 2, 4, 3}, 2),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void aSineOnAnOffsetIsContinued(int direction) {
    Random random = new Random(1);
    double[] truth =
        IntStream.range(0, 420)
            .mapToDouble(i -> 5000 + Math.sin(0.3 * i) + 0.01 * random.nextGaussian())
            .toArray();
    double[] x = truth.clone();
    Arrays.fill(x, 200, 220, Double.NaN);
    Autoregression.extend(x, direction > 0 ? 200 : 219, direction, 20, 120);
    assertArrayEquals(truth, x, 0.06);
  }

  @Test
  void aConstantStaysOne() {
    double[] x = {3, 3, 3, 3, 3, 3, 0, 0};
    Autoregression.extend(x, 6, 1, 2, 20);
    assertArrayEquals(new double[] {3, 3}, Arrays.copyOfRange(x, 6, 8));
  }
}
