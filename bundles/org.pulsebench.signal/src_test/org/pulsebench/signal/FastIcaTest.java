package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FastIcaTest {
  private static double[][] mixed(double[]... mixing) {
    double[][] sources = new double[3][2000];
    Arrays.setAll(sources[0], n -> Math.signum(Math.sin(0.031 * n)));
    Arrays.setAll(sources[1], n -> n % 97 / 48.0 - 1);
    Arrays.setAll(sources[2], n -> Math.pow(Math.sin(0.17 * n), 5));
    return Matrices.times(mixing, sources);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void thePatternsMatchScikitLearnFromAnyStart(long seed) {
    FastIca ica =
        FastIca.of(
            mixed(new double[] {3, 1, 0.5}, new double[] {1, -2, 1}, new double[] {0.5, 1, 2}),
            seed,
            1e-13,
            500,
            done -> {});
    assertTrue(ica.hasConverged());
    assertArrayEquals(new double[] {3.0002534, 0.9949136, 0.4995765}, ica.patterns()[0], 1e-5);
    assertArrayEquals(new double[] {-0.5981870, 1.1571985, -0.5856335}, ica.patterns()[1], 1e-5);
    assertArrayEquals(new double[] {0.2483209, 0.4932215, 0.9921113}, ica.patterns()[2], 1e-5);
  }

  @Test
  void averageReferencedDataHasOneSourceLessAndComesBackWhole() {
    double[][] data =
        mixed(
            new double[] {3, 1, 0.5},
            new double[] {1, -2, 1},
            new double[] {0.5, 1, 2},
            new double[] {-4.5, 0, -3.5});
    FastIca ica = FastIca.of(data, 1, 1e-4, 100, done -> {});
    assertEquals(3, ica.patterns().length);
    double[][] back =
        Matrices.times(Matrices.transpose(ica.patterns()), Matrices.times(ica.unmixing(), data));
    IntStream.range(0, 4).forEach(c -> assertArrayEquals(data[c], back[c], 1e-9));
  }
}
