package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Robust standard errors of least squares on rows that subjects share. GEE is that, once its
 * working correlation is taken out of the columns and the residuals.
 */
final class Sandwich {
  /**
   * A direction with a leverage this near 1 is the subject's own, and has no residual to rescale.
   */
  private static final double OWN = 1e-9;

  private final List<List<Integer>> subjects;
  private final double[][] columns;
  private final double[] residuals;

  /** For each coefficient, the weights with which it sums the rows. */
  private final double[][] weights;

  Sandwich(double[][] columns, double[] residuals, List<List<Integer>> subjects) {
    this.columns = columns;
    this.residuals = residuals;
    this.subjects = subjects;
    weights = Matrices.times(Matrices.invertCovariance(Matrices.gram(columns)), columns);
  }

  /** Liang and Zeger's standard error, with a z-test. */
  Estimate plain(int k, String term, double value) {
    return new Estimate(
        term,
        value,
        Vectors.norm(
            subjects.stream()
                .mapToDouble(rows -> Vectors.dot(part(weights[k], rows), part(residuals, rows)))
                .toArray()),
        Double.POSITIVE_INFINITY);
  }

  /**
   * How many subjects of equal influence would carry a coefficient as evenly as the real ones do.
   */
  double effectiveSubjects(int k) {
    double[] shares =
        subjects.stream()
            .mapToDouble(rows -> Math.pow(Vectors.norm(part(weights[k], rows)), 2))
            .toArray();
    return Math.pow(Arrays.stream(shares).sum(), 2) / Vectors.dot(shares, shares);
  }

  /**
   * Bell and McCaffrey's standard errors (CR2), which undo the shrinking of each subject's
   * residuals by its leverage, with Satterthwaite's degrees of freedom under the working
   * correlation.
   */
  List<Estimate> corrected(List<String> terms, double[] values) {
    double[][] basis = Matrices.span(columns, 0);
    List<double[][]> own =
        subjects.stream()
            .map(rows -> Arrays.stream(basis).map(row -> part(row, rows)).toArray(double[][]::new))
            .toList();
    List<Matrices.Eigen> leverages =
        own.stream().map(rows -> Matrices.eigen(Matrices.gram(rows))).toList();
    List<Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      double[] contrast = Matrices.times(basis, weights[k]);
      double[][] shared = new double[subjects.size()][];
      double variance = 0;
      double trace = 0;
      double squares = 0;
      for (int s = 0; s < subjects.size(); s++) {
        double[] adjusted = LeastSquares.combine(own.get(s), inflated(contrast, leverages.get(s)));
        variance += Math.pow(Vectors.dot(adjusted, part(residuals, subjects.get(s))), 2);
        // The subjects' terms have the covariance diag(|adjusted|²) − shared·sharedᵀ.
        shared[s] = Matrices.times(own.get(s), adjusted);
        double whole = Vectors.dot(adjusted, adjusted);
        double fitted = Vectors.dot(shared[s], shared[s]);
        trace += whole - fitted;
        squares += whole * (whole - 2 * fitted);
      }
      double[][] cross = Matrices.gram(Matrices.transpose(shared));
      double df = trace * trace / (squares + Matrices.dot(cross, cross));
      estimates.add(new Estimate(terms.get(k), values[k], Math.sqrt(variance), df >= 1 ? df : 1));
    }
    return estimates;
  }

  /** Multiplies by (I − leverage) to the power of −½. */
  private static double[] inflated(double[] contrast, Matrices.Eigen leverage) {
    double[] along = Matrices.times(leverage.vectors(), contrast);
    Arrays.setAll(
        along,
        j -> leverage.values()[j] > 1 - OWN ? 0 : along[j] / Math.sqrt(1 - leverage.values()[j]));
    return LeastSquares.combine(leverage.vectors(), along);
  }

  private static double[] part(double[] column, List<Integer> rows) {
    return rows.stream().mapToDouble(i -> column[i]).toArray();
  }
}
