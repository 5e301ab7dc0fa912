package org.pulsebench.mapper.spectral;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** The two numerical parts of spectral clustering, both without chance. */
final class Clustering {
  private static final int MOST_ITERATIONS = 1000;

  private Clustering() {}

  /**
   * The eigenvector of the second smallest eigenvalue of I − D⁻¹W. Only that one is needed, so it
   * is found by power iteration, whose cost is quadratic in the number of points and not cubic.
   */
  static double[] secondEigenvector(double[][] points, double sigma) {
    int count = points.length;
    double[][] affinity = Matrices.gram(points);
    double[] squares = IntStream.range(0, count).mapToDouble(i -> affinity[i][i]).toArray();
    double[] degrees = new double[count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        affinity[i][j] =
            Math.exp(-(squares[i] + squares[j] - 2 * affinity[i][j]) / (2 * sigma * sigma));
        degrees[i] += affinity[i][j];
      }
    }
    double total = Arrays.stream(degrees).sum();
    double[] vector = new Random(1).doubles(count, -1, 1).toArray();
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] next = Matrices.times(affinity, vector);
      // The first eigenvector is constant; the others are orthogonal to it under the degrees.
      double level = Arrays.stream(next).sum() / total;
      Arrays.setAll(next, i -> next[i] / degrees[i] - level);
      Vectors.scale(next, 1 / Math.max(Double.MIN_NORMAL, Vectors.norm(next)));
      Vectors.addScaled(vector, -1, next);
      if (Vectors.norm(vector) < 1e-7) {
        return next;
      }
      vector = next;
    }
    return vector;
  }

  /**
   * Where k-means with two clusters divides numbers: in one dimension, every split can be tried.
   */
  static double twoMeansBoundary(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double total = Arrays.stream(sorted).sum();
    double below = 0;
    double best = Double.NEGATIVE_INFINITY;
    double boundary = sorted[0];
    for (int count = 1; count < sorted.length; count++) {
      below += sorted[count - 1];
      double lower = below / count;
      double upper = (total - below) / (sorted.length - count);
      double between = (upper - lower) * (upper - lower) * count * (sorted.length - count);
      if (between > best) {
        best = between;
        boundary = (lower + upper) / 2;
      }
    }
    return boundary;
  }
}
