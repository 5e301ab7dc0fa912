package org.pulsebench.statistics.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.interpolation.LinearInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;

/**
 * How much later a subject's curves come at each level of a column than at its last level (Freche
 * et al. 2018, figure 8).
 */
final class CurveShifts {
  static final String FILE = "shifts.csv";
  private static final String SHIFT = "shift";

  private CurveShifts() {}

  /** Writes a row for each subject and level, and returns the options that draw those. */
  static PlotOptions write(PlotOptions options, String column, Path file, Context context)
      throws IOException {
    String x = options.x().orElse("");
    if (x.isEmpty() || options.y().size() != 1 || options.range().isEmpty()) {
      throw new InputException(
          "--shift-by needs --x, one column --y, and the --range in which the curves are"
              + " compared.");
    }
    List<String> keys =
        Stream.concat(Stream.of(Experiment.SUBJECT), options.groups().stream())
            .filter(key -> !key.equals(column))
            .distinct()
            .toList();
    List<String> needed =
        Stream.of(options.groups(), options.points(), List.of(column))
            .flatMap(List::stream)
            .toList();
    Experiment rows =
        TidyRows.read(
                options.tables(),
                Selection.parse(options.where(), "--where"),
                needed,
                List.of(x, options.y().get(0)),
                List.of(),
                context)
            .experiment()
            .only(row -> !row.cells(List.of(x, options.y().get(0), column)).contains(""));
    List<String> levels = rows.levels(column);
    try (TableWriter table =
        new TableWriter(file, Stream.concat(keys.stream(), Stream.of(column, SHIFT)).toList())) {
      for (Map.Entry<List<String>, Experiment> subject : rows.cells(keys).entrySet()) {
        Function<String, Map<List<String>, PolynomialSplineFunction>> at =
            level ->
                curves(subject.getValue().only(row -> row.cell(column).equals(level)), options);
        for (String level : subject.getValue().levels(column)) {
          List<Object> row = new ArrayList<>(subject.getKey());
          Collections.addAll(
              row,
              level,
              shift(
                  at.apply(levels.get(levels.size() - 1)),
                  at.apply(level),
                  options.range().get(0),
                  options.range().get(1)));
          table.row(row.toArray());
        }
      }
    }
    return new SettingsType<>(PlotOptions.class)
        .create(
            "plot",
            Map.of(
                "tables",
                List.of("" + file),
                "out",
                "" + options.out(),
                "x",
                column,
                "y",
                SHIFT,
                "kind",
                "box",
                "by",
                options.by(),
                "panels",
                options.panels(),
                "xTitle",
                options.xTitle().orElse(""),
                "yTitle",
                options.yTitle().orElse("")));
  }

  /** One for each level of --points, with lines between its rows. */
  private static Map<List<String>, PolynomialSplineFunction> curves(
      Experiment rows, PlotOptions options) {
    Map<List<String>, PolynomialSplineFunction> curves = new LinkedHashMap<>();
    rows.cells(options.points())
        .forEach(
            (part, own) -> {
              Map<Double, Double> values = new TreeMap<>();
              own.rows()
                  .forEach(
                      row ->
                          values.put(
                              Double.valueOf(row.cell(options.x().orElse(""))),
                              Double.valueOf(row.cell(options.y().get(0)))));
              if (values.size() < Math.max(2, own.rows().size())) {
                throw new InputException(
                    "--shift-by needs curves with one value at each of several places. Tell them"
                        + " apart with --points, --by or --where.");
              }
              curves.put(
                  part,
                  new LinearInterpolator()
                      .interpolate(
                          values.keySet().stream().mapToDouble(value -> value).toArray(),
                          values.values().stream().mapToDouble(value -> value).toArray()));
            });
    return curves;
  }

  /**
   * The shift, in whole steps of the reference, that gives the least sum of absolute differences
   * over a range of it. It is NaN if the two share no curve there.
   */
  static double shift(
      Map<List<String>, PolynomialSplineFunction> reference,
      Map<List<String>, PolynomialSplineFunction> moved,
      double from,
      double to) {
    List<List<String>> parts = reference.keySet().stream().filter(moved::containsKey).toList();
    double[] knots =
        parts.isEmpty()
            ? new double[0]
            : Objects.requireNonNull(reference.get(parts.get(0))).getKnots();
    double[] places = Arrays.stream(knots).filter(place -> place >= from && place <= to).toArray();
    double best = Double.NaN;
    double least = Double.POSITIVE_INFINITY;
    for (int k = -knots.length; k < knots.length && places.length > 0; k++) {
      double shift = k * (knots[knots.length - 1] - knots[0]) / (knots.length - 1);
      double sum = 0;
      for (List<String> part : parts) {
        for (double place : places) {
          sum +=
              Math.abs(
                  value(Objects.requireNonNull(moved.get(part)), place + shift)
                      - value(Objects.requireNonNull(reference.get(part)), place));
        }
      }
      // A shift that leaves a curve gives NaN, and so never wins.
      if (sum < least) {
        least = sum;
        best = shift;
      }
    }
    return best;
  }

  private static double value(PolynomialSplineFunction curve, double place) {
    return curve.isValidPoint(place) ? curve.value(place) : Double.NaN;
  }
}
