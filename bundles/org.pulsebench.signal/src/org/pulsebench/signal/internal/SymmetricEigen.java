package org.pulsebench.signal.internal;

import java.util.Arrays;
import java.util.Collections;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Decomposes a symmetric matrix by Householder's reflections and the implicit QL method. All its
 * work is on rows, in loops that a job has compiled already. The signs of its vectors differ from
 * those of {@link Matrices#eigen}, so it cannot replace that where they matter, as for the start of
 * ICA.
 */
public final class SymmetricEigen {
  private static final int MOST_SWEEPS = 100;

  private final double[] diagonal;

  /** Each element joins its own row with the next. */
  private final double[] beside;

  private final double[][] vectors;

  private SymmetricEigen(double[][] symmetric) {
    int n = symmetric.length;
    double[][] a = Vectors.copy(symmetric);
    diagonal = new double[n];
    beside = new double[n];
    double[][] reflections = new double[n][];
    for (int i = n - 1; i > 0; i--) {
      reflections[i] = reflect(a, i);
    }
    vectors = new double[n][n];
    for (int i = 0; i < n; i++) {
      diagonal[i] = a[i][i];
      for (int row = 0; row < i; row++) {
        Products.addRow(
            vectors[row], -Vectors.dot(reflections[i], vectors[row]), reflections[i], i);
      }
      vectors[i][i] = 1;
    }
    for (int first = 0; first < n; first++) {
      isolate(first);
    }
  }

  /** The values, largest first, and their vectors as rows. */
  public static Matrices.Eigen of(double[][] symmetric) {
    SymmetricEigen own = new SymmetricEigen(symmetric);
    for (int i = 0; i < own.diagonal.length; i++) {
      int largest = Vectors.argMax(own.diagonal, i, own.diagonal.length);
      double value = own.diagonal[largest];
      own.diagonal[largest] = own.diagonal[i];
      own.diagonal[i] = value;
      Collections.swap(Arrays.asList(own.vectors), i, largest);
    }
    return new Matrices.Eigen(own.diagonal, own.vectors);
  }

  /** Clears a row up to its neighbour, by the reflection I − v·vᵀ of the rows above. Returns v. */
  private double[] reflect(double[][] a, int i) {
    double[] v = Arrays.copyOf(a[i], i);
    double length = Vectors.norm(v);
    if (i == 1 || length < 1e-150) {
      beside[i - 1] = v[i - 1];
      return new double[i];
    }
    beside[i - 1] = -Math.copySign(length, v[i - 1]);
    v[i - 1] -= beside[i - 1];
    Vectors.scale(v, Math.sqrt(2) / Vectors.norm(v));
    double[] q = new double[i];
    for (int row = 0; row < i; row++) {
      Products.addRow(q, v[row], a[row], i);
    }
    Vectors.addScaled(q, -Vectors.dot(v, q) / 2, v);
    for (int row = 0; row < i; row++) {
      Products.addRow(a[row], -v[row], q, i);
      Products.addRow(a[row], -q[row], v, i);
    }
    return v;
  }

  /** Sweeps until the element at {@code first} is an eigenvalue. */
  private void isolate(int first) {
    for (int sweeps = 0; sweeps < MOST_SWEEPS; sweeps++) {
      int last = first;
      while (last + 1 < diagonal.length
          && !(Math.abs(beside[last])
              <= 1e-150
                  + Math.ulp(1.0) * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1])))) {
        last++;
      }
      if (last == first) {
        return;
      }
      sweep(first, last);
    }
    throw new ArithmeticException("The eigenvalues did not converge.");
  }

  /** Chases the bulge of Wilkinson's shift up a block. */
  private void sweep(int first, int last) {
    double half = (diagonal[first + 1] - diagonal[first]) / 2;
    double square = beside[first] * beside[first];
    double shift =
        diagonal[first] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
    double pivot = diagonal[last] - shift;
    double bulge = beside[last - 1];
    beside[last] = 0;
    for (int i = last - 1; i >= first; i--) {
      double radius = Math.sqrt(pivot * pivot + bulge * bulge);
      double cos = radius > 0 ? pivot / radius : 1;
      double sin = radius > 0 ? bulge / radius : 0;
      if (i + 1 < last) {
        beside[i + 1] = radius;
      }
      double turned = sin * (diagonal[i] - diagonal[i + 1]) + 2 * cos * beside[i];
      diagonal[i] -= sin * turned;
      diagonal[i + 1] += sin * turned;
      beside[i] = cos * turned - beside[i];
      pivot = beside[i];
      if (i > first) {
        bulge = sin * beside[i - 1];
        beside[i - 1] *= cos;
      }
      rotate(vectors[i], vectors[i + 1], cos, sin);
    }
  }

  private static void rotate(double[] x, double[] y, double cos, double sin) {
    for (int k = 0; k < x.length; k++) {
      double a = x[k];
      double b = y[k];
      x[k] = cos * a - sin * b;
      y[k] = sin * a + cos * b;
    }
  }
}
