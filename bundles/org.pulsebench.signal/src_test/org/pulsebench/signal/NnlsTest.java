package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NnlsTest {
  private static double[][] exponentials(int length, double... taus) {
    return Arrays.stream(taus)
        .mapToObj(
            tau -> IntStream.rangeClosed(1, length).mapToDouble(t -> Math.exp(-t / tau)).toArray())
        .toArray(double[][]::new);
  }

  private static double[] threeInNoise(double[][] columns, Random random) {
    double[] y = DoubleStream.generate(random::nextGaussian).limit(columns[0].length).toArray();
    for (int k = 0; k < 3; k++) {
      Vectors.addScaled(y, 1000 * random.nextGaussian(), columns[random.nextInt(columns.length)]);
    }
    return y;
  }

  @Test
  void agreesWithScipy() {
    double[] y =
        IntStream.rangeClosed(1, 40)
            .mapToDouble(
                t ->
                    5 * Math.exp(-t / 2.0)
                        - Math.exp(-t / 20.0)
                        + 2 * Math.exp(-t / 6.0)
                        + 0.1 * Math.sin(t))
            .toArray();
    Nnls.Solution fit =
        new Nnls(exponentials(40, 1, 3, 9, 27)).problem(y).solve(new double[] {1, 1, 1, -1});
    assertArrayEquals(
        new double[] {
          2.2301515403999144, 4.9433420089599975, 0.1577633867400773, -0.6405288457887285
        },
        fit.weights(),
        1e-8);
    assertEquals(0.4554100929879638, fit.residualNorm(), 1e-9);
  }

  @Test
  void meetsTheOptimalityConditionsOnNearlyCollinearColumns() {
    Random random = new Random(1);
    double[][] columns =
        exponentials(150, IntStream.range(0, 120).mapToDouble(k -> Math.pow(1.06, k)).toArray());
    Nnls nnls = new Nnls(columns);
    for (int round = 0; round < 40; round++) {
      double[] y = threeInNoise(columns, random);
      int flip = random.nextInt(120);
      double[] signs = IntStream.range(0, 120).mapToDouble(k -> k < flip ? 1 : -1).toArray();
      Nnls.Solution fit = nnls.problem(y).solve(signs);
      double[] residual = y.clone();
      Vectors.addScaled(residual, -1, LeastSquares.combine(columns, fit.weights()));
      assertEquals(Vectors.norm(residual), fit.residualNorm(), 1e-6);
      for (int k = 0; k < 120; k++) {
        double gradient = signs[k] * Vectors.dot(columns[k], residual);
        assertTrue(signs[k] * fit.weights()[k] >= 0);
        assertTrue(
            (fit.weights()[k] == 0 ? gradient : Math.abs(gradient)) < 1e-5, "gradient " + gradient);
      }
    }
  }

  @Test
  void truncatedLeastSquaresSharesTheWeightBetweenEqualColumns() {
    double[][] columns = {{1, 2, 3}, {1, 2, 3 + 1e-9}};
    assertArrayEquals(
        new double[] {2, 2}, new LeastSquares(columns, 1e-4).solve(new double[] {4, 8, 12}), 1e-6);
  }

  @Test
  void logBinsCoverTheRangeAndAverageAnExponentialExactly() {
    LogBins bins = new LogBins(10, 13, 1000, 50);
    double[] trace =
        IntStream.range(0, 1000).mapToDouble(i -> Math.exp(-(i - 13) / 40.0)).toArray();
    assertArrayEquals(bins.average(trace), bins.exponential(40), 1e-13);
    assertEquals(987, IntStream.range(0, bins.count()).map(bins::width).sum());
    assertEquals(1, bins.width(0));
  }

  @Test
  void aSeriesOfFitsEqualsFitsFromScratch() {
    Random random = new Random(2);
    double[][] columns =
        exponentials(150, IntStream.range(0, 60).mapToDouble(k -> Math.pow(1.12, k)).toArray());
    Nnls nnls = new Nnls(columns);
    for (int round = 0; round < 20; round++) {
      double[] y = threeInNoise(columns, random);
      Function<double[], Nnls.Solution> series = nnls.problem(y).series();
      for (int fit = 0; fit < 8; fit++) {
        int flip = random.nextInt(60);
        int end = random.nextInt(61);
        double[] signs =
            IntStream.range(0, 60).mapToDouble(k -> k >= end ? 0 : k < flip ? 1 : -1).toArray();
        Nnls.Solution warm = series.apply(signs);
        Nnls.Solution cold = nnls.problem(y).solve(signs);
        assertEquals(cold.residualNorm(), warm.residualNorm(), 1e-6);
        assertArrayEquals(
            LeastSquares.combine(columns, cold.weights()),
            LeastSquares.combine(columns, warm.weights()),
            1e-3);
        for (int k = 0; k < 60; k++) {
          assertTrue(warm.weights()[k] == 0 || signs[k] * warm.weights()[k] > 0);
        }
      }
    }
  }
}
