package org.pulsebench.statistics;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Robust standard errors of least squares on rows that subjects share. GEE is that, once its
 * working correlation is taken out of the columns and the residuals.
 */
final class Sandwich {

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

  /** Liang and Zeger's covariance, with Wald's tests. */
  Coefficients plain(double[] values) {
    double[][] scores =
        Arrays.stream(weights)
            .map(
                own ->
                    subjects.stream()
                        .mapToDouble(rows -> Vectors.dot(part(own, rows), part(residuals, rows)))
                        .toArray())
            .toArray(double[][]::new);
    return new Coefficients(
        values,
        Matrices.gram(scores),
        contrasts -> Coefficients.Reference.of(Double.POSITIVE_INFINITY));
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

  /** Bell and McCaffrey's covariance, with tests that allow for its own uncertainty. */
  Coefficients corrected(double[] values) {
    double[][] basis = Matrices.span(columns, 0);
    return new BellMcCaffrey(
            subjects.stream()
                .map(
                    rows ->
                        Arrays.stream(basis).map(row -> part(row, rows)).toArray(double[][]::new))
                .toList(),
            Matrices.timesTransposed(weights, basis))
        .of(values, subjects.stream().map(rows -> part(residuals, rows)).toList());
  }

  private static double[] part(double[] column, List<Integer> rows) {
    return rows.stream().mapToDouble(i -> column[i]).toArray();
  }
}
