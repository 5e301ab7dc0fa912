package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Generalised estimating equations for a normal response, with geepack's moment estimates. */
final class Gee {
  private static final int MOST_ITERATIONS = 200;

  private Gee() {}

  static Fit fit(
      Design design,
      double[] y,
      List<List<Integer>> subjects,
      SubjectCounts counts,
      boolean smallSample,
      Context context) {
    if (subjects.size() < 2) {
      throw new InputException(
          "GEE needs at least two subjects. Check the column that --subject names.");
    }

    double[][] x = design.columns().toArray(double[][]::new);
    double lowest = -1.0 / Math.max(1, subjects.stream().mapToInt(List::size).max().orElse(1) - 1);
    double alpha = 0;
    for (int iteration = 0; ; iteration++) {
      double now = alpha;
      double[][] weighted =
          Arrays.stream(x).map(column -> weigh(column, subjects, now)).toArray(double[][]::new);
      double[][] bread =
          Matrices.invertCovariance(
              Arrays.stream(x)
                  .map(column -> Matrices.times(weighted, column))
                  .toArray(double[][]::new));
      double[] beta = Matrices.times(bread, Matrices.times(weighted, y));
      double[] residuals = y.clone();
      Vectors.addScaled(residuals, -1, design.predict(beta));
      double estimated = correlation(residuals, subjects);
      alpha = Math.max(0.999 * lowest, Math.min(0.9999, estimated));
      boolean settled = Math.abs(alpha - now) < 1e-10;
      if (settled || iteration == MOST_ITERATIONS) {
        if (alpha != estimated) {
          context.report(
              FindingCode.FIT_NOT_CONVERGED.of(
                  "The working correlation of "
                      + Numbers.brief(estimated)
                      + " is not possible for these groups, and was held at its limit."));
        }
        Sandwich sandwich =
            new Sandwich(
                Arrays.stream(x)
                    .map(column -> whiten(column, subjects, now))
                    .toArray(double[][]::new),
                whiten(residuals, subjects, now),
                subjects);
        Coefficients coefficients = smallSample ? sandwich.corrected(beta) : sandwich.plain(beta);
        List<Estimate> estimates = new ArrayList<>(coefficients.estimates(design.names()));
        if (smallSample) {
          counts.checkCorrected(estimates, context);
        } else {
          counts.checkPlain(design.names(), sandwich, context);
        }
        estimates.add(Estimate.untested("correlation", alpha));
        estimates.add(Estimate.untested("scale", Vectors.dot(residuals, residuals) / y.length));
        return new Fit(
            "Generalised estimating equations",
            "Generalised estimating equations (Liang and Zeger 1986) with an exchangeable working"
                + " correlation were fitted to "
                + counts.describe()
                + ". Standard errors are robust (sandwich), "
                + (smallSample
                    ? "with the correction CR2 for small samples (Bell and McCaffrey 2002), and"
                        + " tests are t-tests with Satterthwaite's degrees of freedom."
                    : "and tests are Wald z-tests."),
            estimates,
            Optional.of(coefficients),
            y,
            design.predict(beta),
            false,
            settled);
      }
    }
  }

  /** The inverse of the working correlation times a column, up to a constant. */
  private static double[] weigh(double[] column, List<List<Integer>> subjects, double alpha) {
    double[] weighted = column.clone();
    for (List<Integer> rows : subjects) {
      double shared =
          alpha / (1 + (rows.size() - 1) * alpha) * rows.stream().mapToDouble(i -> column[i]).sum();
      rows.forEach(i -> weighted[i] -= shared);
    }
    return weighted;
  }

  /** The square root of {@link #weigh}, after which a subject's rows are uncorrelated. */
  private static double[] whiten(double[] column, List<List<Integer>> subjects, double alpha) {
    double[] white = column.clone();
    for (List<Integer> rows : subjects) {
      double shared =
          (1 - Math.sqrt((1 - alpha) / (1 + (rows.size() - 1) * alpha)))
              * rows.stream().mapToDouble(i -> column[i]).sum()
              / rows.size();
      rows.forEach(i -> white[i] -= shared);
    }
    return white;
  }

  private static double correlation(double[] residuals, List<List<Integer>> subjects) {
    double squares = Vectors.dot(residuals, residuals);
    double products =
        subjects.stream()
                .mapToDouble(
                    rows -> Math.pow(rows.stream().mapToDouble(i -> residuals[i]).sum(), 2))
                .sum()
            - squares;
    double pairs = subjects.stream().mapToDouble(rows -> rows.size() * (rows.size() - 1.0)).sum();
    return pairs == 0 ? 0 : products / pairs / (squares / residuals.length);
  }
}
