package org.pulsebench.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Degrees of freedom for fixed effects, from how well the data fix each one's variance. */
final class Satterthwaite {
  private static final double STEP = 1e-3;

  private Satterthwaite() {}

  /** Derivatives are central differences, in θ and the logarithm of σ. */
  static double[] df(Likelihood likelihood, double[] theta, double sigma) {
    int size = theta.length + 1;
    double[] centre = Arrays.copyOf(theta, size);
    centre[size - 1] = Math.log(sigma);
    double[] steps =
        IntStream.range(0, size)
            .mapToDouble(i -> STEP * (i < theta.length ? Math.max(1, Math.abs(theta[i])) : 1))
            .toArray();
    double[][] curvature = new double[size][size];
    double[][] slopes = new double[size][];
    for (int i = 0; i < size; i++) {
      slopes[i] = variances(likelihood, moved(centre, i, steps[i]));
      Vectors.addScaled(slopes[i], -1, variances(likelihood, moved(centre, i, -steps[i])));
      Vectors.scale(slopes[i], 0.5);
      for (int j = 0; j <= i; j++) {
        for (int corner = 0; corner < 4; corner++) {
          int first = corner < 2 ? 1 : -1;
          int second = corner % 2 == 0 ? 1 : -1;
          double[] point = moved(moved(centre, i, first * steps[i]), j, second * steps[j]);
          curvature[i][j] +=
              first
                  * second
                  / 4.0
                  * likelihood.deviance(
                      likelihood.solve(Arrays.copyOf(point, size - 1)),
                      Math.exp(2 * point[size - 1]));
        }
        curvature[j][i] = curvature[i][j];
      }
    }
    // A singular fit has flat directions, along which no variance changes either.
    Matrices.Eigen eigen = Matrices.eigen(curvature);
    double[][] along = Matrices.times(eigen.vectors(), slopes);
    double[] df = variances(likelihood, centre);
    Arrays.setAll(
        df,
        k ->
            df[k]
                * df[k]
                / IntStream.range(0, size)
                    .filter(i -> eigen.values()[i] > 1e-3 * STEP * STEP)
                    .mapToDouble(i -> along[i][k] * along[i][k] / eigen.values()[i])
                    .sum());
    return df;
  }

  private static double[] moved(double[] point, int index, double step) {
    double[] moved = point.clone();
    moved[index] += step;
    return moved;
  }

  private static double[] variances(Likelihood likelihood, double[] point) {
    double[][] covariance = likelihood.solve(Arrays.copyOf(point, point.length - 1)).covariance();
    return IntStream.range(0, covariance.length)
        .mapToDouble(k -> covariance[k][k] * Math.exp(2 * point[point.length - 1]))
        .toArray();
  }
}
