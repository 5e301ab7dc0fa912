package org.pulsebench.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.statistics.Predictions.Choice;

/** The figures that show an analysis's data: one for each set of factors, and each number. */
final class DataFigures {
  private static final int MOST_POINTS = 3000;
  private static final int MOST_COLOURS = 7;
  private static final int CURVE_POINTS = 25;

  private final Analysis analysis;
  private final Table table;
  private final Predictions predictions;
  private final String measure;
  private final double[] y;
  private final List<Variable> painted = new ArrayList<>();

  /**
   * A figure for the report.
   *
   * @param isWide whether it needs the whole width
   */
  record Shown(Figure figure, String caption, boolean isWide) {}

  private DataFigures(Analysis analysis) {
    this.analysis = analysis;
    table = analysis.sample().table();
    predictions = analysis.predictions();
    measure = analysis.formula().response().label();
    y = analysis.formula().response().values(table);
  }

  static List<Shown> of(Analysis analysis) {
    DataFigures figures = new DataFigures(analysis);
    if (analysis.spec().model() == Model.COR) {
      return List.of(figures.correlation());
    }
    List<Shown> all = new ArrayList<>();
    // An interaction's cells show its factors too.
    analysis.means().stream()
        .filter(
            means ->
                analysis.means().stream()
                    .noneMatch(
                        other -> other != means && other.factors().containsAll(means.factors())))
        .forEach(means -> all.add(figures.cells(means)));
    analysis.formula().predictors().stream()
        .filter(one -> !analysis.predictions().isFactor(one))
        .map(Variable::column)
        .distinct()
        .forEach(column -> all.add(figures.scatter(column)));
    if (analysis.formula().predictors().isEmpty()) {
      all.add(
          figures.cells(
              new Means(
                  List.of(), Map.of(List.of(), analysis.fit().estimates().get(0)), List.of())));
    }
    return all;
  }

  /** An axis that need not reach zero, which would hide the spread of a latency or an age. */
  static Axis tight(String title, DoubleStream values) {
    DoubleSummaryStatistics range = values.filter(Double::isFinite).summaryStatistics();
    double margin = 0.06 * (range.getMax() - range.getMin());
    return Axis.of(title, range.getMin() - margin, range.getMax() + margin);
  }

  private Shown cells(Means means) {
    // Neighbouring columns are the levels that a subject goes through, if any are.
    List<Variable> factors =
        means.factors().stream()
            .sorted(
                Comparator.comparing((Variable one) -> !isWithinSubjects(one))
                    .thenComparing(one -> !one.column().matches("(?i)session|time")))
            .toList();
    Map<List<String>, List<Integer>> byCell =
        analysis.rows().stream()
            .collect(
                Collectors.groupingBy(
                    row ->
                        factors.stream().map(one -> table.labels(one.column()).get(row)).toList()));
    List<MeansPlot.Column> columns = new ArrayList<>();
    for (List<String> cell : predictions.cells(factors)) {
      List<String> key =
          means.factors().stream().map(one -> cell.get(factors.indexOf(one))).toList();
      columns.add(
          new MeansPlot.Column(
              cell.isEmpty() ? "all" : cell.get(0),
              cell.stream().skip(1).collect(Collectors.joining(", ")),
              colour(factors, cell),
              byCell.getOrDefault(cell, List.of()).stream()
                  .collect(
                      Collectors.groupingBy(
                          this::subject, TreeMap::new, Collectors.averagingDouble(row -> y[row]))),
              means.cells().getOrDefault(key, Estimate.untested("", Double.NaN))));
    }
    boolean isAveraged =
        columns.stream().mapToInt(one -> one.values().size()).sum() < analysis.rows().size();
    String names = factors.stream().map(Variable::label).collect(Collectors.joining(" × "));
    return new Shown(
        new MeansPlot(measure, names, columns),
        measure
            + (names.isEmpty() ? "" : " by " + names)
            + ". A coloured dot is "
            + (analysis.subjects().isEmpty()
                ? "one row"
                : isAveraged ? "the mean of one subject's rows" : "one subject")
            + (!factors.isEmpty() && isWithinSubjects(factors.get(0))
                ? ", and lines join a subject's dots"
                : "")
            + ". Black shows the "
            + (analysis.spec().model().comparesLevels() ? "mean" : "model's mean")
            + " with its 95% interval"
            + (analysis.formula().predictors().size() > factors.size()
                ? "; it is adjusted for the other terms, and the dots are not."
                : "."),
        columns.size() > 6);
  }

  /**
   * That of the first factor's level. Other factors get other colours, as far as the palette goes.
   */
  private int colour(List<Variable> factors, List<String> cell) {
    if (factors.isEmpty()) {
      return Palette.BLUE;
    }
    if (!painted.contains(factors.get(0))) {
      painted.add(factors.get(0));
    }
    return Palette.series(
        painted.stream()
                .limit(painted.indexOf(factors.get(0)))
                .mapToInt(one -> predictions.levels(one).size())
                .sum()
            + predictions.levels(factors.get(0)).indexOf(cell.get(0)));
  }

  private String subject(int row) {
    String name = analysis.sample().subjects().get(row);
    return name.isEmpty() ? "row " + (row + 1) : name;
  }

