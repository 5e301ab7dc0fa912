package org.pulsebench.signal;

import java.util.Arrays;

/** A QR factorisation that grows and shrinks by columns, by Gram-Schmidt applied twice. */
final class OrthonormalBasis {
  private final double[][] q;
  private final double[][] r;
  private final int length;
  private int size;

  OrthonormalBasis(int length, int capacity) {
    q = new double[capacity][];
    r = new double[capacity][];
    this.length = length;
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
    double[] rest = Arrays.copyOf(column, length);
    double[] shares = new double[size + 1];
    for (int pass = 0; pass < 2; pass++) {
      for (int k = 0; k < size; k++) {
        double share = Vectors.dot(q[k], rest);
        Vectors.addScaled(rest, -share, q[k]);
        shares[k] += share;
      }
    }
    double outside = Vectors.norm(rest);
    if (!(outside > tolerance * Vectors.norm(column))) {
      return false;
    }
    Vectors.scale(rest, 1 / outside);
    shares[size] = outside;
    q[size] = rest;
    r[size++] = shares;
    return true;
  }

  /**
   * Takes a column out. Those after it move up, and Givens rotations make the factor triangular
   * again.
   */
  void remove(int index) {
    System.arraycopy(r, index + 1, r, index, --size - index);
    for (int k = index; k < size; k++) {
      double radius = Math.sqrt(r[k][k] * r[k][k] + r[k][k + 1] * r[k][k + 1]);
      double cos = r[k][k] / radius;
      double sin = r[k][k + 1] / radius;
      for (int j = k; j < size; j++) {
        double upper = r[j][k];
        r[j][k] = cos * upper + sin * r[j][k + 1];
        r[j][k + 1] = cos * r[j][k + 1] - sin * upper;
      }
      rotate(q[k], q[k + 1], cos, sin);
    }
  }

  private static void rotate(double[] a, double[] b, double cos, double sin) {
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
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
