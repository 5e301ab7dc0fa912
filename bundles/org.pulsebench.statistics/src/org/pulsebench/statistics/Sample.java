package org.pulsebench.statistics;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The rows that a model gets, and whose they are.
 *
 * @param subjects of each row; empty where the table does not say
 * @param averaged the columns over which each subject's rows were averaged
 */
record Sample(Table table, List<String> subjects, List<String> averaged) {
  static Sample read(ModelSpec spec, Formula formula, Context context) {
    for (String column : spec.pool()) {
      if (formula.columns().contains(column) || spec.subject().contains(column)) {
        throw new InputException(
            "--pool names "
                + Words.quote(column)
                + ", whose values the model keeps apart. Take it out of --pool.");
      }
    }
    StudyFactors study = new StudyFactors(spec.tables(), formula.response().column());
    Set<String> columns = formula.columns();
    columns.addAll(
        spec.model() == Model.GEE || spec.model().isPaired() ? spec.subject() : List.of());
    boolean isNamed =
        spec.model().needsIndependentRows() && !spec.subject().equals(List.of(Experiment.SUBJECT));
    Table table =
        Table.read(
            spec.tables(),
            columns,
            Stream.concat(spec.pool().stream(), spec.subject().stream().filter(column -> isNamed))
                .toList(),
            Stream.concat(spec.subject().stream(), study.columns().stream()).toList(),
            spec.selection(),
            context);
    study.check(spec, formula, table, context);
    Sample sample = of(table, spec.subject(), List.of());
    if (!spec.model().modelsRepeats()) {
      sample = sample.pooled(spec, formula, study, context);
    }
    if (spec.model().needsIndependentRows()) {
      sample.checkIndependent(formula, spec.subject(), context);
    } else if (spec.model() == Model.LME) {
      sample.checkReplicates(formula, context);
    }
    return sample;
  }

  private static Sample of(Table table, List<String> subject, List<String> averaged) {
    return new Sample(
        table,
        IntStream.range(0, table.size())
            .mapToObj(
                row ->
                    subject.stream()
                        .map(column -> table.labels(column).get(row))
                        .collect(Collectors.joining(" "))
                        .strip())
            .toList(),
        averaged);
  }

  /** Averages over the pooled columns and a study's runs, if nothing else tells the rows apart. */
  private Sample pooled(ModelSpec spec, Formula formula, StudyFactors study, Context context) {
    List<String> kept =
        Stream.concat(
                spec.subject().stream(),
                formula.predictors().stream()
                    .filter(one -> one.isFactor(table) || study.has(one.column()))
                    .map(Variable::column))
            .toList();
    List<String> over =
        Stream.concat(spec.pool().stream(), Stream.of(Pooling.RUN).filter(study::has))
            .distinct()
            .filter(column -> count(kept, List.of(column)) > count(kept, List.of()))
            .toList();
    if (over.isEmpty() || subjects.contains("") || count(kept, over) < table.size()) {
      return this;
    }
    // A stray text among numbers must be refused as it would be without the averaging.
    formula.variables().stream()
        .filter(one -> !one.isFactor(table))
        .forEach(one -> table.values(one.column()));
    if (!spec.pool().containsAll(over)) {
      context.report(
          FindingCode.RUNS_AVERAGED.of(
              "The model takes the mean of a subject's runs, each with the same weight. With --join"
                  + " run, the study cleans them together and weighs all trials alike."));
    }
    return of(table.averaged(table.groups(kept).values()), spec.subject(), over);
  }

  /** How many combinations of labels there are. */
  private int count(List<String> columns, List<String> more) {
    return table.groups(Stream.concat(columns.stream(), more.stream()).toList()).size();
  }

  private void checkIndependent(Formula formula, List<String> subject, Context context) {
    if (subjects.stream().allMatch(String::isEmpty)) {
      context.report(
          FindingCode.NO_SUBJECTS.of(
              "The table names no subjects, so each row was taken as another person. If a column"
                  + " does, name it with --subject."));
      return;
    }
    List<String> factors =
        formula.predictors().stream()
            .filter(one -> one.isFactor(table))
            .map(Variable::column)
            .toList();
    // With the subject as a factor and one row in each cell, it is an analysis of repeated
    // measures.
    if (factors.containsAll(subject)
        && factors.size() <= subject.size() + 1
        && count(factors, List.of()) == table.size()) {
      return;
    }
    Map<String, Long> counts =
        subjects.stream()
            .filter(name -> !name.isEmpty())
            .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));
    counts.entrySet().stream()
        .filter(one -> one.getValue() > 1)
        .findFirst()
        .ifPresent(
            one ->
                context.report(
                    FindingCode.REPEATED_ROWS.of(
                        "The "
                            + table.size()
                            + " rows come from "
                            + Words.count(counts.size(), "subject")
                            + "; "
                            + Words.quote(one.getKey())
                            + " has "
                            + one.getValue()
                            + ". The model takes each row for another person, so its intervals and"
                            + " p-values do not hold for people. Choose one row of each with"
                            + " --where, average them with --pool COLUMN, or use lme or gee.")));
  }

  /** With only an intercept of their own, subjects are taken to have exactly the same effects. */
  private void checkReplicates(Formula formula, Context context) {
    Formula.RandomTerm random = formula.random().get(0);
    List<Variable> within =
        formula.predictors().stream()
            .filter(
                one ->
                    one.isFactor(table)
                        && count(random.groups(), List.of(one.column()))
                            > count(random.groups(), List.of()))
            .toList();
    if (formula.random().size() == 1
        && random.terms().terms().isEmpty()
        && !within.isEmpty()
        && 4 * count(random.groups(), formula.predictors().stream().map(Variable::column).toList())
            <= 3 * table.size()) {
      String effects = within.stream().map(Variable::name).collect(Collectors.joining(" * "));
      String group = String.join(":", random.groups());
      context.report(
          FindingCode.REPEATED_ROWS.of(
              "Each "
                  + group
                  + " has several rows under the same conditions, and the model counts each as new"
                  + " evidence on "
                  + effects
                  + ". If that effect differs between them, p is too small. Write (1 + "
                  + effects
                  + " | "
                  + group
                  + "), or use gee with --small-sample."));
    }
  }
}
