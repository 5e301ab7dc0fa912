package org.pulsebench.statistics.display;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Report;
import org.pulsebench.report.screen.ResultTable;

/** The words and tables round a plot. */
record PlotReport(Plot plot) {
  /** Longer tables are folded away. */
  private static final int MOST_ROWS = 8;

  private PlotOptions options() {
    return plot.options();
  }

  private boolean isScatter() {
    return plot.kind() == PlotOptions.Kind.SCATTER;
  }

  /** One sentence on what is shown. */
  String verdict() {
    List<String> factors =
        Stream.concat(options().x().stream(), options().groups().stream()).toList();
    return options().yTitle().orElse(Words.list(options().y()))
        + (factors.isEmpty() ? "" : " by " + Words.list(factors))
        + ", in "
        + Words.count(plot.subjects(), "subject")
        + ".";
  }

  String caption() {
    String point =
        options().points().isEmpty()
            ? "subject"
            : "combination of "
                + Words.list(
                    Stream.concat(Stream.of("subject"), options().points().stream()).toList());
    String drawn =
        switch (plot.kind()) {
          case BOX ->
              "There is a point for each "
                  + point
                  + ". Boxes show their median and quartiles, and the black marks the mean over"
                  + " subjects with its 95% interval.";
          case SCATTER ->
              "There is a point for each "
                  + point
                  + ", and a least-squares line through each colour that has three.";
          case CURVE ->
              switch (options().spread()) {
                case CI -> "Lines show the mean over subjects, and bands its 95% interval.";
                case SEM -> "Lines show the mean over subjects, and bands its standard error.";
                case PERCENTILES ->
                    "Lines show the median, and bands the 5th to 95th percentile, of the values for"
                        + " each "
                        + point
                        + ".";
                case LINES ->
                    "There is a thin line for each "
                        + point
                        + ", and a thick one for the mean over subjects.";
              };
        };
    IntSummaryStatistics counts =
        plot.cells().stream()
            .mapToInt(cell -> cell.statistics().means().length)
            .summaryStatistics();
    String selected = Selection.parse(options().where(), "--where").describe();
    return verdict()
        + " "
        + drawn
        + (counts.getMin() < plot.subjects()
            ? " A cell has "
                + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                + Words.count(counts.getMax(), "subject")
                + "."
            : "")
        + (plot.pooled().isEmpty()
            ? ""
            : " The levels of " + Words.list(plot.pooled()) + " are pooled.")
        + (options().relative()
            ? " Each value was divided by its subject's mean in the panel."
            : "")
        + (selected.isEmpty() ? "" : " Only rows are shown in which " + selected + ".");
  }

  private List<String> keys() {
    return Stream.of(
            options().panels(),
            options().by(),
            options().x().filter(x -> !isScatter()).stream().toList())
        .flatMap(List::stream)
        .toList();
  }

  private List<Object> keys(Plot.Cell cell) {
    List<Object> row = new ArrayList<>(cell.panel());
    row.addAll(cell.colour());
    if (options().x().isPresent() && !isScatter()) {
      row.add(plot.kind() == PlotOptions.Kind.CURVE ? (Object) cell.points().get(0).x() : cell.x());
    }
    return row;
  }

  private static List<String> header(List<List<String>> parts) {
    return parts.stream().flatMap(List::stream).toList();
  }

  /** A row for each cell. */
  ResultTable descriptives() {
    List<List<Object>> rows = new ArrayList<>();
    for (Plot.Cell cell : plot.cells()) {
      List<Object> row = keys(cell);
      row.add(cell.measure());
      row.addAll(cell.statistics().row());
      if (isScatter()) {
        Line line = Line.through(cell.points());
        Collections.addAll(row, line.intercept(), line.slope(), line.r());
      }
      rows.add(row);
    }
    return new ResultTable(
        header(
            List.of(
                keys(),
                List.of("variable"),
                Descriptives.COLUMNS,
                isScatter() ? List.of("intercept", "slope", "r") : List.<String>of())),
        rows);
  }

  Report report(List<Finding> findings) {
    Report report =
        new Report("Plot", Words.list(options().tables().stream().map(Path::getFileName).toList()));
    report.findings(findings);
    PlotFigures figures = new PlotFigures(plot);
    if (!options().by().isEmpty()) {
      report.legend(figures.legend());
    }
    List<Figure> panels = figures.panels();
    report.figures("plot", panels, figures.columns(panels.size()), 280, caption());
    if (plot.kind() != PlotOptions.Kind.CURVE) {
      if (plot.cells().size() <= MOST_ROWS) {
        addTable(report);
      } else {
        report.folded("The statistics", () -> addTable(report));
      }
    }
    return report;
  }

  private void addTable(Report report) {
    boolean hasParts = !options().points().isEmpty();
    List<List<Object>> rows = new ArrayList<>();
    for (Plot.Cell cell : plot.cells()) {
      Descriptives of = cell.statistics();
      List<Object> row = keys(cell);
      if (options().y().size() > 1) {
        row.add(cell.measure());
      }
      row.add(of.means().length);
      if (hasParts) {
        row.add(of.points().length);
      }
      DoubleFunction<String> text =
          Digits.alike(
              plot.cells().stream()
                  .filter(one -> one.measure().equals(cell.measure()))
                  .flatMap(one -> one.points().stream())
                  .mapToDouble(Point::y));
      row.add(text.apply(of.mean()) + " (" + text.apply(of.sd()) + ")");
      if (isScatter()) {
        Line line = Line.through(cell.points());
        Collections.addAll(row, Digits.of(line.slope()), line.r());
      } else {
        Collections.addAll(
            row,
            Digits.span(of.mean() - of.margin(), of.mean() + of.margin(), text),
            text.apply(of.quantile(0.5)),
            Digits.span(of.quantile(0.25), of.quantile(0.75), text));
      }
      rows.add(row);
    }
    report.table(
        header(
            List.of(
                keys(),
                options().y().size() > 1 ? List.of("Measure") : List.<String>of(),
                hasParts
                    ? List.of("Subjects", "Points", "Mean (SD)")
                    : List.of("Subjects", "Mean (SD)"),
                isScatter()
                    ? List.of("Slope", "r")
                    : List.of("95% interval", "Median", "Quartiles"))),
        rows);
  }
}
