package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** The paired t-test between the two levels of one column. */
final class PairedTest {
  private PairedTest() {}

  static Fit fit(Formula formula, Table table, List<String> pairedBy, Context context) {
    if (formula.variables().size() != 2 || formula.fixed().terms().size() != 1) {
      throw new InputException(
          "A paired t-test takes one factor. Write the formula like \"mnp ~ pipeline\".");
    }
    Variable factor = formula.variables().get(1);
    List<String> levels = factor.levels(table);
    if (levels.size() != 2) {
      throw new InputException(
          "A paired t-test needs two values of "
              + Words.quote(factor.column())
              + ", but there "
              + (levels.size() == 1 ? "is " : "are ")
              + Words.list(levels)
              + ".");
    }
    double[] y = formula.response().values(table);
    List<String> labels = table.labels(factor.column());
    DoubleStream.Builder pairs = DoubleStream.builder();
    List<String> single = new ArrayList<>();
    table
        .groups(pairedBy)
        .forEach(
            (key, rows) -> {
              if (rows.stream().map(labels::get).distinct().count() < rows.size()) {
                throw new InputException(
                    Words.quote(String.join(" ", key))
                        + " has several rows for one value of "
                        + Words.quote(factor.column())
                        + ". Pair by more columns, as in --subject subject,block, or choose rows"
                        + " with --where.");
              }
              if (rows.size() == 1) {
                single.add(String.join(" ", key));
              } else {
                pairs.add(
                    rows.stream()
                        .mapToDouble(i -> labels.get(i).equals(levels.get(1)) ? y[i] : -y[i])
                        .sum());
              }
            });
    double[] differences = pairs.build().toArray();
    int n = differences.length;
    if (!single.isEmpty()) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "Left out " + Words.list(single) + ", for a missing half of the pair."));
    }
    double mean = Vectors.mean(differences, 0, n);
    double sd = Vectors.standardDeviation(differences);
    if (n < 2 || !(sd > 1e-12 * Math.abs(mean))) {
      throw new InputException(
          "A paired t-test needs two complete pairs whose differences vary. Check --subject.");
    }
    double[] fitted = new double[n];
    Arrays.fill(fitted, mean);
    return new Fit(
        "Paired t-test",
        "A two-sided t-test was applied to "
            + n
            + " differences, "
            + levels.get(1)
            + " minus "
            + levels.get(0)
            + ".",
        List.of(
            new Estimate(factor.name() + levels.get(1), mean, sd / Math.sqrt(n), n - 1),
            Estimate.untested("sd:difference", sd)),
        differences,
        fitted,
        false,
        true);
  }
}
