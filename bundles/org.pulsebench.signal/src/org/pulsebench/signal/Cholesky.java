package org.pulsebench.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.pulsebench.signal.internal.Products;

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
    double[][] w = Products.zeros(n, n);
    for (int i = 0; i < n; i++) {
      u[i] = column(m, i, i, n);
      u[i][i] *= diagonalFactor;
      double[] weights = column(u, i, 0, i);
      Vectors.scale(weights, -1);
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
    // In WᵀW, only the last rows of the triangle reach a column.
    Collections.reverse(Arrays.asList(w));
    double[][] columns = new double[n][];
    for (int i = 0; i < n; i++) {
      columns[i] = column(w, i, 0, n - i);
    }
    return Optional.of(Products.symmetric(columns, w));
  }

  /** Up to a row, and zero before another. */
  private static double[] column(double[][] m, int index, int from, int to) {
    double[] column = new double[to];
    for (int k = from; k < to; k++) {
      column[k] = m[k][index];
    }
    return column;
  }
}
