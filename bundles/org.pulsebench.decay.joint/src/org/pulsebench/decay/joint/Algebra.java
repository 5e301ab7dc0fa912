package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Products;

/** Small pieces of matrix algebra that the model needs in several places. Rows are traces. */
final class Algebra {
  private Algebra() {}

  static double[][] matrix(int rows, int columns, Entry entry) {
    double[][] matrix = new double[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        matrix[i][j] = entry.at(i, j);
      }
    }
    return matrix;
  }

  /** One element of a matrix. */
  @FunctionalInterface
  interface Entry {
    double at(int row, int column);
  }

  static double[][] diagonal(double[] values) {
    return matrix(values.length, values.length, (i, j) -> i == j ? values[i] : 0);
  }

  static double[][] sum(double[][] a, double factor, double[][] b) {
    return Matrices.addScaled(Vectors.copy(a), factor, b);
  }

  static double[][] scaled(double[][] a, double factor) {
    return Matrices.addScaled(new double[a.length][a[0].length], factor, a);
  }

  /** Adds a constant to every element and another to the diagonal, in place. */
  static double[][] raise(double[][] a, double everywhere, double onDiagonal) {
    double[] ones = Noise.filled(a.length, 1);
    for (int i = 0; i < a.length; i++) {
      Vectors.addScaled(a[i], everywhere, ones);
      a[i][i] += onDiagonal;
    }
    return a;
  }

  /** Adds factor·x·xᵀ, in place. */
  static double[][] addOuter(double[][] a, double factor, double[] x) {
    for (int i = 0; i < a.length; i++) {
      Vectors.addScaled(a[i], factor * x[i], x);
    }
    return a;
  }

  /** The product aᵀ·a. */
  static double[][] scatter(double[][] a) {
    return Products.symmetric(Matrices.transpose(a), a);
  }

  static double meanDiagonal(double[][] a) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i][i]).average().orElse(0);
  }

  /** A covariance scaled so that its diagonal is one on average. */
  static double[][] normalised(double[][] a) {
    return scaled(a, 1 / Math.max(1e-300, meanDiagonal(a)));
  }

  static double[][] symmetric(double[][] a) {
    return matrix(a.length, a.length, (i, j) -> (a[i][j] + a[j][i]) / 2);
  }

  /**
   * The symmetric matrix whose rows begin with the given ones, which reach at least the diagonal.
   */
  static double[][] mirrored(double[][] lower) {
    double[][] whole = new double[lower.length][];
    for (int i = 0; i < whole.length; i++) {
      whole[i] = Arrays.copyOf(lower[i], whole.length);
      Products.mirror(whole, i);
    }
    return whole;
  }

  /** A power of a covariance matrix; −0.5 whitens. */
  static double[][] power(Matrices.Eigen eigen, double exponent) {
    double floor = Math.max(1e-300, 1e-14 * eigen.values()[0]);
    double[] powers =
        Arrays.stream(eigen.values())
            .map(value -> Math.pow(Math.max(value, floor), exponent))
            .toArray();
    double[][] vectors = eigen.vectors();
    return Matrices.times(
        matrix(vectors[0].length, vectors.length, (i, k) -> vectors[k][i] * powers[k]), vectors);
  }

  static double[][] columns(double[][] a, int[] which) {
    return matrix(a.length, which.length, (i, j) -> a[i][which[j]]);
  }

  /** Orthonormal combinations of some of the bins, which none of the unwanted shapes enters. */
  static double[][] contrasts(int bins, int[] used, List<double[]> unwanted) {
    if (used.length <= unwanted.size()) {
      return new double[0][];
    }
    double[][] units = matrix(used.length, bins, (i, j) -> used[i] == j ? 1 : 0);
    double[][] inUsed = Matrices.times(columns(unwanted.toArray(double[][]::new), used), units);
    return Matrices.span(Matrices.projectOut(units, Matrices.span(inUsed, 1e-6)), 1e-3);
  }

  /** Multiplies by another array, in place. */
  static double[] elementwise(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      a[i] *= b[i];
    }
    return a;
  }

  /** The value that has this many smaller ones. */
  static double ranked(double[] values, int rank) {
    double between = Vectors.quantile(values, (rank + 0.5) / (values.length - 1));
    return Arrays.stream(values).filter(value -> value <= between).max().orElseThrow();
  }

  /** The rows end to end. */
  static double[] flat(double[][] a) {
    double[] all = new double[a.length * a[0].length];
    for (int i = 0; i < a.length; i++) {
      System.arraycopy(a[i], 0, all, i * a[i].length, a[i].length);
    }
    return all;
  }
}
