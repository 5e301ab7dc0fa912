package org.pulsebench.signal.internal;

/**
 * Products of matrices. Two rows of the result take four rows of the right factor at a time, which
 * halves the loads.
 */
public final class Products {
  private Products() {}

  /** Row by row, since an array of two dimensions is made by a slow call into the JVM. */
  public static double[][] zeros(int rows, int columns) {
    double[][] matrix = new double[rows][];
    for (int i = 0; i < rows; i++) {
      matrix[i] = new double[columns];
    }
    return matrix;
  }

  /**
   * The product a·b. Rows of a that are shorter than b is high end in zeros, as those of a lower
   * triangle do.
   */
  public static double[][] of(double[][] a, double[][] b) {
    return product(a, b, false);
  }

  /** The product a·b where it is known to be symmetric, for half the work. */
  public static double[][] symmetric(double[][] a, double[][] b) {
    double[][] product = product(a, b, true);
    for (int i = 0; i < product.length; i++) {
      mirror(product, i);
    }
    return product;
  }

  /** Copies a row up to the diagonal into its column. */
  public static void mirror(double[][] matrix, int i) {
    double[] row = matrix[i];
    for (int j = 0; j < i; j++) {
      matrix[j][i] = row[j];
    }
  }

  private static double[][] product(double[][] a, double[][] b, boolean onlyLower) {
    double[][] product = zeros(a.length, a.length == 0 ? 0 : b[0].length);
    for (int i = 0; i < a.length; i += 2) {
      int next = Math.min(i + 1, a.length - 1);
      addRows(
          product[i],
          next > i ? product[next] : new double[b[0].length],
          a[i],
          a[next],
          b,
          onlyLower ? next + 1 : b[0].length);
    }
    return product;
  }

  private static void addRows(
      double[] x, double[] y, double[] p, double[] q, double[][] b, int length) {
    int both = Math.min(b.length, Math.min(p.length, q.length)) / 4 * 4;
    for (int k = 0; k < both; k += 4) {
      addBlock(x, y, p, q, b, k, length);
    }
    addRest(x, p, b, both, length);
    addRest(y, q, b, both, length);
  }

  private static void addRest(double[] x, double[] p, double[][] b, int from, int length) {
    for (int k = from; k < Math.min(p.length, b.length); k++) {
      addRow(x, p[k], b[k], length);
    }
  }

  static void addRow(double[] x, double weight, double[] row, int length) {
    for (int i = 0; i < length; i++) {
      x[i] += weight * row[i];
    }
  }

  /** The JIT vectorises a loop of this size only with the launchers' limit for unrolling. */
  private static void addBlock(
      double[] x, double[] y, double[] p, double[] q, double[][] b, int k, int length) {
    double[] b0 = b[k];
    double[] b1 = b[k + 1];
    double[] b2 = b[k + 2];
    double[] b3 = b[k + 3];
    double p0 = p[k];
    double p1 = p[k + 1];
    double p2 = p[k + 2];
    double p3 = p[k + 3];
    double q0 = q[k];
    double q1 = q[k + 1];
    double q2 = q[k + 2];
    double q3 = q[k + 3];
    for (int i = 0; i < length; i++) {
      double s = b0[i];
      double t = b1[i];
      double u = b2[i];
      double v = b3[i];
      x[i] = x[i] + p0 * s + p1 * t + p2 * u + p3 * v;
      y[i] = y[i] + q0 * s + q1 * t + q2 * u + q3 * v;
    }
  }
}
