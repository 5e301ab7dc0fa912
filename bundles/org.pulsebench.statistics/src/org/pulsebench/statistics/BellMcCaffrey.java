package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The robust covariance CR2, which undoes the shrinking of each subject's residuals by its
 * leverage. Its degrees of freedom hold under the working correlation: Satterthwaite's for one
 * contrast, and for several those of Pustejovsky and Tipton's approximate Hotelling test.
 */
final class BellMcCaffrey {
  /**
   * A direction with a leverage this near 1 is the subject's own, and has no residual to rescale.
   */
  private static final double OWN = 1e-9;

  private final List<double[][]> bases;
  private final List<Matrices.Eigen> leverages;
  private final double[][] coefficients;

  /**
   * One contrast. The terms that the subjects add to it have the covariance diag(|adjusted|²) −
   * shared·sharedᵀ.
   *
   * @param adjusted for each subject, the weights of its residuals
   * @param shared for each subject, the part of these weights that the model takes up
   */
  private record Terms(double[][] adjusted, double[][] shared) {
    double own(Terms other, int subject) {
      return Vectors.dot(adjusted[subject], other.adjusted[subject]);
    }

    double fitted(Terms other, int subject) {
      return Vectors.dot(shared[subject], other.shared[subject]);
    }

    /** The mean of the estimated covariance with another contrast. */
    double mean(Terms other) {
      return IntStream.range(0, shared.length)
          .mapToDouble(s -> own(other, s) - fitted(other, s))
          .sum();
    }

    /** Its variance. */
    double variance(Terms other) {
      double[][] cross = Matrices.times(Matrices.transpose(shared), other.shared);
      double sum = Matrices.dot(cross, cross) + Matrices.dot(cross, Matrices.transpose(cross));
      for (int s = 0; s < shared.length; s++) {
        sum +=
            own(other, s) * (own(other, s) - 2 * fitted(other, s))
                + own(this, s) * (other.own(other, s) - other.fitted(other, s))
                - other.own(other, s) * fitted(this, s);
      }
      return sum;
    }
  }

  /**
   * Prepares the correction.
   *
   * @param bases for each subject, its rows of an orthonormal basis of the model's columns
   * @param coefficients each one's weights, in that basis
   */
  BellMcCaffrey(List<double[][]> bases, double[][] coefficients) {
    this.bases = bases;
    this.coefficients = coefficients;
    leverages = bases.stream().map(rows -> Matrices.eigen(Matrices.gram(rows))).toList();
  }

  Coefficients of(double[] values, List<double[]> residuals) {
    double[][] scores = new double[values.length][];
    for (int k = 0; k < scores.length; k++) {
      double[][] adjusted = terms(coefficients[k]).adjusted();
      scores[k] =
          IntStream.range(0, adjusted.length)
              .mapToDouble(s -> Vectors.dot(adjusted[s], residuals.get(s)))
              .toArray();
    }
    return new Coefficients(values, Matrices.gram(scores), this::reference);
  }

  private Coefficients.Reference reference(double[][] contrasts) {
    // The test is defined on contrasts whose estimated covariance has the identity as its mean.
    double[][] white = Matrices.times(contrasts, coefficients);
    List<Terms> done = new ArrayList<>();
    double variances = 0;
    for (int k = 0; k < white.length; k++) {
      Terms raw = terms(white[k]);
      for (int j = 0; j < k; j++) {
        Vectors.addScaled(white[k], -raw.mean(done.get(j)), white[j]);
      }
      Terms rest = terms(white[k]);
      Vectors.scale(white[k], 1 / Math.sqrt(rest.mean(rest)));
      done.add(terms(white[k]));
      for (int j = 0; j <= k; j++) {
        variances += (j == k ? 1 : 2) * done.get(k).variance(done.get(j));
      }
    }
    double df = white.length * (white.length + 1) / variances;
    return Coefficients.Reference.hotelling(df >= 1 ? df : 1, white.length);
  }

  private Terms terms(double[] contrast) {
    Terms terms = new Terms(new double[bases.size()][], new double[bases.size()][]);
    for (int s = 0; s < bases.size(); s++) {
      terms.adjusted()[s] =
          LeastSquares.combine(bases.get(s), inflated(contrast, leverages.get(s)));
      terms.shared()[s] = Matrices.times(bases.get(s), terms.adjusted()[s]);
    }
    return terms;
  }

  /** Multiplies by (I − leverage) to the power of −½. */
  private static double[] inflated(double[] contrast, Matrices.Eigen leverage) {
    double[] along = Matrices.times(leverage.vectors(), contrast);
    Arrays.setAll(
        along,
        j -> leverage.values()[j] > 1 - OWN ? 0 : along[j] / Math.sqrt(1 - leverage.values()[j]));
    return LeastSquares.combine(leverage.vectors(), along);
  }
}
