package org.pulsebench.statistics.display;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;

/**
 * The numbers behind a figure.
 *
 * @param colours the combinations of the colouring columns, in the order of the palette
 * @param pooled the factors whose levels share a cell on purpose
 */
record Plot(
    PlotOptions options,
    PlotOptions.Kind kind,
    List<Cell> cells,
    List<List<String>> colours,
    List<String> pooled) {
  private static final int MOST_COLOURS = 7;
  private static final int MOST_PANELS = 36;
  private static final int MOST_BOXES = 60;

  /**
   * One box, one place on a curve, or one cloud of a scatter plot.
   *
   * @param x the level on the horizontal axis; empty for a cloud
   */
  record Cell(
      String measure, List<String> panel, List<String> colour, String x, List<Point> points) {
    Descriptives statistics() {
      return Descriptives.of(points);
    }
  }

  static Plot of(PlotOptions options, Context context) {
    Selection where = Selection.parse(options.where(), "--where");
    List<String> needed =
        Stream.of(options.groups(), options.x().stream().toList(), options.points())
            .flatMap(List::stream)
            .distinct()
            .toList();
    TidyRows read =
        TidyRows.read(options.tables(), where, needed, options.y(), options.by(), context);
    Experiment rows = inRange(complete(read.experiment(), needed, context), options);
    PlotOptions.Kind kind = kind(rows, options);
    List<String> cell =
        Stream.concat(
                options.groups().stream(),
                options.x().filter(x -> kind != PlotOptions.Kind.SCATTER).stream())
            .toList();
    List<String> measures =
        Stream.concat(options.y().stream(), options.x().filter(x -> !cell.contains(x)).stream())
            .toList();
    Experiment design = new Experiment(TidyRows.factors(rows, measures), rows.rows());
    // Points of different levels share a box on purpose too.
    List<String> settled = new ArrayList<>(options.pool());
    settled.addAll(options.points());
    Pooling.report(
        design,
        cell,
        settled,
        "The plot",
        factor ->
            "Show it with --by "
                + factor
                + " or --panels "
                + factor
                + ", choose a level with --where, or average over it with --pool "
                + factor
                + ".",
        context);
    List<Cell> cells = new ArrayList<>();
    for (String measure : options.y()) {
      complete(rows, List.of(measure), context)
          .cells(options.panels())
          .forEach((panel, own) -> cells.addAll(cells(measure, panel, own, options, kind)));
    }
    List<String> order = where.values().getOrDefault(options.x().orElse(""), List.of());
    if (kind == PlotOptions.Kind.BOX) {
      List<List<String>> panels = List.copyOf(rows.cells(options.panels()).keySet());
      cells.sort(
          Comparator.comparing((Cell one) -> options.y().indexOf(one.measure()))
              .thenComparing(one -> panels.indexOf(one.panel()))
              .thenComparing(one -> order.indexOf(one.x()))
              .thenComparing(Cell::x, Experiment.LEVEL_ORDER));
    }
    List<List<String>> shown = List.copyOf(rows.cells(options.by()).keySet());
    requireLegible(rows, cells, options, kind);
    return new Plot(
        options,
        kind,
        cells,
        read.colours().size() > MOST_COLOURS ? shown : read.colours(),
        options.pool().stream()
            .filter(factor -> !options.points().contains(factor) && rows.varies(factor, cell))
            .toList());
  }

  private static void requireLegible(
      Experiment rows, List<Cell> cells, PlotOptions options, PlotOptions.Kind kind) {
    requireFew(rows.cells(options.by()).size(), MOST_COLOURS, "colours", "--by");
    requireFew(
        rows.cells(options.panels()).size() * options.y().size(),
        MOST_PANELS,
        "panels",
        "--panels");
    if (kind == PlotOptions.Kind.BOX) {
      requireFew(
          rows.cells(Stream.concat(options.by().stream(), options.x().stream()).toList()).size(),
          MOST_BOXES,
          "boxes in a panel",
          "--x");
    }
    if (options.log()
        && cells.stream()
            .flatMap(one -> one.points().stream())
            .anyMatch(point -> point.x() <= 0 || point.y() <= 0)) {
      throw new InputException(
          "A logarithmic axis cannot show zero or less. Leave out --log, or such rows with --range"
              + " or --where.");
    }
  }

  private static void requireFew(int count, int most, String what, String flag) {
    if (count > most) {
      throw new InputException(
          "The plot would have "
              + count
              + " "
              + what
              + ", and at most "
              + most
              + " can be told apart. Give "
              + flag
              + " another column, or choose levels with --where.");
    }
  }

  private static Experiment complete(Experiment rows, List<String> columns, Context context) {
    Experiment kept = rows.only(row -> !row.cells(columns).contains(""));
    List<String> gaps =
        columns.stream()
            .filter(column -> rows.rows().stream().anyMatch(row -> row.cell(column).isEmpty()))
            .toList();
    if (kept.rows().isEmpty()) {
      throw new InputException(
          "No selected row has a value in "
              + Words.list(gaps)
              + ". Fill them in, or take another column.");
    }
    if (!gaps.isEmpty()) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "Left out "
                  + Words.count(rows.rows().size() - kept.rows().size(), "row")
                  + " without a value in "
                  + String.join(" or ", gaps)
                  + "."));
    }
    return kept;
  }

  private static Experiment inRange(Experiment rows, PlotOptions options) {
    String x = options.x().orElse("");
    if (!rows.isNumeric(x)
        && (!options.range().isEmpty()
            || options.kind().orElse(PlotOptions.Kind.BOX) != PlotOptions.Kind.BOX)) {
      throw new InputException(
          "A curve, a scatter plot and a --range need numbers with a decimal point, but "
              + Words.quote(x)
              + " holds other text. Give --x another column.");
    }
    Experiment kept =
        rows.only(
            row ->
                options.range().isEmpty()
                    || number(row, x) >= options.range().get(0)
                        && number(row, x) <= options.range().get(1));
    if (kept.rows().isEmpty()) {
      throw new InputException(
          "No selected row has its " + Words.quote(x) + " within --range. Widen it.");
    }
    return kept;
  }

  private static double number(Experiment.Row row, String column) {
    return Numbers.parse(row.cell(column)).orElse(Double.NaN);
  }

  private static PlotOptions.Kind kind(Experiment rows, PlotOptions options) {
    String x = options.x().orElse("");
    PlotOptions.Kind kind =
        options
            .kind()
            .orElseGet(
                () -> {
                  if (x.isEmpty()
                      || !rows.isNumeric(x)
                      || x.matches("session|run|group|condition")) {
                    return PlotOptions.Kind.BOX;
                  }
                  // On a curve, most subjects have most of the values.
                  boolean isShared =
                      2L * rows.cells(List.of(x, Experiment.SUBJECT)).size()
                          > (long) rows.levels(x).size() * rows.levels(Experiment.SUBJECT).size();
                  return rows.isWithinSubjects(x) && isShared
                      ? PlotOptions.Kind.CURVE
                      : PlotOptions.Kind.SCATTER;
                });
    if (kind != PlotOptions.Kind.CURVE && options.spread() != PlotOptions.Spread.CI) {
      throw new InputException("--spread is for curves. Leave it out, or add --kind curve.");
    }
    if (kind == PlotOptions.Kind.BOX && options.log()) {
      throw new InputException(
          "--log is for curves and scatter plots. Leave it out, or give another --kind.");
    }
    return kind;
  }

  private static List<Cell> cells(
      String measure,
      List<String> panel,
      Experiment rows,
      PlotOptions options,
      PlotOptions.Kind kind) {
    Map<String, Double> units = new HashMap<>();
    if (options.relative()) {
      rows.cells(List.of(Experiment.SUBJECT))
          .forEach(
              (subject, own) -> {
                if (own.rows().stream().anyMatch(row -> number(row, measure) < 0)
                    || mean(own, measure) == 0) {
                  throw new InputException(
                      "--relative needs sizes, but "
                          + Words.quote(measure)
                          + " is negative or all zero for "
                          + Words.quote(subject.get(0))
                          + ". Leave it out.");
                }
                units.put(subject.get(0), mean(own, measure));
              });
    }
    List<String> along =
        options.x().filter(x -> kind != PlotOptions.Kind.SCATTER).stream().toList();
    List<String> point =
        Stream.concat(Stream.of(Experiment.SUBJECT), options.points().stream()).toList();
    List<Cell> cells = new ArrayList<>();
    rows.cells(options.by())
        .forEach(
            (colour, coloured) ->
                coloured
                    .cells(along)
                    .forEach(
                        (x, own) -> {
                          List<Point> points = new ArrayList<>();
                          own.cells(point)
                              .forEach(
                                  (key, same) ->
                                      points.add(
                                          new Point(
                                              key.get(0),
                                              key.subList(1, key.size()),
                                              kind == PlotOptions.Kind.BOX
                                                  ? Double.NaN
                                                  : mean(same, options.x().orElse("")),
                                              mean(same, measure)
                                                  / units.getOrDefault(key.get(0), 1.0))));
                          cells.add(new Cell(measure, panel, colour, String.join("", x), points));
                        }));
    return cells;
  }

  private static double mean(Experiment rows, String column) {
    return rows.rows().stream()
        .mapToDouble(row -> number(row, column))
        .average()
        .orElse(Double.NaN);
  }

  int color(Cell cell) {
    return Palette.series(colours.indexOf(cell.colour()));
  }

  long subjects() {
    return cells.stream()
        .flatMap(cell -> cell.points().stream())
        .map(Point::subject)
        .distinct()
        .count();
  }
}
