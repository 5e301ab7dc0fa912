package org.pulsebench.statistics;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A model in the notation of R and lme4.
 *
 * @param variables in the order in which they first appear, which names interactions
 */
record Formula(Variable response, Terms fixed, List<RandomTerm> random, List<Variable> variables) {
  /** Each term is the set of variables that it multiplies. */
  record Terms(boolean hasIntercept, List<Set<Variable>> terms) {}

  /** Correlated effects for each combination of the grouping columns. */
  record RandomTerm(Terms terms, List<String> groups) {}

  static Formula parse(String text) {
    return new FormulaParser(text).formula();
  }

  /** The columns that it needs, the response first. */
  Set<String> columns() {
    Set<String> columns = new LinkedHashSet<>();
    variables.forEach(variable -> columns.add(variable.column()));
    return columns;
  }

  /** The variables of the fixed effects. */
  List<Variable> predictors() {
    return variables.stream()
        .filter(one -> fixed.terms().stream().anyMatch(term -> term.contains(one)))
        .toList();
  }

  /** Whether one variable is all that stands on the right. */
  boolean isSimple() {
    return variables.size() == 2 && fixed.terms().size() == 1;
  }

  /** A simple formula whose coefficients are the means of the levels, also if these are numbers. */
  Formula ofLevels() {
    Variable factor = new Variable(variables.get(1).name(), variables.get(1).column(), "factor", 1);
    return new Formula(
        response, new Terms(false, List.of(Set.of(factor))), random, List.of(response, factor));
  }
}
