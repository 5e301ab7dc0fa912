package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * A model matrix, column by column, with R's treatment coding and names.
 *
 * @param parts for each column, the variables that it multiplies, each factor with its level
 */
record Design(List<String> names, List<double[]> columns, List<Map<Variable, String>> parts) {
  static final String INTERCEPT = "(Intercept)";

  private static final int MOST_COLUMNS = 500;

  /** R's tolerance: a column with less than this share of its length of its own is redundant. */
  private static final double REDUNDANT = 1e-7;

  private static Design empty() {
    return new Design(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }

  static Design of(Formula.Terms terms, List<Variable> order, Table table) {
    double[] ones = new double[table.size()];
    Arrays.fill(ones, 1);
    Design all = empty();
    if (terms.hasIntercept()) {
      all.add(INTERCEPT, ones, Map.of());
    }
    boolean hasLevel = terms.hasIntercept();
    List<Set<Variable>> earlier = new ArrayList<>();
    for (Set<Variable> term : terms.terms()) {
      Design product = new Design(List.of(""), List.of(ones), List.of(Map.of()));
      for (Variable variable : order.stream().filter(term::contains).toList()) {
        // A factor drops its first level if the term without it is in the model already.
        Set<Variable> rest = new HashSet<>(term);
        rest.remove(variable);
        boolean contrasts =
            hasLevel
                && (rest.isEmpty() || earlier.stream().anyMatch(other -> other.containsAll(rest)));
        hasLevel |= variable.isFactor(table);
        product =
            product.times(
                variable.isFactor(table)
                    ? indicators(variable, contrasts, table)
                    : new Design(
                        List.of(variable.name()),
                        List.of(variable.values(table)),
                        List.of(Map.of(variable, ""))));
      }
      for (int k = 0; k < product.size(); k++) {
        all.add(product.names.get(k), product.columns.get(k), product.parts.get(k));
      }
      earlier.add(term);
    }
    return all;
  }

  private static Design indicators(Variable factor, boolean contrasts, Table table) {
    List<String> levels = factor.levels(table);
    if (levels.size() < 2) {
      throw new InputException(
          Words.quote(factor.column())
              + " has only the value "
              + Words.quote(levels.get(0))
              + ", so it can have no effect. Take it out of the formula.");
    }
    Design design = empty();
    levels.stream()
        .skip(contrasts ? 1 : 0)
        .forEach(
            level ->
                design.add(
                    factor.name() + level,
                    table.labels(factor.column()).stream()
                        .mapToDouble(label -> label.equals(level) ? 1 : 0)
                        .toArray(),
                    Map.of(factor, level)));
    return design;
  }

  private Design times(Design other) {
    Design product = empty();
    for (int j = 0; j < other.size(); j++) {
      for (int k = 0; k < size(); k++) {
        double[] left = columns.get(k);
        double[] right = other.columns.get(j);
        Map<Variable, String> both = new HashMap<>(parts.get(k));
        both.putAll(other.parts.get(j));
        product.add(
            (names.get(k).isEmpty() ? "" : names.get(k) + ":") + other.names.get(j),
            IntStream.range(0, left.length).mapToDouble(i -> left[i] * right[i]).toArray(),
            both);
      }
    }
    return product;
  }

  private void add(String name, double[] column, Map<Variable, String> part) {
    if (size() == MOST_COLUMNS) {
      throw new InputException(
          "The model has more than "
              + MOST_COLUMNS
              + " coefficients, among them "
              + Words.quote(name)
              + ". Check that no column of numbers was read as labels.");
    }
    names.add(name);
    columns.add(column);
    parts.add(part);
  }

  int size() {
    return names.size();
  }

  /** Without the columns that earlier ones add up to, of which it warns. */
  Design independent(Context context) {
    Design kept = empty();
    List<double[]> basis = new ArrayList<>();
    for (int k = 0; k < size(); k++) {
      double[] rest =
          Matrices.projectOut(new double[][] {columns.get(k)}, basis.toArray(double[][]::new))[0];
      double length = Vectors.norm(columns.get(k));
      if (Vectors.norm(rest) > REDUNDANT * length) {
        Vectors.scale(rest, 1 / Vectors.norm(rest));
        basis.add(rest);
        kept.add(names.get(k), columns.get(k), parts.get(k));
      } else {
        context.report(
            FindingCode.MODEL_REDUCED.of(
                "The term "
                    + Words.quote(names.get(k))
                    + (length == 0
                        ? " has no rows (an empty cell of the design)"
                        : " is collinear with those before it")
                    + ", so it was dropped; the others' estimates hold without it."));
      }
    }
    if (kept.size() == 0 || kept.size() >= kept.columns.get(0).length) {
      throw new InputException(
          "The model has "
              + Words.count(kept.size(), "fixed effect")
              + ". It needs at least one, and more rows than effects.");
    }
    return kept;
  }

  /** The values that coefficients predict. */
  double[] predict(double[] coefficients) {
    return LeastSquares.combine(columns.toArray(double[][]::new), coefficients);
  }
}
