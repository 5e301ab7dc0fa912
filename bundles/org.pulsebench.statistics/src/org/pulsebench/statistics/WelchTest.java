package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Compares independent groups, each with a variance of its own. */
final class WelchTest {
  private WelchTest() {}

  static Fit fit(Variable factor, double[] y, Table table) {
    List<String> levels = factor.levels(table);
    int size = levels.size();
    Map<List<String>, List<Integer>> groups = table.groups(List.of(factor.column()));
    double[] means = new double[size];
    double[][] covariance = new double[size][size];
    double[] df = new double[size];
    double[] fitted = new double[y.length];
    for (int k = 0; k < size; k++) {
      List<Integer> rows = groups.getOrDefault(List.of(levels.get(k)), List.of());
      double[] own = rows.stream().mapToDouble(i -> y[i]).toArray();
      double mean = Vectors.mean(own, 0, own.length);
      double sd = Vectors.standardDeviation(own);
      if (own.length < 2 || !(sd > 1e-12 * Math.abs(mean))) {
        throw new InputException(
            "Welch's test needs values that vary in each group, but "
                + Words.quote(factor.column() + " = " + levels.get(k))
                + (own.length < 2 ? " has one row" : " has only equal ones")
                + ". Choose the groups with --where. For a column of measurements, use cor or lm.");
      }
      means[k] = mean;
      covariance[k][k] = sd * sd / own.length;
      df[k] = own.length - 1;
      rows.forEach(i -> fitted[i] = mean);
    }
    double[] variances = IntStream.range(0, size).mapToDouble(k -> covariance[k][k]).toArray();
    Coefficients coefficients =
        new Coefficients(
            means,
            covariance,
            contrasts ->
                contrasts.length == 1 ? ofOne(contrasts[0], variances, df) : ofAll(variances, df));
    List<Estimate> estimates = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      Estimate mean = coefficients.estimate("", coefficients.unit(k));
      estimates.add(
          Estimate.between("mean:" + levels.get(k), mean.value(), mean.lower(), mean.upper()));
    }
    for (int k = 1; k < size; k++) {
      double[] difference = coefficients.unit(k);
      difference[0] = -1;
      estimates.add(coefficients.estimate(factor.name() + levels.get(k), difference));
    }
    return new Fit(
        size == 2 ? "Welch's t-test" : "Welch's analysis of variance",
        "The groups, of "
            + Words.list(
                IntStream.range(0, size)
                    .mapToObj(k -> Math.round(df[k] + 1) + " (" + levels.get(k) + ")")
                    .toList())
            + ", were compared "
            + (size == 2 ? "by a" : "by Welch's analysis of variance (Welch 1951), and in pairs by")
            + " two-sided t-test"
            + (size == 2 ? "" : "s")
            + " for unequal variances (Welch 1947).",
        estimates,
        Optional.of(coefficients),
        y,
        fitted);
  }

  private static Coefficients.Reference ofOne(double[] weights, double[] variances, double[] df) {
    double sum = 0;
    double squares = 0;
    for (int k = 0; k < df.length; k++) {
      double share = weights[k] * weights[k] * variances[k];
      sum += share;
      squares += share * share / df[k];
    }
    return Coefficients.Reference.of(sum * sum / squares);
  }

  /** The test that all means are equal, which is the only one of several contrasts. */
  private static Coefficients.Reference ofAll(double[] variances, double[] df) {
    int size = df.length;
    double precision = Arrays.stream(variances).map(variance -> 1 / variance).sum();
    double lambda =
        IntStream.range(0, size)
                .mapToDouble(k -> Math.pow(1 - 1 / variances[k] / precision, 2) / df[k])
                .sum()
            / (size * size - 1);
    return new Coefficients.Reference(1 / (3 * lambda), 1 / (1 + 2 * (size - 2) * lambda));
  }
}
