package org.pulsebench.mapper.spectral;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.signal.Vectors;

class ClusteringTest {
  @Test
  void theEigenvectorMatchesNumPy() {
    double[][] points = {{0, 0}, {1, 0.5}, {0.5, 2}, {4, 1}, {5, 3}};
    double[] vector = Clustering.secondEigenvector(points, 2);
    Vectors.scale(vector, Math.signum(vector[4]));
    assertArrayEquals(
        new double[] {-0.324748, -0.239255, -0.255410, 0.419832, 0.771882}, vector, 1e-5);
  }

  @Test
  void noOtherSplitHasLessScatter() {
    Random random = new Random(1);
    for (int round = 0; round < 50; round++) {
      double[] values = random.doubles(2 + random.nextInt(30)).map(v -> v * v * v).toArray();
      double best = scatter(values, Clustering.twoMeansBoundary(values));
      Arrays.stream(values).forEach(other -> assertTrue(best <= scatter(values, other) + 1e-12));
    }
  }

  private static double scatter(double[] values, double boundary) {
    double sum = 0;
    for (boolean above : new boolean[] {true, false}) {
      double[] part = Arrays.stream(values).filter(v -> v > boundary == above).toArray();
      double mean = Arrays.stream(part).average().orElse(0);
      sum += Arrays.stream(part).map(v -> (v - mean) * (v - mean)).sum();
    }
    return sum;
  }
}