  private boolean isWithinSubjects(Variable factor) {
    return analysis.rows().stream()
            .map(row -> List.of(subject(row), table.labels(factor.column()).get(row)))
            .distinct()
            .count()
        > analysis.rows().stream().map(this::subject).distinct().count();
  }

  private Shown correlation() {
    Variable predictor = analysis.formula().variables().get(1);
    double[] x = predictor.values(table);
    double[] fitted = analysis.fit().fitted();
    int[] order =
        IntStream.range(0, x.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> x[i]))
            .mapToInt(i -> i)
            .toArray();
    LinePlot plot =
        new LinePlot(
            "",
            tight(predictor.label(), Arrays.stream(x)),
            tight(measure, DoubleStream.concat(Arrays.stream(y), Arrays.stream(fitted))));
    plot.line(
        "",
        Arrays.stream(order).mapToDouble(i -> x[i]).toArray(),
        Arrays.stream(order).mapToDouble(i -> fitted[i]).toArray(),
        Canvas.Pen.of(Palette.BLUE, 2));
    return new Shown(
        plot,
        points(plot, predictor.label(), x, row -> Palette.BLUE)
            + " The line is that of least squares.",
        false);
  }

  private Shown scatter(String column) {
    double[] x = table.values(column);
    DoubleSummaryStatistics range = Arrays.stream(x).summaryStatistics();
    double[] along =
        IntStream.range(0, CURVE_POINTS)
            .mapToDouble(
                k -> range.getMin() + (range.getMax() - range.getMin()) * k / (CURVE_POINTS - 1))
            .toArray();
    List<Variable> coloured = colouring(column).stream().toList();
    List<List<String>> levels = predictions.cells(coloured);
    List<List<Estimate>> curves =
        levels.stream()
            .map(
                level ->
                    Arrays.stream(along)
                        .mapToObj(
                            value -> {
                              Map<Variable, Choice> question = predictions.at(column, value);
                              question.putAll(Predictions.cell(coloured, level));
                              return predictions
                                  .weights(question)
                                  .flatMap(
                                      weights ->
                                          analysis
                                              .fit()
                                              .coefficients()
                                              .map(own -> own.estimate("", weights)))
                                  .orElse(Estimate.untested("", Double.NaN));
                            })
                        .toList())
            .toList();
    LinePlot plot =
        new LinePlot(
            "",
            tight(column, Arrays.stream(x)),
            tight(
                measure,
                DoubleStream.concat(
                    Arrays.stream(y),
                    curves.stream().flatMap(List::stream).mapToDouble(Estimate::value))));
    for (int k = 0; k < curves.size(); k++) {
      double[] centres = curves.get(k).stream().mapToDouble(Estimate::value).toArray();
      plot.band(
          along,
          centres,
          curves.get(k).stream().mapToDouble(one -> one.upper() - one.value()).toArray(),
          colour(coloured, levels.get(k)));
      if (coloured.isEmpty()) {
        plot.line("", along, centres, Canvas.Pen.of(colour(coloured, levels.get(k)), 2));
      } else {
        plot.namedLine(
            levels.get(k).get(0),
            along,
            centres,
            Canvas.Pen.of(colour(coloured, levels.get(k)), 2));
      }
    }
    return new Shown(
        plot,
        points(
                plot,
                column,
                x,
                row ->
                    colour(
                        coloured,
                        coloured.stream().map(one -> table.labels(one.column()).get(row)).toList()))
            + " A line is the model's prediction"
            + (coloured.isEmpty() ? "" : " for one level of " + coloured.get(0).label())
            + ", with its 95% interval"
            + (analysis.formula().predictors().stream()
                    .anyMatch(one -> !one.column().equals(column) && !coloured.contains(one))
                ? "; it is adjusted for the other terms, and the dots are not."
                : "."),
        false);
  }

  /** A factor with few levels, at best one that changes the column's slope. */
  private Optional<Variable> colouring(String column) {
    return analysis.formula().predictors().stream()
        .filter(one -> predictions.isFactor(one) && predictions.levels(one).size() <= MOST_COLOURS)
        .min(
            Comparator.comparing(
                factor ->
                    analysis.formula().fixed().terms().stream()
                        .noneMatch(
                            term ->
                                term.contains(factor)
                                    && term.stream()
                                        .anyMatch(one -> one.column().equals(column)))));
  }

  /** Draws the rows, and returns the start of the caption. */
  private String points(LinePlot plot, String against, double[] x, IntUnaryOperator colour) {
    // At random, since every second row may all be of one level.
    List<Integer> rows = new ArrayList<>(analysis.rows());
    Collections.shuffle(rows, new Random(1));
    rows.stream()
        .limit(MOST_POINTS)
        .forEach(
            row ->
                plot.mark(x[row], y[row], "", Palette.mix(colour.applyAsInt(row), 0xffffff, 0.3)));
    return measure
        + " against "
        + against
        + ". A dot is one "
        + (analysis.subjects().orElse(0) == rows.size() ? "subject" : "row")
        + (rows.size() > MOST_POINTS ? ", of " + MOST_POINTS + " drawn at random." : ".");
  }
}
