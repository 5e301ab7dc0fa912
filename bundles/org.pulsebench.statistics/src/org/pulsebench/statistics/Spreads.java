package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.math3.special.Gamma;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Doubts a model that assumes one variance, where its groups have different ones. */
final class Spreads {
  /** A difference with this much more variance than assumed has about 9% false positives. */
  private static final double UNDERSTATED = 1.3;

  private static final double ALPHA = 0.05;

  private record Spread(List<String> cell, int size, double df, double squares) {
    double variance() {
      return squares / df;
    }

    String describe() {
      return Digits.brief(Math.sqrt(variance())) + " in " + Words.quote(String.join(" ", cell));
    }
  }

  private Spreads() {}

  /**
   * For a linear model.
   *
   * @param basisRows for each row, its part of an orthonormal basis of the model's columns
   */
  static void checkRows(
      Map<List<String>, List<Integer>> cells,
      double[] residuals,
      double[][] basisRows,
      Context context) {
    List<Spread> spreads = new ArrayList<>();
    cells.forEach(
        (levels, rows) ->
            spreads.add(
                new Spread(
                    levels,
                    rows.size(),
                    rows.stream()
                        .mapToDouble(i -> 1 - Vectors.dot(basisRows[i], basisRows[i]))
                        .sum(),
                    rows.stream().mapToDouble(i -> residuals[i] * residuals[i]).sum())));
    difference(spreads, ALPHA)
        .ifPresent(
            words ->
                doubt(
                    "The residuals",
                    words,
                    "welch for one factor, or else gee with --small-sample",
                    context));
  }

  /** For a mixed model: compares the groups of subjects, in the subjects' means and round them. */
  static void checkSubjects(Formula formula, Table table, Fit fit, Context context) {
    Formula.RandomTerm random = formula.random().get(0);
    Collection<List<Integer>> subjects = table.groups(random.groups()).values();
    List<List<String>> between =
        formula.predictors().stream()
            .filter(one -> one.isFactor(table))
            .map(one -> table.labels(one.column()))
            .filter(
                labels ->
                    subjects.stream()
                        .allMatch(rows -> rows.stream().map(labels::get).distinct().count() == 1))
            .toList();
    List<Spread> ofMeans = new ArrayList<>();
    List<Spread> within = new ArrayList<>();
    subjects.stream()
        .collect(
            Collectors.groupingBy(
                rows -> between.stream().map(labels -> labels.get(rows.get(0))).toList()))
        .forEach(
            (cell, members) -> {
              List<double[]> residuals =
                  members.stream()
                      .map(
                          rows ->
                              rows.stream()
                                  .mapToDouble(i -> fit.observed()[i] - fit.fitted()[i])
                                  .toArray())
                      .toList();
              int n = members.size();
              ofMeans.add(
                  new Spread(
                      cell,
                      n,
                      n - 1,
                      squares(
                          residuals.stream()
                              .mapToDouble(own -> Vectors.mean(own, 0, own.length))
                              .toArray())));
              within.add(
                  new Spread(
                      cell,
                      n,
                      residuals.stream().mapToInt(own -> own.length - 1).sum() * (n - 1.0) / n,
                      residuals.stream().mapToDouble(Spreads::squares).sum()));
            });
    // Further random effects would make the rows round a subject's mean depend on each other.
    boolean isIntercept = formula.random().size() == 1 && random.terms().terms().isEmpty();
    String remedy = "gee with --small-sample";
    difference(ofMeans, ALPHA / 2)
        .ifPresentOrElse(
            words -> doubt("The subjects' means", words, remedy, context),
            () ->
                difference(isIntercept ? within : List.of(), ALPHA / 2)
                    .ifPresent(
                        words -> doubt("The residuals within subjects", words, remedy, context)));
  }

  private static double squares(double[] values) {
    double mean = Vectors.mean(values, 0, values.length);
    return Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum();
  }

  /**
   * Unequal variances matter if they are real, by Bartlett's test, and understate a difference's.
   */
  private static Optional<String> difference(List<Spread> all, double alpha) {
    List<Spread> spreads =
        all.stream()
            .filter(one -> one.size > 1 && one.df > 0.5)
            .sorted(Comparator.comparingDouble(Spread::variance))
            .toList();
    int others = spreads.size() - 1;
    double df = spreads.stream().mapToDouble(Spread::df).sum();
    double pooled = spreads.stream().mapToDouble(Spread::squares).sum() / df;
    if (others < 1 || !(pooled > 0)) {
      return Optional.empty();
    }
    double bartlett =
        spreads.stream()
                .mapToDouble(
                    one -> one.df * Math.log(pooled / Math.max(one.variance(), 1e-12 * pooled)))
                .sum()
            / (1 + (spreads.stream().mapToDouble(one -> 1 / one.df).sum() - 1 / df) / (3 * others));
    Spread widest = spreads.get(others);
    boolean isUnderstated =
        spreads.stream()
            .limit(others)
            .anyMatch(
                one ->
                    widest.variance() / widest.size + one.variance() / one.size
                        > UNDERSTATED * pooled * (1.0 / widest.size + 1.0 / one.size));
    return isUnderstated && Gamma.regularizedGammaQ(others / 2.0, bartlett / 2) < alpha
        ? Optional.of(widest.describe() + " and of " + spreads.get(0).describe())
        : Optional.empty();
  }

  private static void doubt(String what, String spreads, String remedy, Context context) {
    context.report(
        FindingCode.UNEQUAL_VARIANCES.of(
            what
                + " have a standard deviation of "
                + spreads
                + ". The model assumes that these are equal, so some of its p-values are too small."
                + " Use "
                + remedy
                + "."));
  }
}
