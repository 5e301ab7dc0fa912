package org.pulsebench.statistics.display;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.settings.Setting;

/** The arguments of {@code pulsebench plot}. */
public record PlotOptions(
    @Setting(
            label = "Tables",
            positional = true,
            placeholder = "TABLE",
            help = "One row for each observation. Several tables are stacked.")
        List<Path> tables,
    @Setting(
            label = "Results",
            required = true,
            placeholder = "DIR",
            help = "The folder for the results.")
        Path out,
    @Setting(
            label = "Measures",
            placeholder = "COLUMN",
            help = "The numbers to show. Each column gets its own plots.")
        List<String> y,
    @Setting(
            label = "Along",
            placeholder = "COLUMN",
            help =
                "The column of the horizontal axis. Levels stand in the order in which --where"
                    + " names them.")
        Optional<String> x,
    @Setting(
            label = "Colours",
            placeholder = "COLUMN",
            help = "The columns whose levels get a colour each.")
        List<String> by,
    @Setting(
            label = "Panels",
            placeholder = "COLUMN",
            help = "The columns whose levels get a plot each.")
        List<String> panels,
    @Setting(
            label = "Filter",
            placeholder = "COLUMN=VALUE",
            help = "Takes only these rows. Naming a column again takes both values.")
        List<String> where,
    @Setting(
            label = "Pool",
            placeholder = "COLUMN",
            help = "Factors whose levels are pooled on purpose, which then raises no doubt.")
        List<String> pool,
    @Setting(
            label = "Points",
            placeholder = "COLUMN",
            help =
                "Gives each subject a point for each level of these columns, in place of one mean.")
        List<String> points,
    @Setting(
            label = "Kind",
            placeholder = "KIND",
            help =
                "By default a box plot for levels, a curve for numbers that the subjects share, and"
                    + " else a scatter plot.")
        Optional<Kind> kind,
    @Setting(
            label = "Spread",
            placeholder = "SPREAD",
            initial = "ci",
            help =
                "What a curve shows beside its centre: the mean's 95% interval or standard error,"
                    + " the 5th to 95th percentile of the points, or a line for each.")
        Spread spread,
    @Setting(
            label = "Relative",
            initial = "false",
            help = "Divides each value by its subject's mean in the panel.")
        boolean relative,
    @Setting(
            label = "Range",
            placeholder = "FROM,TO",
            help = "Takes only the rows whose x lies in this range.")
        List<Double> range,
    @Setting(
            label = "Logarithmic",
            initial = "false",
            help = "Makes both axes of a curve or a scatter plot logarithmic.")
        boolean log,
    @Setting(label = "Title of x", placeholder = "TEXT", help = "By default the column's name.")
        Optional<String> xTitle,
    @Setting(label = "Title of y", placeholder = "TEXT", help = "By default the column's name.")
        Optional<String> yTitle,
    @Setting(
            label = "Earlier run",
            placeholder = "FILE",
            help = "The pipeline.yaml of an earlier run, which gives whatever is left out here.")
        Optional<Path> pipeline,
    @Setting(
            label = "Shift by",
            placeholder = "COLUMN",
            help =
                "Draws, in place of the curves, how much later they come at each level of this"
                    + " column than at its last. They are compared within --range.")
        Optional<String> shiftBy) {

  /** How the values are drawn. */
  public enum Kind {
    BOX,
    CURVE,
    SCATTER
  }

  /** What is drawn round a curve. */
  public enum Spread {
    CI,
    SEM,
    PERCENTILES,
    LINES
  }

  /** Checks the flags that depend on each other. */
  public PlotOptions {
    if (pipeline.isEmpty()) {
      if (tables.isEmpty() || y.isEmpty()) {
        throw new IllegalArgumentException(
            "Give a TABLE and its column --y, or the --pipeline of an earlier run.");
      }
      if (x.isEmpty() && (!range.isEmpty() || kind.orElse(Kind.BOX) != Kind.BOX)) {
        throw new IllegalArgumentException(
            "A curve, a scatter plot and a --range need the column --x.");
      }
    }
    if (!range.isEmpty() && (range.size() != 2 || range.get(0) >= range.get(1))) {
      throw new IllegalArgumentException("Give --range as two rising numbers, as in 0,30.");
    }
    if (yTitle.isPresent() && y.size() > 1) {
      throw new IllegalArgumentException(
          "--y-title is for one column --y. Leave it out, or make a plot for each.");
    }
  }

  /** The columns whose levels are never averaged together, whatever x is. */
  List<String> groups() {
    return Stream.concat(panels.stream(), by.stream()).distinct().toList();
  }
}
