package org.pulsebench.signal;

import java.util.Arrays;
import java.util.Optional;

/**
 * Inverts a symmetric matrix through its Cholesky factor. Every step adds rows to a row, which the
 * JIT vectorises, where a library's inner products stay scalar.
 */
final class Cholesky {
  private Cholesky() {}

  /**
   * The inverse of the matrix with its diagonal multiplied by a factor; empty unless that is
   * positive definite.
   */
  static Optional<double[][]> inverse(double[][] m, double diagonalFactor) {
    int n = m.length;
    // The matrix is UᵀU, and W is the inverse of Uᵀ.
    double[][] u = new double[n][];
    double[][] w = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] weights = new double[i];
      for (int k = 0; k < i; k++) {
        weights[k] = -u[k][i];
      }
      u[i] = new double[n];
      for (int j = i; j < n; j++) {
        u[i][j] = m[j][i];
      }
      u[i][i] *= diagonalFactor;
      Vectors.addCombination(u[i], weights, u, i, n);
      if (!(u[i][i] > 0)) {
        return Optional.empty();
      }
      double scale = 1 / Math.sqrt(u[i][i]);
      Vectors.scale(u[i], scale);
      Vectors.addCombination(w[i], weights, w, 0, i);
      w[i][i] = 1;
      Vectors.scale(w[i], scale);
    }
    return Optional.of(gramOfColumns(w));
  }

  /** WᵀW of a lower triangle, in which only the last rows reach a column. */
  private static double[][] gramOfColumns(double[][] w) {
    int n = w.length;
    double[][] lastFirst = new double[n][];
    Arrays.setAll(lastFirst, k -> w[n - 1 - k]);
    double[][] gram = new double[n][n];
    for (int i = 0; i < n; i++) {
      double[] weights = new double[n - i];
      for (int k = 0; k < weights.length; k++) {
        weights[k] = lastFirst[k][i];
      }
      Vectors.addCombination(gram[i], weights, lastFirst, 0, i + 1);
      for (int j = 0; j < i; j++) {
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }
}
