package org.pulsebench.signal;

import java.util.Arrays;

/** A QR factorisation that grows and shrinks by columns, by Gram-Schmidt applied twice. */
final class OrthonormalBasis {
  private final double[][] q;
  private final double[][] r;
  private int size;

  OrthonormalBasis(int length, int capacity) {
    q = new double[capacity][length];
    r = new double[capacity][capacity];
  }

  /** Takes the longest remaining column each time, until none is longer than the tolerance. */
  static OrthonormalBasis spanning(double[][] columns, double tolerance) {
    int length = columns[0].length;
    OrthonormalBasis basis = new OrthonormalBasis(length, Math.min(length, columns.length));
    double[][] rests = Vectors.copy(columns);
    while (true) {
      double[] sizes = Arrays.stream(rests).mapToDouble(Vectors::norm).toArray();
      int pivot = Vectors.argMax(sizes, 0, sizes.length);
      if (sizes[pivot] < tolerance || !basis.add(rests[pivot], 1e-12)) {
        return basis;
      }
      double[] added = basis.vector(basis.size() - 1);
      for (double[] rest : rests) {
        Vectors.addScaled(rest, -Vectors.dot(added, rest), added);
      }
    }
  }

  int size() {
    return size;
  }

  double[] vector(int index) {
    return q[index];
  }

  /** Appends a column, unless less than {@code tolerance} of it lies outside the present span. */
  boolean add(double[] column, double tolerance) {
    if (size == q.length) {
      return false;
    }
    double[] rest = q[size];
    double[] shares = r[size];
    System.arraycopy(column, 0, rest, 0, rest.length);
    Arrays.fill(shares, 0);
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < size; k++) {
        double share = Vectors.dot(q[k], rest);
        Vectors.addScaled(rest, -share, q[k]);
        shares[k] += share;
      }
    }
    double length = Vectors.norm(rest);
    if (!(length > tolerance * Vectors.norm(column))) {
      return false;
    }
    Vectors.scale(rest, 1 / length);
    shares[size++] = length;
    return true;
  }

  /** Keeps only the first columns. */
  void truncate(int count) {
    size = count;
  }

  /** The coordinates of {@code y} in the orthonormal vectors. */
  double[] project(double[] y) {
    double[] coordinates = new double[size];
    for (int k = 0; k < size; k++) {
      coordinates[k] = Vectors.dot(q[k], y);
    }
    return coordinates;
  }

  /** What remains of {@code y} outside the span. */
  double[] residual(double[] y) {
    double[] rest = y.clone();
    for (int k = 0; k < size; k++) {
      Vectors.addScaled(rest, -Vectors.dot(q[k], rest), q[k]);
    }
    return rest;
  }

  /** The least-squares weights of the columns. */
  double[] solve(double[] y) {
    double[] weights = project(y);
    for (int k = size - 1; k >= 0; k--) {
      weights[k] /= r[k][k];
      for (int i = 0; i < k; i++) {
        weights[i] -= weights[k] * r[k][i];
      }
    }
    return weights;
  }
}
