package org.pulsebench.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.FastMath;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Pearson's and Spearman's correlation of two columns. */
final class Correlation {
  private static final int FEWEST_ROWS = 4;

  /** Up to here t is a poor guide for ranks, and all their orders can be tried. */
  private static final int MOST_ROWS_EXACT = 9;

  private static final double Z_95 = 1.959963984540054;

  private Correlation() {}

  static Fit fit(Formula formula, Table table) {
    Variable predictor = formula.variables().get(1);
    if (predictor.isFactor(table)) {
      throw new InputException(
          "A correlation needs numbers, but "
              + Words.quote(predictor.name())
              + " holds labels. To compare its groups, use welch.");
    }
    int n = table.size();
    if (n < FEWEST_ROWS) {
      throw new InputException(
          "A correlation needs at least "
              + FEWEST_ROWS
              + " rows, and has "
              + n
              + ". Check --where, or add subjects.");
    }
    double[] x = varying(predictor, table);
    double[] y = varying(formula.response(), table);
    double[] xRanks = new NaturalRanking().rank(x);
    double[] yRanks = new NaturalRanking().rank(y);
    double r = new PearsonsCorrelation().correlation(x, y);
    double rho = new PearsonsCorrelation().correlation(xRanks, yRanks);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, n).forEach(i -> line.addData(x[i], y[i]));
    return new Fit(
        "Correlation",
        "Pearson's r was tested with a two-sided t-test, and Spearman's ρ "
            + (n > MOST_ROWS_EXACT ? "likewise" : "against all orders of the ranks")
            + ". Tied values got their mean rank. The 95% intervals come from Fisher's z, for ρ"
            + " with the variance (1 + ρ²/2)/(n − 3) (Bonett and Wright 2000).",
        List.of(
            estimate("pearson", r, n, 1, p -> p),
            // No order of n ranks is rarer than the perfect one, whatever t says.
            estimate(
                "spearman",
                rho,
                n,
                1 + rho * rho / 2,
                p ->
                    n > MOST_ROWS_EXACT
                        ? Math.max(p, 2 / CombinatoricsUtils.factorialDouble(Math.min(n, 170)))
                        : exactP(xRanks, yRanks))),
        Optional.empty(),
        y,
        Arrays.stream(x).map(line::predict).toArray());
  }

  private static double[] varying(Variable variable, Table table) {
    double[] values = variable.values(table);
    if (!(Vectors.standardDeviation(values) > 1e-12 * Math.abs(values[0]))) {
      throw new InputException(
          Words.quote(variable.name())
              + " has the same value in every row, so it has no correlation. Check the formula and"
              + " --where.");
    }
    return values;
  }

  private static Estimate estimate(
      String term, double r, int n, double varianceOfZ, DoubleUnaryOperator fromP) {
    if (Math.abs(r) > 1 - 1e-14) {
      return new Estimate(
          term,
          Math.signum(r),
          Double.NaN,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          n - 2,
          fromP.applyAsDouble(0));
    }
    Estimate t = Estimate.of(term, r, Math.sqrt((1 - r * r) / (n - 2)), n - 2);
    double margin = Z_95 * Math.sqrt(varianceOfZ / (n - 3));
    return new Estimate(
        term,
        r,
        t.se(),
        Math.tanh(FastMath.atanh(r) - margin),
        Math.tanh(FastMath.atanh(r) + margin),
        t.statistic(),
        n - 2,
        fromP.applyAsDouble(t.p()));
  }

  private static double exactP(double[] xRanks, double[] yRanks) {
    double[] centred =
        Arrays.stream(xRanks).map(rank -> rank - (xRanks.length + 1) / 2.0).toArray();
    // Sums of products of half ranks are exact, so ties with the observed order count.
    return orders(centred, yRanks.clone(), 0, 0, Math.abs(Vectors.dot(centred, yRanks)))
        / CombinatoricsUtils.factorialDouble(xRanks.length);
  }

  /** Counts the orders of y from a place on whose product with x is at least as far from zero. */
  private static int orders(double[] x, double[] y, int from, double sum, double observed) {
    if (from == x.length) {
      return Math.abs(sum) >= observed ? 1 : 0;
    }
    int count = 0;
    double first = y[from];
    for (int k = from; k < y.length; k++) {
      double chosen = y[k];
      y[k] = first;
      count += orders(x, y, from + 1, sum + x[from] * chosen, observed);
      y[k] = chosen;
    }
    return count;
  }
}
