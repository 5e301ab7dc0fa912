package org.pulsebench.contrast;

import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The weight of each of a subject's recordings in a cell. The levels of a pooled factor count
 * alike, however many runs they have, and only those that are on every side of the comparison.
 */
final class CellWeights {
  /** A level's share may differ by this much between cells before it is worth a note. */
  private static final double IMBALANCE = 0.25;

  private final List<String> factors;
  private final List<String> pooled;

  /** The pooled factors that vary within some subject's cell. */
  private final List<String> strata;

  /** Their combinations that every cell has; none if they are nested in the cells. */
  private final Set<List<String>> shared;

  private final Context context;

  CellWeights(Experiment rows, List<String> factors, List<String> pool, Context context) {
    this.factors = factors;
    this.context = context;
    pooled =
        pool.stream()
            .filter(name -> !name.equals(Pooling.RUN) && rows.varies(name, factors))
            .toList();
    List<String> ofSubject =
        Stream.concat(factors.stream(), Stream.of(Experiment.SUBJECT)).toList();
    strata = pooled.stream().filter(name -> rows.varies(name, ofSubject)).toList();
    shared = inEveryCell(rows);
    List<String> unmatched =
        rows.cells(strata).keySet().stream()
            .filter(levels -> !shared.isEmpty() && !shared.contains(levels))
            .map(levels -> Words.quote(String.join(", ", levels)))
            .toList();
    if (!unmatched.isEmpty()) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "Not every side of the contrast has "
                  + Words.list(strata)
                  + " "
                  + Words.list(unmatched)
                  + ", which would pass for an effect. So those recordings stayed out."));
    }
  }

  private Set<List<String>> inEveryCell(Experiment rows) {
    Set<List<String>> common = new HashSet<>(rows.cells(strata).keySet());
    rows.cells(factors).values().forEach(cell -> common.retainAll(cell.cells(strata).keySet()));
    return common;
  }

  /** For one subject's rows, by the levels of the cell. Each cell's weights add up to one. */
  Map<List<String>, Map<Experiment.Row, Double>> of(Experiment subject) {
    Set<List<String>> own = inEveryCell(subject);
    // In a crossover, a subject has each pooled level on one side only, and others balance that.
    Experiment matched =
        subject.only(
            row ->
                shared.isEmpty()
                    || shared.contains(row.cells(strata))
                        && (own.isEmpty() || own.contains(row.cells(strata))));
    Map<List<String>, Map<Experiment.Row, Double>> cells = new HashMap<>();
    matched
        .cells(factors)
        .forEach(
            (levels, cell) -> {
              Map<Experiment.Row, Double> weights = new LinkedHashMap<>();
              Collection<Experiment> parts = cell.cells(strata).values();
              parts.forEach(
                  part ->
                      part.rows()
                          .forEach(
                              row ->
                                  weights.merge(
                                      row, 1.0 / parts.size() / part.rows().size(), Double::sum)));
              cells.put(levels, weights);
            });
    return cells;
  }

  /** In prose; empty if nothing was averaged. */
  String describe(List<List<Map<Experiment.Row, Double>>> cells) {
    List<String> between = pooled.stream().filter(name -> !strata.contains(name)).toList();
    return (!strata.isEmpty()
            ? "Each subject's responses were averaged with equal weights over the levels of "
                + Words.list(strata)
                + (shared.isEmpty() || factors.isEmpty()
                    ? ". "
                    : " that all compared conditions had. ")
            : cells.stream().flatMap(List::stream).anyMatch(own -> own.size() > 1)
                ? "A subject's several recordings of a condition were averaged with equal weights. "
                : "")
        + (between.isEmpty()
            ? ""
            : "Subjects were pooled over " + Words.list(between) + ", each with the same weight. ");
  }

  /** Pooling is on purpose, but its levels may still go with the cells. */
  void noteImbalance(List<List<Map<Experiment.Row, Double>>> cells, List<String> labels) {
    for (String name : pooled) {
      cells.stream()
          .flatMap(List::stream)
          .flatMap(own -> own.keySet().stream())
          .map(row -> row.cell(name))
          .distinct()
          .filter(
              level -> {
                DoubleSummaryStatistics shares =
                    cells.stream()
                        .mapToDouble(cell -> share(cell, name, level))
                        .summaryStatistics();
                return shares.getMax() - shares.getMin() > IMBALANCE;
              })
          .findFirst()
          .ifPresent(
              level ->
                  context.report(
                      FindingCode.POOL_UNBALANCED.of(
                          "The pooled "
                              + name
                              + " "
                              + Words.quote(level)
                              + " makes up "
                              + Words.list(
                                  IntStream.range(0, cells.size())
                                      .mapToObj(
                                          k ->
                                              Math.round(100 * share(cells.get(k), name, level))
                                                  + "% of "
                                                  + Words.quote(labels.get(k)))
                                      .toList())
                              + ", so an effect of "
                              + name
                              + " would be part of the result.")));
    }
  }

  private static double share(List<Map<Experiment.Row, Double>> cell, String name, String level) {
    return cell.stream()
            .flatMap(own -> own.entrySet().stream())
            .filter(row -> row.getKey().cell(name).equals(level))
            .mapToDouble(Map.Entry::getValue)
            .sum()
        / cell.size();
  }
}
