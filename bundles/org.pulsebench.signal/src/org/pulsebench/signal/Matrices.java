package org.pulsebench.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.pulsebench.signal.internal.Products;

/** Small dense matrices as arrays of rows. */
public final class Matrices {
  private Matrices() {}

  /**
   * The eigenvalues of a symmetric matrix, largest first.
   *
   * @param values in falling order
   * @param vectors a row for each value, of length one
   */
  public record Eigen(double[] values, double[][] vectors) {}

  /**
   * {@return the product a·b, m × n}
   *
   * @param a m × k
   * @param b k × n
   */
  public static double[][] times(double[][] a, double[][] b) {
    return Products.of(a, b);
  }

  /**
   * {@return the product a·x, of m values}
   *
   * @param a m × n
   * @param x n values
   */
  public static double[] times(double[][] a, double[] x) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = Vectors.dot(a[i], x);
    }
    return product;
  }

  /**
   * {@return the product a·bᵀ, m × n: the inner product of each row of a with each row of b}
   *
   * @param a m × k
   * @param b n × k
   * @since 0.3
   */
  public static double[][] timesTransposed(double[][] a, double[][] b) {
    return InnerProducts.of(a, b, false);
  }

  /**
   * {@return the product a·m·aᵀ: a covariance m, seen through the rows of a}
   *
   * @param a k × n
   * @param m n × n
   */
  public static double[][] sandwich(double[][] a, double[][] m) {
    return times(times(a, m), transpose(a));
  }

  /**
   * {@return the product a·aᵀ}
   *
   * @param a rows of one length
   */
  public static double[][] gram(double[][] a) {
    return InnerProducts.of(a, a, true);
  }

  /**
   * {@return the transpose}
   *
   * @param a at least one row
   */
  public static double[][] transpose(double[][] a) {
    double[][] flipped = Products.zeros(a[0].length, a.length);
    for (int i = 0; i < a.length; i++) {
      setColumn(flipped, i, a[i]);
    }
    return flipped;
  }

  private static void setColumn(double[][] matrix, int column, double[] values) {
    for (int j = 0; j < matrix.length; j++) {
      matrix[j][column] = values[j];
    }
  }

  /**
   * Adds {@code factor} times {@code m} to {@code target}, in place.
   *
   * @param target is changed
   * @param factor multiplies {@code m}
   * @param m of the target's shape
   * @return the target
   */
  public static double[][] addScaled(double[][] target, double factor, double[][] m) {
    for (int i = 0; i < target.length; i++) {
      Vectors.addScaled(target[i], factor, m[i]);
    }
    return target;
  }

  /**
   * {@return the sum of matrices of one shape, each times its weight}
   *
   * @param matrices at least one
   * @param weights one for each matrix
   */
  public static double[][] combine(List<double[][]> matrices, double[] weights) {
    double[][] sum = Products.zeros(matrices.get(0).length, matrices.get(0)[0].length);
    double[] used = Arrays.copyOf(weights, matrices.size());
    double[][] rows = new double[used.length][];
    for (int i = 0; i < sum.length; i++) {
      for (int k = 0; k < rows.length; k++) {
        rows[k] = matrices.get(k)[i];
      }
      Vectors.addCombination(sum[i], used, rows, 0, sum[i].length);
    }
    return sum;
  }

  /**
   * {@return the sum of the element-wise products: for symmetric matrices, the trace of their
   * product}
   *
   * @param a any matrix
   * @param b one of the same shape
   */
  public static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += Vectors.dot(a[i], b[i]);
    }
    return sum;
  }

  /**
   * {@return the inverse of a covariance matrix} If rounding has left it not quite positive
   * definite, its diagonal is raised by the smallest share that mends that.
   *
   * @param m a symmetric matrix; it is not changed
   * @throws ArithmeticException if that does not make it positive definite
   */
  public static double[][] invertCovariance(double[][] m) {
    for (double share = 0; share < 1; share = Math.max(1e-13, 100 * share)) {
      Optional<double[][]> inverse = Cholesky.inverse(m, 1 + share);
      if (inverse.isPresent()) {
        return inverse.get();
      }
    }
    throw new ArithmeticException("A covariance matrix is not positive definite.");
  }

  /**
   * Decomposes a symmetric matrix.
   *
   * @param symmetric is not changed
   * @return its eigenvalues, largest first, with their vectors
   * @throws ArithmeticException if the decomposition does not converge
   */
  public static Eigen eigen(double[][] symmetric) {
    EigenDecomposition_F64<DMatrixRMaj> solver =
        DecompositionFactory_DDRM.eig(symmetric.length, true, true);
    if (!solver.decompose(new DMatrixRMaj(symmetric))) {
      throw new ArithmeticException("The eigenvalues did not converge.");
    }
    List<Integer> order =
        IntStream.range(0, symmetric.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -solver.getEigenvalue(k).real))
            .toList();
    return new Eigen(
        order.stream().mapToDouble(k -> solver.getEigenvalue(k).real).toArray(),
        order.stream().map(k -> solver.getEigenVector(k).data).toArray(double[][]::new));
  }

  /**
   * Finds a basis of the space that some rows span.
   *
   * @param rows at least one, all of one length
   * @param tolerance the Euclidean length, in the rows' unit, below which what is left of a row
   *     adds no direction
   * @return orthonormal rows, as many as the rank at this tolerance
   */
  public static double[][] span(double[][] rows, double tolerance) {
    OrthonormalBasis basis = OrthonormalBasis.spanning(rows, tolerance);
    return IntStream.range(0, basis.size()).mapToObj(basis::vector).toArray(double[][]::new);
  }

  /**
   * {@return the rows without their parts along orthonormal directions}
   *
   * @param rows are not changed
   * @param directions orthonormal rows of the same length
   */
  public static double[][] projectOut(double[][] rows, double[][] directions) {
    double[][] rests = Vectors.copy(rows);
    for (double[] rest : rests) {
      for (double[] direction : directions) {
        Vectors.addScaled(rest, -Vectors.dot(direction, rest), direction);
      }
    }
    return rests;
  }
}
