package org.pulsebench.signal;

import org.pulsebench.signal.internal.Products;

/**
 * The inner products of many rows. Taken two by four, each value is loaded once for several of
 * them.
 */
final class InnerProducts {
  private InnerProducts() {}

  /** Of a symmetric product, only the lower half is computed. */
  static double[][] of(double[][] a, double[][] b, boolean isSymmetric) {
    double[][] products = Products.zeros(a.length, b.length);
    double[] sums = new double[8];
    for (int i = 0; i < a.length; i += 2) {
      int rows = Math.min(2, a.length - i);
      for (int j = 0; j < (isSymmetric ? i + rows : b.length); j += 4) {
        block(a[i], a[i + rows - 1], b, j, sums);
        for (int row = 0; row < rows; row++) {
          System.arraycopy(sums, 4 * row, products[i + row], j, Math.min(4, b.length - j));
        }
      }
    }
    for (int i = 0; isSymmetric && i < a.length; i++) {
      for (int j = 0; j < i; j++) {
        products[j][i] = products[i][j];
      }
    }
    return products;
  }

  /** Beyond the last row of b, that row is taken again. */
  private static void block(double[] x, double[] y, double[][] b, int first, double[] sums) {
    double[] p = b[first];
    double[] q = b[Math.min(first + 1, b.length - 1)];
    double[] r = b[Math.min(first + 2, b.length - 1)];
    double[] s = b[Math.min(first + 3, b.length - 1)];
    double xp = 0;
    double xq = 0;
    double xr = 0;
    double xs = 0;
    double yp = 0;
    double yq = 0;
    double yr = 0;
    double ys = 0;
    for (int k = 0; k < x.length; k++) {
      xp += x[k] * p[k];
      yp += y[k] * p[k];
      xq += x[k] * q[k];
      yq += y[k] * q[k];
      xr += x[k] * r[k];
      yr += y[k] * r[k];
      xs += x[k] * s[k];
      ys += y[k] * s[k];
    }
    sums[0] = xp;
    sums[1] = xq;
    sums[2] = xr;
    sums[3] = xs;
    sums[4] = yp;
    sums[5] = yq;
    sums[6] = yr;
    sums[7] = ys;
  }
}
