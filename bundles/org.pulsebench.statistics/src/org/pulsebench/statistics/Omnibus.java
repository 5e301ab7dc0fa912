package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.statistics.Predictions.Choice;

/**
 * The test of a whole term, of type III: a main effect is the mean over the other factors' levels.
 *
 * @param test empty if the data allow none
 * @param size for a term of one contrast, its estimate under a name such as "post minus pre"
 */
record Omnibus(List<Variable> term, Optional<FTest> test, Optional<Estimate> size) {
  private static final int MOST_CONTRASTS = 100;

  static List<Omnibus> of(
      Formula formula, Predictions predictions, Coefficients coefficients, Context context) {
    List<Omnibus> all =
        formula.fixed().terms().stream()
            .map(term -> of(term, formula, predictions, coefficients))
            .toList();
    List<String> untested =
        all.stream().filter(one -> one.test.isEmpty()).map(one -> Words.quote(one.name())).toList();
    if (!untested.isEmpty()) {
      context.report(
          FindingCode.MODEL_REDUCED.of(
              "There is no omnibus test of "
                  + Words.list(untested)
                  + ". It needs data in every cell that it averages, enough subjects for its"
                  + " degrees of freedom, and at most "
                  + MOST_CONTRASTS
                  + " of these."));
    }
    return all;
  }

  private static Omnibus of(
      Set<Variable> term, Formula formula, Predictions predictions, Coefficients coefficients) {
    List<Variable> ordered = formula.variables().stream().filter(term::contains).toList();
    List<Set<Variable>> terms = formula.fixed().terms();
    boolean hasMargins =
        term.size() == 1
            || term.stream()
                .allMatch(
                    one ->
                        terms.contains(
                            term.stream()
                                .filter(other -> !other.equals(one))
                                .collect(Collectors.toSet())));
    List<Optional<double[]>> asked =
        hasMargins
            ? questions(ordered, predictions).stream().map(predictions::weights).toList()
            : List.of();
    double[][] contrasts = asked.stream().flatMap(Optional::stream).toArray(double[][]::new);
    boolean isWhole = hasMargins && contrasts.length == asked.size();
    if (!isWhole) {
      // A nested term, or an interaction with an empty cell, is what its own coefficients add.
      boolean isOutermost =
          term.size() > 1
              && formula.fixed().hasIntercept()
              && terms.stream().filter(other -> other.containsAll(term)).count() == 1;
      contrasts =
          Arrays.stream(isOutermost ? predictions.columnsOf(term) : new int[0])
              .mapToObj(coefficients::unit)
              .toArray(double[][]::new);
    }
    return new Omnibus(
        ordered,
        contrasts.length == 0 || contrasts.length > MOST_CONTRASTS
            ? Optional.empty()
            : coefficients.test(contrasts),
        isWhole && contrasts.length == 1
            ? Optional.of(coefficients.estimate(meaning(ordered, predictions), contrasts[0]))
            : Optional.empty());
  }

  /** The products of each factor's differences from its first level, and of each number's slope. */
  private static List<Map<Variable, Choice>> questions(
      List<Variable> term, Predictions predictions) {
    List<Map<Variable, Choice>> questions = List.of(Map.of());
    for (Variable variable : term) {
      List<String> levels = predictions.levels(variable);
      List<Choice> choices =
          predictions.isFactor(variable)
              ? levels.stream()
                  .skip(1)
                  .map(level -> Choice.difference(level, levels.get(0)))
                  .toList()
              : List.of(Choice.SLOPE);
      List<Map<Variable, Choice>> longer = new ArrayList<>();
      for (Map<Variable, Choice> question : questions) {
        for (Choice choice : choices) {
          Map<Variable, Choice> both = new HashMap<>(question);
          both.put(variable, choice);
          longer.add(both);
        }
      }
      questions = longer;
    }
    return questions;
  }

  /** As in "post minus pre, for sham minus real". */
  private static String meaning(List<Variable> term, Predictions predictions) {
    long numbers = term.stream().filter(one -> !predictions.isFactor(one)).count();
    return Stream.concat(
            Stream.of(numbers > 1 ? "coefficient" : "slope").filter(word -> numbers > 0),
            term.stream()
                .filter(predictions::isFactor)
                .map(predictions::levels)
                .map(levels -> levels.get(1) + " minus " + levels.get(0)))
        .collect(Collectors.joining(", for "));
  }

  /** As R writes it. */
  String name() {
    return term.stream().map(Variable::name).collect(Collectors.joining(":"));
  }

  /** For a sentence. */
  String label() {
    return (term.size() > 1 ? "the interaction " : "")
        + term.stream().map(Variable::label).collect(Collectors.joining(" × "));
  }
}
