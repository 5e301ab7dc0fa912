package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The loops that are laid out for vector instructions, against plain ones. */
class ScalarTwinsTest {
  private final Random random = new Random(1);

  private double[][] noise(int count, int length) {
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(length).toArray())
        .limit(count)
        .toArray(double[][]::new);
  }

  @Test
  void aFilterAcrossTracesGivesEachWhatItGetsAlone() {
    for (int round = 0; round < 50; round++) {
      double[][] traces = noise(1 + random.nextInt(40), 1 + random.nextInt(200));
      IirFilter filter =
          round % 2 == 0 ? IirFilter.pass(1 + round % 5, 0.01, 0.2) : IirFilter.stop(2, 0.1, 0.12);
      int pad = random.nextInt(100);
      assertArrayEquals(
          Stream.of(traces).map(trace -> filter.apply(trace, pad)).toArray(),
          filter.applyAll(traces, pad));
    }
  }

  @Test
  void aProductIsThePlainSum() {
    for (int inner = 1; inner < 14; inner++) {
      double[][] a = noise(3, inner);
      double[][] b = noise(inner, 37);
      double[][] plain = new double[3][37];
      for (int cell = 0; cell < 3 * 37; cell++) {
        for (int k = 0; k < inner; k++) {
          plain[cell / 37][cell % 37] += a[cell / 37][k] * b[k][cell % 37];
        }
      }
      assertArrayEquals(plain, Matrices.times(a, b));
    }
  }

  /**
   * Columns that only rise or only fall carry the median as far as it can go, and huge values of
   * both signs overflow a difference.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 21, 37, 100, 203})
  void aMedianThatForgetsItsOuterLayersIsThatOfSorting(int count) {
    double[][] rows = noise(count, 6);
    RunningMedian running = new RunningMedian(values -> change -> change.accept(values), count);
    for (int n = 0; n < count; n++) {
      rows[n] =
          DoubleStream.of(
                  n,
                  -n,
                  1e37 * rows[n][2],
                  Math.rint(rows[n][3]),
                  n < count / 2 ? n : -n,
                  rows[n][5])
              .map(value -> (float) value)
              .toArray();
      double[] sorted =
          Stream.of(Matrices.transpose(Arrays.copyOf(rows, n + 1)))
              .mapToDouble(
                  column ->
                      Arrays.stream(column)
                          .sorted()
                          .skip((column.length - 1) / 2)
                          .limit(2 - column.length % 2)
                          .average()
                          .orElseThrow())
              .toArray();
      assertArrayEquals(sorted, running.medianWith(rows[n]), 1e-12);
      running.add(rows[n]);
      assertArrayEquals(sorted, running.median(), 1e-12);
    }
  }

  @Test
  void aQuantileIsThatOfSorting() {
    for (int round = 0; round < 2000; round++) {
      int levels = round % 2 == 0 ? 4 : 1000;
      double[] x =
          random
              .ints(1 + random.nextInt(60), 0, levels)
              .mapToDouble(k -> k == 1 ? Double.NaN : k)
              .toArray();
      double[] sorted = Arrays.stream(x).filter(value -> !Double.isNaN(value)).sorted().toArray();
      double fraction = random.nextInt(9) / 8.0;
      double rank = fraction * (sorted.length - 1);
      double expected =
          sorted.length == 0
              ? Double.NaN
              : (1 - rank % 1) * sorted[(int) rank] + rank % 1 * sorted[(int) Math.ceil(rank)];
      assertEquals(expected, Vectors.quantile(x, fraction), 1e-9);
    }
  }

  @Test
  void aBoxcarIsTheWeightedMeanOfItsWindow() {
    for (int round = 0; round < 500; round++) {
      double[] x = noise(1, 1 + random.nextInt(20))[0];
      double width = 0.2 + 15 * random.nextDouble();
      double[] smooth = Smoothing.boxcar(x, width);
      for (int i = 0; i < x.length; i++) {
        double[] weights = new double[x.length];
        for (int j = 0; j < x.length; j++) {
          weights[j] = Math.max(0, Math.min(1, width / 2 + 0.5 - Math.abs(j - i)));
        }
        assertEquals(Vectors.dot(weights, x) / Arrays.stream(weights).sum(), smooth[i], 1e-12);
      }
    }
  }
}
