package org.pulsebench.statistics;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/**
 * Turns a question about the model's predictions into weights of its coefficients. Factors that the
 * question leaves open are averaged with equal weights, and numbers are held at their means.
 */
final class Predictions {
  private static final double TOLERANCE = 1e-6;

  private final Design full;
  private final Design kept;
  private final Table table;
  private final Map<Variable, Choice> usual = new LinkedHashMap<>();

  /** For each column of the full design that was dropped, how the kept ones add up to it. */
  private final Map<Integer, double[]> aliases = new TreeMap<>();

  /**
   * What is asked of one variable.
   *
   * @param weights of its levels; a number has the one level ""
   * @param total the weight of a column without the variable: 1 in a mean and 0 in a difference
   */
  record Choice(Map<String, Double> weights, double total) {
    static final Choice SLOPE = new Choice(Map.of("", 1.0), 0);

    static Choice level(String level) {
      return new Choice(Map.of(level, 1.0), 1);
    }

    static Choice difference(String first, String second) {
      return new Choice(Map.of(first, 1.0, second, -1.0), 0);
    }

    static Choice value(double value) {
      return new Choice(Map.of("", value), 1);
    }
  }

  Predictions(Formula formula, Table table, Design full, Design kept) {
    this.full = full;
    this.kept = kept;
    this.table = table;
    for (Variable variable : formula.predictors()) {
      if (variable.isFactor(table)) {
        List<String> levels = variable.levels(table);
        Map<String, Double> weights = new HashMap<>();
        levels.forEach(level -> weights.put(level, 1.0 / levels.size()));
        usual.put(variable, new Choice(weights, 1));
      } else {
        double mean = Vectors.mean(table.values(variable.column()), 0, table.size());
        usual.put(variable, Choice.value(variable.transform(table).applyAsDouble(mean)));
      }
    }
    if (kept.size() < full.size()) {
      LeastSquares solver = new LeastSquares(kept.columns().toArray(double[][]::new), 1e-14);
      IntStream.range(0, full.size())
          .filter(k -> !kept.columns().contains(full.columns().get(k)))
          .forEach(k -> aliases.put(k, solver.solve(full.columns().get(k))));
    }
  }

  /** Whether a variable has levels. Unlike the table, it answers at once. */
  boolean isFactor(Variable variable) {
    return !usual.getOrDefault(variable, Choice.SLOPE).weights().containsKey("");
  }

  /** In the order of a study's figures, which puts pre before post. */
  List<String> levels(Variable factor) {
    return usual.getOrDefault(factor, Choice.SLOPE).weights().keySet().stream()
        .sorted(Experiment.LEVEL_ORDER)
        .toList();
  }

  /** Every combination of the factors' levels; the first factor changes fastest. */
  List<List<String>> cells(List<Variable> factors) {
    List<List<String>> cells = List.of(List.of());
    for (Variable factor : factors) {
      List<List<String>> shorter = cells;
      cells =
          levels(factor).stream()
              .flatMap(
                  level ->
                      shorter.stream()
                          .map(cell -> Stream.concat(cell.stream(), Stream.of(level)).toList()))
              .toList();
    }
    return cells;
  }

  /** The question for one cell, to which more can be added. */
  static Map<Variable, Choice> cell(List<Variable> factors, List<String> levels) {
    Map<Variable, Choice> question = new HashMap<>();
    IntStream.range(0, factors.size())
        .forEach(k -> question.put(factors.get(k), Choice.level(levels.get(k))));
    return question;
  }

  /** The question for one value of a column, in all functions of it that the formula has. */
  Map<Variable, Choice> at(String column, double value) {
    Map<Variable, Choice> question = new HashMap<>();
    usual.keySet().stream()
        .filter(one -> one.column().equals(column) && !isFactor(one))
        .forEach(one -> question.put(one, Choice.value(one.transform(table).applyAsDouble(value))));
    return question;
  }

  /** The coefficients that belong to a term. */
  int[] columnsOf(Set<Variable> term) {
    return IntStream.range(0, kept.size())
        .filter(k -> kept.parts().get(k).keySet().equals(term))
        .toArray();
  }

  /** Empty if the data hold no answer, as for a mean over an empty cell of an interaction. */
  Optional<double[]> weights(Map<Variable, Choice> question) {
    Map<Variable, Choice> all = new LinkedHashMap<>(usual);
    all.putAll(question);
    double[] weights = kept.parts().stream().mapToDouble(part -> weight(part, all)).toArray();
    for (Map.Entry<Integer, double[]> alias : aliases.entrySet()) {
      double wanted = weight(full.parts().get(alias.getKey()), all);
      if (Math.abs(wanted - Vectors.dot(weights, alias.getValue()))
          > TOLERANCE * Math.max(1, Math.abs(wanted))) {
        return Optional.empty();
      }
    }
    return Vectors.norm(weights) > 0 ? Optional.of(weights) : Optional.empty();
  }

  /** A column is a product over variables, so its mean over a grid of them is a product too. */
  private static double weight(Map<Variable, String> part, Map<Variable, Choice> question) {
    double product = 1;
    for (Map.Entry<Variable, Choice> asked : question.entrySet()) {
      product *=
          part.containsKey(asked.getKey())
              ? asked.getValue().weights().getOrDefault(part.get(asked.getKey()), 0.0)
              : asked.getValue().total();
    }
    return product;
  }
}
