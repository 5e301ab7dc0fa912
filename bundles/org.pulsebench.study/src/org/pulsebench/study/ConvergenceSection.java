package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.signal.Vectors;

/** How the recordings' averages settled as pulses were added. */
record ConvergenceSection(Study study) {
  List<Figure> figures() {
    List<Figure> figures = new ArrayList<>();
    for (String name :
        study.done().stream()
            .flatMap(outcome -> outcome.curves().keySet().stream())
            .distinct()
            .toList()) {
      List<RecordingResult> owners =
          study.done().stream().filter(outcome -> outcome.curves().containsKey(name)).toList();
      double[] pulses =
          owners.stream()
              .flatMapToDouble(outcome -> Arrays.stream(outcome.curves().get(name)[0]))
              .distinct()
              .sorted()
              .toArray();
      LinePlot plot =
          new LinePlot(
              name.replace("gmfa", "GMFA,").replace("local", "Local TEP,"),
              Axis.of("Pulses", 0, pulses[pulses.length - 1]),
              Axis.of("Concordance", -0.1, 1.02));
      Pen thin =
          new Pen(
              Palette.BLUE,
              0.8,
              Math.max(0.12, Math.min(0.6, 1.5 / Math.sqrt(owners.size()))),
              false);
      owners.forEach(
          outcome ->
              plot.line(
                  outcome.entry().name(),
                  outcome.curves().get(name)[0],
                  outcome.curves().get(name)[1],
                  thin));
      // Each curve ends at 1, so the median stops where the shorter half of them has ended.
      double reach =
          Vectors.median(
              owners.stream()
                  .mapToDouble(outcome -> Vectors.quantile(outcome.curves().get(name)[0], 1))
                  .toArray());
      IntFunction<double[]> median =
          row ->
              Arrays.stream(pulses)
                  .map(
                      count ->
                          count > reach
                              ? Double.NaN
                              : Vectors.median(
                                  owners.stream()
                                      .mapToDouble(
                                          outcome -> at(outcome.curves().get(name), row, count))
                                      .filter(Double::isFinite)
                                      .toArray()))
                  .toArray();
      figures.add(
          plot.namedLine("median", pulses, median.apply(1), Pen.of(Palette.INK, 2))
              .namedLine(
                  "noise alone",
                  pulses,
                  median.apply(2),
                  new Pen(Palette.VERMILION, 1.6, 1, true)));
    }
    return figures;
  }

  /** Between a curve's points, on a line; NaN beyond them. */
  private static double at(double[][] curve, int row, double pulses) {
    int found = Arrays.binarySearch(curve[0], pulses);
    int next = -found - 1;
    if (found >= 0 || next == 0 || next == curve[0].length) {
      return found >= 0 ? curve[row][found] : Double.NaN;
    }
    return curve[row][next - 1]
        + (curve[row][next] - curve[row][next - 1])
            * (pulses - curve[0][next - 1])
            / (curve[0][next] - curve[0][next - 1]);
  }

  void write(Report report) {
    List<Figure> curves = figures();
    if (!curves.isEmpty()) {
      report.heading("Convergence");
      report.figures(
          "convergence",
          curves,
          2,
          250,
          "Each thin line is a recording: how well the average of its first pulses agrees with that"
              + " of all. Every curve ends at 1, also that of noise alone, so only the distance"
              + " from the dashed line speaks for a response.");
      List<List<Object>> rows = new ArrayList<>();
      for (String column :
          study.done().stream()
              .flatMap(outcome -> outcome.measures().keySet().stream())
              .filter(name -> name.matches("mnp_.*|stop_at"))
              .distinct()
              .toList()) {
        double[] counts =
            study.done().stream()
                .mapToDouble(outcome -> outcome.measure(column))
                .filter(Double::isFinite)
                .toArray();
        rows.add(
            List.of(
                column.equals("stop_at")
                    ? "The stop rule"
                    : "Minimum, "
                        + column
                            .substring(4)
                            .replace("gmfa_", "GMFA, ")
                            .replace("local_", "local TEP, "),
                counts.length,
                pulses(counts, 0.25),
                pulses(counts, 0.5),
                pulses(counts, 0.75)));
      }
      report.table(
          List.of(
              "Pulses", "Recordings that reach it", "Lower quartile", "Median", "Upper quartile"),
          rows);
    }
  }

  private static Object pulses(double[] counts, double fraction) {
    return counts.length == 0
        ? (Object) Double.NaN
        : (Object) Math.round(Vectors.quantile(counts, fraction));
  }
}
