package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class InnerProductsTest {
  @Test
  void everyShapeGivesThePlainSums() {
    Random random = new Random(2);
    for (int round = 0; round < 200; round++) {
      int length = random.nextInt(12);
      double[][] a = new double[1 + random.nextInt(9)][];
      double[][] b = new double[1 + random.nextInt(9)][];
      Arrays.setAll(a, i -> random.doubles(length).toArray());
      Arrays.setAll(b, i -> random.doubles(length).toArray());
      check(a, b, Matrices.timesTransposed(a, b));
      check(a, a, Matrices.gram(a));
    }
  }

  private static void check(double[][] a, double[][] b, double[][] products) {
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        double sum = 0;
        for (int k = 0; k < a[i].length; k++) {
          sum += a[i][k] * b[j][k];
        }
        assertEquals(sum, products[i][j], 1e-12);
      }
    }
  }
}
