package org.pulsebench.statistics;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * What every linear model gives, and from which all its tests follow.
 *
 * @param reference for independent contrasts, one to a row, the distribution of their test
 */
record Coefficients(
    double[] values,
    double[][] covariance,
    Function<double[][], Coefficients.Reference> reference) {
  /**
   * Contrasts whose correlations have an eigenvalue below this carry no information of their own.
   */
  private static final double SINGULAR = 1e-10;

  /** Wald's statistic for each contrast, times the scale, follows F with this denominator. */
  record Reference(double df, double scale) {
    static Reference of(double df) {
      return new Reference(df, 1);
    }

    /** Of Hotelling's T², whose covariance was estimated with the given degrees of freedom. */
    static Reference hotelling(double df, int contrasts) {
      return new Reference(df - contrasts + 1, (df - contrasts + 1) / df);
    }
  }

  /** A weighted sum of the coefficients. */
  Estimate estimate(String term, double[] weights) {
    return Estimate.of(
        term,
        Vectors.dot(weights, values),
        Math.sqrt(Math.max(0, Vectors.dot(weights, Matrices.times(covariance, weights)))),
        reference.apply(new double[][] {weights}).df());
  }

  /** Each coefficient by itself. */
  List<Estimate> estimates(List<String> names) {
    return IntStream.range(0, values.length)
        .mapToObj(k -> estimate(names.get(k), unit(k)))
        .toList();
  }

  /** The weights that pick one coefficient. */
  double[] unit(int k) {
    double[] weights = new double[values.length];
    weights[k] = 1;
    return weights;
  }

  /** Whether all contrasts are zero. Empty if the subjects are too few to test so many. */
  Optional<FTest> test(double[][] contrasts) {
    double[][] scaled = Vectors.copy(contrasts);
    for (double[] row : scaled) {
      double variance = Vectors.dot(row, Matrices.times(covariance, row));
      if (!(variance > 0)) {
        return Optional.empty();
      }
      Vectors.scale(row, 1 / Math.sqrt(variance));
    }
    double[][] correlations = Matrices.sandwich(scaled, covariance);
    if (Matrices.eigen(correlations).values()[scaled.length - 1] < SINGULAR) {
      return Optional.empty();
    }
    double[] t = Matrices.times(scaled, values);
    double wald = Vectors.dot(t, Matrices.times(Matrices.invertCovariance(correlations), t));
    Reference own = reference.apply(contrasts);
    return own.df() > 0
        ? Optional.of(new FTest(own.scale() * wald / t.length, t.length, own.df()))
        : Optional.empty();
  }
}
