package org.pulsebench.signal;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** Linear least squares by truncated singular value decomposition, for many signals. */
public final class LeastSquares {
  private final double[][] pseudoInverse;

  /**
   * Prepares for columns of one length.
   *
   * @param columns one array for each column of the model
   * @param cutoff singular values below this share of the largest are dropped
   * @throws ArithmeticException if the decomposition does not converge
   */
  public LeastSquares(double[][] columns, double cutoff) {
    int length = columns[0].length;
    DMatrixRMaj matrix = CommonOps_DDRM.transpose(new DMatrixRMaj(columns), null);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(length, columns.length, true, true, true);
    if (!svd.decompose(matrix)) {
      throw new ArithmeticException("The singular value decomposition did not converge.");
    }
    double[][] left = svd.getU(new DMatrixRMaj(), true).get2DData();
    double[][] right = svd.getV(new DMatrixRMaj(), true).get2DData();
    double[] values = Arrays.copyOf(svd.getSingularValues(), svd.numberOfSingularValues());
    double floor = cutoff * values[Vectors.argMax(values, 0, values.length)];
    pseudoInverse = new double[columns.length][length];
    for (int k = 0; k < values.length; k++) {
      for (int j = 0; j < columns.length && values[k] > floor; j++) {
        Vectors.addScaled(pseudoInverse[j], right[k][j] / values[k], left[k]);
      }
    }
  }

  /**
   * {@return the shortest vector of weights, one for each column, that fits {@code y} best}
   *
   * @param y a signal as long as the columns
   */
  public double[] solve(double[] y) {
    return Matrices.times(pseudoInverse, y);
  }

  /**
   * {@return the sum of the columns, each times its weight}
   *
   * @param columns arrays of one length
   * @param weights one for each column; missing ones count as zero
   */
  public static double[] combine(double[][] columns, double[] weights) {
    double[] sum = new double[columns[0].length];
    Vectors.addCombination(
        sum,
        weights.length == columns.length ? weights : Arrays.copyOf(weights, columns.length),
        columns,
        0,
        sum.length);
    return sum;
  }
}
