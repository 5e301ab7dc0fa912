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
}
