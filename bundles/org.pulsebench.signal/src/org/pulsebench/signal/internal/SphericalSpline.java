package org.pulsebench.signal.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.signal.Legendre;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Interpolates a field on a sphere (Perrin et al. 1989).
 *
 * @param stiffness the order m
 * @param smoothing what is added to the diagonal
 */
public record SphericalSpline(int stiffness, double smoothing) {
  private static final int DEGREES = 50;

  /** For each wanted direction from the centre, the weights of the values at the known ones. */
  public double[][] weights(double[][] wanted, double[][] known) {
    double[][] among = kernel(known, known);
    IntStream.range(0, among.length).forEach(i -> among[i][i] += smoothing);
    double[][] inverse = Matrices.invertCovariance(among);
    double[][] weights = Matrices.times(kernel(wanted, known), inverse);
    // The spline's constant makes each row add up to one, whatever the reference.
    double[] level = Arrays.stream(inverse).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    for (double[] row : weights) {
      Vectors.addScaled(row, (1 - Arrays.stream(row).sum()) / Arrays.stream(level).sum(), level);
    }
    return weights;
  }

  private double[][] kernel(double[][] rows, double[][] columns) {
    double[] series =
        IntStream.rangeClosed(1, DEGREES)
            .mapToDouble(k -> (2 * k + 1) / Math.pow(k * (k + 1.0), stiffness) / (4 * Math.PI))
            .toArray();
    return Arrays.stream(rows)
        .map(
            a ->
                Arrays.stream(columns)
                    .mapToDouble(b -> Legendre.series(series, cosine(a, b)))
                    .toArray())
        .toArray(double[][]::new);
  }

  /** A point at the centre is as far from all others. */
  private static double cosine(double[] a, double[] b) {
    double lengths = Vectors.norm(a) * Vectors.norm(b);
    return lengths > 0 ? Vectors.dot(a, b) / lengths : 1;
  }
}
