package org.pulsebench.report;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.signal.Vectors;

/** Colours as they look without one kind of cone, by the matrices of Machado et al. 2009. */
class PaletteTest {
  private static final double[][][] PROTAN_DEUTAN_TRITAN = {
    {
      {0.152286, 1.052583, -0.204868},
      {0.114503, 0.786281, 0.099216},
      {-0.003882, -0.048116, 1.051998}
    },
    {
      {0.367322, 0.860646, -0.227968},
      {0.280085, 0.672501, 0.047413},
      {-0.011820, 0.042940, 0.968881}
    },
    {
      {1.255528, -0.076749, -0.178779},
      {-0.078411, 0.930809, 0.147602},
      {0.004733, 0.691367, 0.303900}
    }
  };

  /** From linear sRGB to XYZ, as shares of white. */
  private static final double[][] XYZ = {
    {0.4339, 0.3762, 0.1899}, {0.2126, 0.7152, 0.0722}, {0.0177, 0.1095, 0.8728}
  };

  private static double[] times(double[][] matrix, double[] color) {
    return Arrays.stream(matrix)
        .mapToDouble(row -> Math.max(0, Math.min(1, Vectors.dot(row, color))))
        .toArray();
  }

  private static double[] lab(int rgb, double[][] eye) {
    double[] linear =
        IntStream.of(16, 8, 0)
            .mapToDouble(shift -> (rgb >> shift & 0xff) / 255.0)
            .map(c -> c <= 0.04045 ? c / 12.92 : Math.pow((c + 0.055) / 1.055, 2.4))
            .toArray();
    double[] f =
        Arrays.stream(times(XYZ, times(eye, linear)))
            .map(t -> t > 0.008856 ? Math.cbrt(t) : 7.787 * t + 16.0 / 116)
            .toArray();
    return new double[] {116 * f[1] - 16, 500 * (f[0] - f[1]), 200 * (f[1] - f[2])};
  }

  /** In CIELAB, where about 2 can just be seen, for the eye to which they are most alike. */
  private static double difference(int a, int b) {
    return Arrays.stream(PROTAN_DEUTAN_TRITAN)
        .mapToDouble(
            eye -> {
              double[] apart = lab(a, eye);
              Vectors.addScaled(apart, -1, lab(b, eye));
              return Vectors.norm(apart);
            })
        .min()
        .orElseThrow();
  }

  @Test
  void conditionsAndPolaritiesStayApartForColourBlindReaders() {
    assertTrue(difference(0xd62728, 0x2ca02c) < 10, "the usual red and green do not");
    for (int a = 0; a < 7; a++) {
      for (int b = 0; b < a; b++) {
        assertTrue(difference(Palette.series(a), Palette.series(b)) > 15, a + " and " + b);
      }
      assertNotEquals(Palette.pen(a, 1), Palette.pen(a + 7, 1));
    }
    assertTrue(difference(Palette.diverging(-0.3), Palette.diverging(0.3)) > 15);
    assertTrue(difference(Palette.diverging(-1), Palette.diverging(1)) > 15);
  }
}
