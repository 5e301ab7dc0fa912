package org.pulsebench.statistics;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * How many subjects have each level of a model's factors, and each cell of their interactions.
 *
 * @param byLevel by names such as "asm = yes"
 */
record SubjectCounts(int all, Map<String, Long> byLevel) {
  /** Below these, robust standard errors are known to be too small. */
  private static final int ENOUGH_IN_ALL = 30;

  private static final int ENOUGH_AT_LEVEL = 10;
  private static final int ENOUGH_EFFECTIVE = 6;

  /** With fewer than these, the correction too has little to estimate a spread from. */
  private static final int ENOUGH_CORRECTED = 3;

  private static final double ENOUGH_DF = 1.5;

  /** A column of numbers with two values, such as 0 and 1, counts as a factor. */
  static SubjectCounts of(Formula formula, Table table, List<List<Integer>> subjects) {
    Map<String, Long> byLevel = new TreeMap<>();
    formula.fixed().terms().stream()
        .map(
            term ->
                formula.variables().stream()
                    .filter(term::contains)
                    .filter(one -> one.isFactor(table) || one.levels(table).size() == 2)
                    .map(Variable::column)
                    .distinct()
                    .toList())
        .filter(columns -> !columns.isEmpty())
        .distinct()
        .forEach(
            columns ->
                byLevel.putAll(
                    subjects.stream()
                        .flatMap(
                            rows -> rows.stream().map(row -> level(table, columns, row)).distinct())
                        .collect(Collectors.groupingBy(name -> name, Collectors.counting()))));
    return new SubjectCounts(subjects.size(), byLevel);
  }

  private static String level(Table table, List<String> columns, int row) {
    return columns.stream()
        .map(column -> column + " = " + table.labels(column).get(row))
        .collect(Collectors.joining(" & "));
  }

  /** The levels with fewer subjects than this, as words. */
  private List<String> below(int enough) {
    return byLevel.entrySet().stream()
        .filter(level -> level.getValue() < enough)
        .map(level -> level.getValue() + " with " + level.getKey())
        .toList();
  }

  /** For the methods paragraph. */
  String describe() {
    return all
        + " subjects"
        + (byLevel.isEmpty() ? "" : " (" + Words.list(below(Integer.MAX_VALUE)) + ")");
  }

  /**
   * Doubts the plain sandwich where few subjects carry a coefficient, as a rare level or an
   * outlying covariate makes them.
   */
  void checkPlain(List<String> terms, Sandwich sandwich, Context context) {
    String remedy = " Give --small-sample.";
    List<String> rare = below(Math.min(all, ENOUGH_AT_LEVEL));
    List<String> uneven =
        IntStream.range(0, terms.size())
            .filter(k -> sandwich.effectiveSubjects(k) < ENOUGH_EFFECTIVE)
            .mapToObj(terms::get)
            .filter(term -> !term.equals(Design.INTERCEPT))
            .map(Words::quote)
            .toList();
    if (all < ENOUGH_IN_ALL) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              "With "
                  + all
                  + " subjects, robust standard errors tend to be too small; they are reliable from"
                  + " about "
                  + ENOUGH_IN_ALL
                  + " on."
                  + remedy));
    }
    if (!rare.isEmpty()) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              "Of the "
                  + all
                  + " subjects, there are only "
                  + Words.list(rare)
                  + ". With fewer than "
                  + ENOUGH_AT_LEVEL
                  + " at a level, its standard errors and p-values tend to be too small."
                  + remedy));
    } else if (all >= ENOUGH_IN_ALL && !uneven.isEmpty()) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              "A few subjects with outlying values or many rows decide "
                  + Words.list("term", uneven)
                  + ", whose standard errors and p-values then tend to be too small."
                  + remedy));
    }
  }

  void checkCorrected(List<Estimate> estimates, Context context) {
    List<String> rare = below(ENOUGH_CORRECTED);
    List<String> uneven =
        estimates.stream()
            .filter(one -> one.df() < ENOUGH_DF)
            .map(one -> Words.quote(one.term()))
            .toList();
    if (!rare.isEmpty() || !uneven.isEmpty()) {
      context.report(
          FindingCode.FEW_SUBJECTS.of(
              (rare.isEmpty()
                      ? "One or two subjects decide " + Words.list("term", uneven)
                      : "Of the " + all + " subjects, there are only " + Words.list(rare))
                  + ", too few even for the small-sample correction. Do not rely on those tests;"
                  + " merge levels, or add subjects."));
    }
  }
}
