package org.pulsebench.statistics.display;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Legend;
import org.pulsebench.report.LinePlot;

/** Draws the panels of a plot. Those of one measure share their axes. */
final class PlotFigures {
  private final Plot plot;
  private final PlotOptions options;

  PlotFigures(Plot plot) {
    this.plot = plot;
    options = plot.options();
  }

  /** A level that is a number, or a yes or no, says nothing without its column. */
  static String label(List<String> columns, List<String> levels) {
    return IntStream.range(0, levels.size())
        .mapToObj(
            k ->
                (levels.get(k).matches("(?i)[-+.\\d]+|yes|no|on|off|true|false")
                        ? columns.get(k) + " "
                        : "")
                    + levels.get(k))
        .collect(Collectors.joining(", "));
  }

  Legend legend() {
    Map<String, Canvas.Pen> pens = new LinkedHashMap<>();
    plot.cells().stream()
        .sorted(Comparator.comparing(cell -> plot.colours().indexOf(cell.colour())))
        .forEach(
            cell ->
                pens.put(label(options.by(), cell.colour()), Canvas.Pen.of(plot.color(cell), 3)));
    return new Legend(pens);
  }

  List<Figure> panels() {
    List<Figure> figures = new ArrayList<>();
    grouped(plot.cells(), Plot.Cell::measure)
        .forEach(
            (measure, cells) -> {
              String title =
                  options
                      .yTitle()
                      .orElse(measure + (options.relative() ? " ÷ the subject's mean" : ""));
              Axis y = axis(title, cells.stream().flatMapToDouble(this::heights), 0.05);
              Axis x =
                  axis(
                      options.xTitle().or(options::x).orElse(""),
                      cells.stream().flatMap(cell -> cell.points().stream()).mapToDouble(Point::x),
                      plot.kind() == PlotOptions.Kind.CURVE ? 0 : 0.05);
              List<String> order =
                  Selection.parse(options.where(), "--where")
                      .values()
                      .getOrDefault(options.x().orElse(""), List.of());
              List<String> levels =
                  cells.stream()
                      .map(Plot.Cell::x)
                      .distinct()
                      .sorted(
                          Comparator.<String>comparingInt(order::indexOf)
                              .thenComparing(Experiment.LEVEL_ORDER))
                      .toList();
              grouped(cells, Plot.Cell::panel)
                  .forEach(
                      (panel, own) -> {
                        String name = label(options.panels(), panel);
                        figures.add(
                            switch (plot.kind()) {
                              case BOX ->
                                  new BoxPlot(
                                      name,
                                      x.title(),
                                      y,
                                      levels,
                                      own.stream()
                                          .map(
                                              cell ->
                                                  new BoxPlot.Box(
                                                      cell.x(), plot.color(cell), cell.points()))
                                          .toList());
                              case CURVE -> curves(new LinePlot(name, x, y), own);
                              case SCATTER -> clouds(new LinePlot(name, x, y), own);
                            });
                      });
            });
    return figures;
  }

  /** Many boxes need the page's whole width, and a few look lost in it. */
  int columns(int panels) {
    if (plot.kind() == PlotOptions.Kind.BOX && plot.cells().size() > 8 * panels
        || plot.kind() == PlotOptions.Kind.CURVE && panels == 1) {
      return 1;
    }
    return panels % 3 == 0 ? 3 : 2;
  }

  private static <K, V> Map<K, List<V>> grouped(List<V> items, Function<V, K> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
  }

  /** All that is drawn of a cell. */
  private DoubleStream heights(Plot.Cell cell) {
    Descriptives of = cell.statistics();
    // The interval of two or three subjects is so wide that it would flatten all else.
    boolean isWide = options.spread() == PlotOptions.Spread.CI && of.means().length <= 3;
    DoubleStream band =
        isWide || plot.kind() == PlotOptions.Kind.SCATTER
            ? DoubleStream.of(of.mean())
            : Arrays.stream(band(of));
    return plot.kind() == PlotOptions.Kind.CURVE && options.spread() != PlotOptions.Spread.LINES
        ? band
        : DoubleStream.concat(band, Arrays.stream(of.points()));
  }

