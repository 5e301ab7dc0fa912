package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The subjects that have one row at every level of a factor.
 *
 * @param values levels × subjects
 * @param rows those of the table that were used
 */
record Repeats(List<String> levels, double[][] values, List<Integer> rows) {
  static Repeats of(
      Variable factor, double[] y, Table table, List<String> subject, Context context) {
    List<String> levels = factor.levels(table);
    List<String> labels = table.labels(factor.column());
    List<List<Integer>> complete = new ArrayList<>();
    List<String> partial = new ArrayList<>();
    table
        .groups(subject)
        .forEach(
            (key, rows) -> {
              if (rows.stream().map(labels::get).distinct().count() < rows.size()) {
                throw new InputException(
                    Words.quote(String.join(" ", key))
                        + " has several rows for one value of "
                        + Words.quote(factor.column())
                        + ". Choose rows with --where, average them with --pool, or pair by more"
                        + " columns, as in --subject subject,block.");
              }
              if (rows.size() < levels.size()) {
                partial.add(String.join(" ", key));
              } else {
                complete.add(
                    rows.stream()
                        .sorted(Comparator.comparingInt(row -> levels.indexOf(labels.get(row))))
                        .toList());
              }
            });
    if (complete.size() < 2) {
      throw new InputException(
          "The model needs two subjects that have a row for every value of "
              + Words.quote(factor.column())
              + ", and has "
              + complete.size()
              + ". Check --subject. For groups of different subjects, use welch.");
    }
    if (!partial.isEmpty()) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "Left out "
                  + Words.list(partial)
                  + (levels.size() == 2
                      ? ", for a missing half of the pair."
                      : ", for a missing value of " + Words.quote(factor.column()) + ".")));
    }
    return new Repeats(
        levels,
        IntStream.range(0, levels.size())
            .mapToObj(k -> complete.stream().mapToDouble(rows -> y[rows.get(k)]).toArray())
            .toArray(double[][]::new),
        complete.stream().flatMap(List::stream).sorted().toList());
  }

  int subjects() {
    return values[0].length;
  }

  /** The levels' means. Their differences get paired t-tests, and all together Hotelling's test. */
  Coefficients means() {
    int n = subjects();
    double[] means =
        Arrays.stream(values).mapToDouble(level -> Vectors.mean(level, 0, n)).toArray();
    double[][] deviations =
        IntStream.range(0, means.length)
            .mapToObj(
                k ->
                    Arrays.stream(values[k])
                        .map(value -> (value - means[k]) / Math.sqrt(n * (n - 1.0)))
                        .toArray())
            .toArray(double[][]::new);
    return new Coefficients(
        means,
        Matrices.gram(deviations),
        contrasts -> Coefficients.Reference.hotelling(n - 1, contrasts.length));
  }
}
