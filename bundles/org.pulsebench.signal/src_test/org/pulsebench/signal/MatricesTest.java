package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatricesTest {
  @Test
  void eigenvectorsAndInverseMeetTheirDefinitions() {
    Random random = new Random(1);
    double[][] m =
        Matrices.gram(
            Stream.generate(() -> random.doubles(12, -1, 1).toArray())
                .limit(7)
                .toArray(double[][]::new));
    Matrices.Eigen eigen = Matrices.eigen(m);
    double[][] diagonal = Matrices.sandwich(eigen.vectors(), m);
    double[][] identity = Matrices.times(m, Matrices.invertCovariance(m));
    for (int i = 0; i < 7; i++) {
      assertTrue(i == 0 || eigen.values()[i] < eigen.values()[i - 1]);
      for (int j = 0; j < 7; j++) {
        assertEquals(i == j ? eigen.values()[i] : 0, diagonal[i][j], 1e-10);
        assertEquals(i == j ? 1 : 0, identity[i][j], 1e-10);
      }
    }
  }

  @Test
  void concordanceGivesTheValueOfShesCode() {
    assertEquals(
        0.729616,
        Vectors.concordance(
            new double[] {103, 82, 116, 102, 99, 98, 104, 62, 97, 107},
            new double[] {109, 65, 106, 102, 105, 100, 107, 85, 101, 110}),
        1e-6);
  }

  @Test
  void aSingularCovarianceIsMendedAndAnIndefiniteOneRefused() {
    double[][] singular = {{1, 1}, {1, 1}};
    assertEquals(1, Matrices.sandwich(singular, Matrices.invertCovariance(singular))[0][1], 1e-2);
    assertThrows(
        ArithmeticException.class,
        () -> Matrices.invertCovariance(new double[][] {{1, 5}, {5, 1}}));
  }
}