  /** The lower edge, the centre line and the upper edge. */
  private double[] band(Descriptives of) {
    if (options.spread() == PlotOptions.Spread.PERCENTILES) {
      return new double[] {of.quantile(0.05), of.quantile(0.5), of.quantile(0.95)};
    }
    double reach =
        switch (options.spread()) {
          case CI -> of.margin();
          case SEM -> of.sem();
          default -> Double.NaN;
        };
    return new double[] {of.mean() - reach, of.mean(), of.mean() + reach};
  }

  private Axis axis(String title, DoubleStream values, double margin) {
    DoubleSummaryStatistics span =
        values
            .filter(value -> Double.isFinite(value) && (value > 0 || !options.log()))
            .summaryStatistics();
    if (options.log()) {
      return new Axis(title, span.getMin() / 1.1, span.getMax() * 1.1, true);
    }
    double extra = span.getMax() > span.getMin() ? margin * (span.getMax() - span.getMin()) : 1;
    return span.getCount() == 0
        ? Axis.of(title, 0, 1)
        : Axis.of(title, span.getMin() - extra, span.getMax() + extra);
  }

  private LinePlot curves(LinePlot figure, List<Plot.Cell> cells) {
    Collection<List<Plot.Cell>> curves = grouped(cells, Plot.Cell::colour).values();
    for (List<Plot.Cell> curve :
        options.spread() == PlotOptions.Spread.LINES ? curves : List.<List<Plot.Cell>>of()) {
      grouped(curve.stream().flatMap(cell -> cell.points().stream()).toList(), Point::name)
          .forEach(
              (name, own) ->
                  figure.line(
                      name,
                      own.stream().mapToDouble(Point::x).toArray(),
                      own.stream().mapToDouble(Point::y).toArray(),
                      new Canvas.Pen(plot.color(curve.get(0)), 0.9, 0.4, false)));
    }
    for (List<Plot.Cell> curve : curves) {
      int color = plot.color(curve.get(0));
      double[] xs = curve.stream().mapToDouble(cell -> cell.points().get(0).x()).toArray();
      double[][] bands =
          curve.stream().map(cell -> band(cell.statistics())).toArray(double[][]::new);
      // A logarithmic axis has no place for an edge below zero, so there the band runs off the
      // plot.
      Arrays.stream(bands)
          .filter(band -> options.log())
          .forEach(band -> band[0] = Math.max(band[0], 1e-6 * band[1]));
      figure
          .band(
              xs,
              Arrays.stream(bands).mapToDouble(band -> (band[0] + band[2]) / 2).toArray(),
              Arrays.stream(bands).mapToDouble(band -> (band[2] - band[0]) / 2).toArray(),
              color)
          .line(
              label(options.by(), curve.get(0).colour()),
              xs,
              Arrays.stream(bands).mapToDouble(band -> band[1]).toArray(),
              Canvas.Pen.of(color, 2));
      if (xs.length == 1) {
        figure.mark(xs[0], bands[0][1], "", color);
      }
    }
    return figure;
  }

  private LinePlot clouds(LinePlot figure, List<Plot.Cell> cells) {
    for (Plot.Cell cloud : cells) {
      cloud.points().forEach(point -> figure.mark(point.x(), point.y(), "", plot.color(cloud)));
      double[] xs = cloud.points().stream().mapToDouble(Point::x).sorted().toArray();
      figure.line(
          label(options.by(), cloud.colour()),
          xs,
          Arrays.stream(xs).map(Line.through(cloud.points())::at).toArray(),
          Canvas.Pen.of(plot.color(cloud), 1.5));
    }
    return figure;
  }
}
