package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Degrees of freedom for fixed effects, from how well the data fix each one's variance. */
final class Satterthwaite {
  private static final double STEP = 1e-3;

  private final double[][] covariance;

  /** How the covariance changes along each independent direction of the variance parameters. */
  private final List<double[][]> changes = new ArrayList<>();

  /** Derivatives are central differences, in θ and the logarithm of σ. */
  Satterthwaite(Likelihood likelihood, double[] theta, double sigma) {
    int size = theta.length + 1;
    double[] centre = Arrays.copyOf(theta, size);
    centre[size - 1] = Math.log(sigma);
    double[] steps =
        IntStream.range(0, size)
            .mapToDouble(i -> STEP * (i < theta.length ? Math.max(1, Math.abs(theta[i])) : 1))
            .toArray();
    double[][] curvature = new double[size][size];
    List<double[][]> slopes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      slopes.add(
          Matrices.addScaled(
              covariance(likelihood, moved(centre, i, steps[i])),
              -1,
              covariance(likelihood, moved(centre, i, -steps[i]))));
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
    for (int i = 0; i < size && eigen.values()[i] > 1e-3 * STEP * STEP; i++) {
      double[] weights = eigen.vectors()[i].clone();
      Vectors.scale(weights, 0.5 / Math.sqrt(eigen.values()[i]));
      changes.add(Matrices.combine(slopes, weights));
    }
    covariance = covariance(likelihood, centre);
  }

  Coefficients of(double[] beta) {
    return new Coefficients(
        beta, covariance, contrasts -> Coefficients.Reference.of(df(contrasts)));
  }

  /** Fai and Cornelius: the F whose mean is that of the uncorrelated contrasts' squared t. */
  private double df(double[][] contrasts) {
    if (contrasts.length == 1) {
      return df(contrasts[0]);
    }
    double[] each =
        Arrays.stream(
                Matrices.times(
                    Matrices.eigen(Matrices.sandwich(contrasts, covariance)).vectors(), contrasts))
            .mapToDouble(this::df)
            .toArray();
    double least = Arrays.stream(each).min().orElseThrow();
    double mean = Arrays.stream(each).map(df -> 1 / (1 - 2 / df)).sum();
    // Up to two degrees of freedom, F has no mean.
    return least <= 2 ? least : 2 * mean / (mean - each.length);
  }

  private double df(double[] contrast) {
    ToDoubleFunction<double[][]> squared =
        matrix -> Math.pow(Vectors.dot(contrast, Matrices.times(matrix, contrast)), 2);
    return squared.applyAsDouble(covariance) / changes.stream().mapToDouble(squared).sum();
  }

  private static double[] moved(double[] point, int index, double step) {
    double[] moved = point.clone();
    moved[index] += step;
    return moved;
  }

  private static double[][] covariance(Likelihood likelihood, double[] point) {
    double[][] covariance = likelihood.solve(Arrays.copyOf(point, point.length - 1)).covariance();
    Arrays.stream(covariance)
        .forEach(row -> Vectors.scale(row, Math.exp(2 * point[point.length - 1])));
    return covariance;
  }
}
