package org.pulsebench.signal.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

class SymmetricEigenTest {
  /** Of any rank, with scales over twelve decades, and some of them diagonal already. */
  @Test
  void itRebuildsTheMatrixAndHasTheValuesOfTheLibrary() {
    Random random = new Random(4);
    for (int round = 0; round < 300; round++) {
      int size = 1 + random.nextInt(30);
      int rank = random.nextInt(size + 3);
      double[][] rows = new double[size][rank];
      for (int i = 0; i < size; i++) {
        double scale = round % 2 == 0 ? 1 : Math.pow(10, -6 * random.nextDouble());
        for (int k = 0; k < rank; k++) {
          rows[i][k] = round % 7 == 0 && k != i ? 0 : scale * random.nextGaussian();
        }
      }
      double[][] matrix = Matrices.gram(rows);
      Matrices.Eigen own = SymmetricEigen.of(matrix);
      double tolerance = 1e-13 * own.values()[0];
      assertArrayEquals(Matrices.eigen(matrix).values(), own.values(), tolerance + 1e-300);
      for (int k = 0; k < size; k++) {
        double[] expected = own.vectors()[k].clone();
        Vectors.scale(expected, own.values()[k]);
        assertArrayEquals(expected, Matrices.times(matrix, own.vectors()[k]), tolerance + 1e-300);
        double[] unit = new double[size];
        unit[k] = 1;
        assertArrayEquals(unit, Matrices.times(own.vectors(), own.vectors()[k]), 1e-13);
      }
    }
  }

  @Test
  void aMatrixThatIsNotFiniteIsRefused() {
    assertThrows(
        ArithmeticException.class,
        () -> SymmetricEigen.of(new double[][] {{1, Double.NaN}, {Double.NaN, 1}}));
  }
}
