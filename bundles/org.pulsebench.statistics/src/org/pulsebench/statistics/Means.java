package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.statistics.Predictions.Choice;

/**
 * The estimated means of a factor, or of the cells of an interaction, and their comparisons.
 *
 * @param cells by their levels; one for which the data hold no answer is NaN
 * @param comparisons of the cells that differ in one factor. They are corrected as one family.
 */
record Means(
    List<Variable> factors, Map<List<String>, Estimate> cells, List<Means.Comparison> comparisons) {
  private static final int MOST_CELLS = 100;

  /**
   * The first level minus the second.
   *
   * @param at the levels of the other factors
   */
  record Comparison(
      String first, String second, List<String> at, Estimate difference, double holmP) {}

  /** For the factors of each term, other than the columns that name the subject. */
  static List<Means> of(
      Formula formula,
      List<String> subject,
      Predictions predictions,
      Coefficients coefficients,
      Context context) {
    List<Means> all = new ArrayList<>();
    formula.fixed().terms().stream()
        .map(
            term ->
                formula.variables().stream()
                    .filter(term::contains)
                    .filter(predictions::isFactor)
                    .toList())
        .filter(
            factors ->
                !factors.isEmpty()
                    && factors.stream().noneMatch(one -> subject.contains(one.column())))
        .distinct()
        .forEach(
            factors -> {
              if (predictions.cells(factors).size() <= MOST_CELLS) {
                all.add(of(factors, predictions, coefficients));
              } else {
                context.report(
                    FindingCode.MODEL_REDUCED.of(
                        Words.quote(name(factors))
                            + " has more than "
                            + MOST_CELLS
                            + " levels, so their means were not compared."));
              }
            });
    List<String> gaps =
        all.stream()
            .filter(one -> one.cells.values().stream().anyMatch(mean -> !mean.isTested()))
            .map(one -> Words.quote(one.name()))
            .toList();
    if (!gaps.isEmpty()) {
      context.report(
          FindingCode.MODEL_REDUCED.of(
              "Some means of "
                  + Words.list(gaps)
                  + " cannot be estimated, as they would need a combination of levels that has no"
                  + " data."));
    }
    return all;
  }

  private static Means of(
      List<Variable> factors, Predictions predictions, Coefficients coefficients) {
    Map<List<String>, Estimate> cells = new LinkedHashMap<>();
    for (List<String> cell : predictions.cells(factors)) {
      String name = String.join(":", cell);
      cells.put(
          cell,
          predictions
              .weights(Predictions.cell(factors, cell))
              .map(weights -> coefficients.estimate(name, weights))
              .orElse(Estimate.untested(name, Double.NaN)));
    }
    List<Comparison> plain = new ArrayList<>();
    for (Variable factor : factors) {
      List<Variable> others = factors.stream().filter(one -> !one.equals(factor)).toList();
      List<String> levels = predictions.levels(factor);
      for (List<String> at : predictions.cells(others)) {
        for (int a = 0; a < levels.size(); a++) {
          for (String first : levels.subList(a + 1, levels.size())) {
            String second = levels.get(a);
            Map<Variable, Choice> question = Predictions.cell(others, at);
            question.put(factor, Choice.difference(first, second));
            predictions
                .weights(question)
                .ifPresent(
                    weights ->
                        plain.add(
                            new Comparison(
                                first,
                                second,
                                at,
                                coefficients.estimate(first + " minus " + second, weights),
                                Double.NaN)));
          }
        }
      }
    }
    return new Means(factors, cells, corrected(plain));
  }

  /** Holm's method, which holds however the comparisons depend on each other. */
  private static List<Comparison> corrected(List<Comparison> plain) {
    List<Comparison> all = new ArrayList<>(plain);
    List<Integer> order =
        IntStream.range(0, plain.size())
            .boxed()
            .sorted(Comparator.comparingDouble(k -> plain.get(k).difference.p()))
            .toList();
    double largest = 0;
    for (int rank = 0; rank < order.size(); rank++) {
      Comparison one = plain.get(order.get(rank));
      largest = Math.max(largest, Math.min(1, (order.size() - rank) * one.difference.p()));
      all.set(
          order.get(rank), new Comparison(one.first, one.second, one.at, one.difference, largest));
    }
    return all;
  }

  String name() {
    return name(factors);
  }

  private static String name(List<Variable> factors) {
    return factors.stream().map(Variable::name).collect(Collectors.joining(":"));
  }
}
