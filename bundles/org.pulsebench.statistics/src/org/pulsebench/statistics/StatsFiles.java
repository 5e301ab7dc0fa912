package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.Vectors;

/** Writes the job's result files. */
final class StatsFiles {
  static final List<String> NAMES =
      List.of("report.html", "summary.json", "pipeline.yaml", "estimates.csv");

  private StatsFiles() {}

  static void write(Fit fit, ModelSpec options, ResultFolder results, Context context)
      throws IOException {
    estimates(fit).write(results.file("estimates.csv"));
    Pipeline stored = options.stored(context.catalog());
    PipelineFile.write(stored, results.file("pipeline.yaml"));
    new Json()
        .put("version", 1)
        .put("job", "stats")
        .put("model", options.modelId())
        .put("formula", options.formula())
        .put("observations", fit.observed().length)
        .put("singular", fit.isSingular())
        .put("converged", fit.hasConverged())
        .putFindings(context.findings())
        .write(results.file("summary.json"));
    report(fit, options, context.findings()).write(results.file("report.html"), stored.versions());
  }

  private static Report report(Fit fit, ModelSpec options, List<Finding> findings) {
    Report report = new Report(fit.title(), options.formula());
    report.paragraph(
        Words.count(fit.observed().length, "observation")
            + " from "
            + Words.list(options.tables().stream().map(Path::getFileName).toList())
            + (options.where().isEmpty() ? "" : ", where " + Words.list(options.where()))
            + ". "
            + fit.method());
    report.findings(findings);
    report.heading("Effects");
    List<Estimate> tested = fit.estimates().stream().filter(Estimate::isTested).toList();
    report.table(effects(tested).header(), effects(tested).rows());
    ForestPlot forest = new ForestPlot(tested);
    report.figures(
        List.of(forest),
        1,
        forest.height(),
        "Estimates with 95% intervals. Each row has its own scale, as the terms differ in unit; the"
            + " line is zero.");
    report.heading("Variation");
    report.table(
        List.of("Component", "Estimate"),
        fit.estimates().stream()
            .filter(e -> !e.isTested())
            .map(e -> List.<Object>of(e.term(), figure(e.value())))
            .toList());
    report.figures(
        residualPlots(fit),
        2,
        280,
        "What the fixed effects leave, which includes the differences between subjects. A funnel on"
            + " the left, or a bend on the right, speaks against a normal response of constant"
            + " variance.");
    return report;
  }

  private static ResultTable effects(List<Estimate> tested) {
    return new ResultTable(
        List.of("Term", "Estimate", "SE", "95% interval", "df", "p"),
        tested.stream()
            .map(
                e ->
                    List.<Object>of(
                        e.term(),
                        figure(e.value()),
                        figure(e.se()),
                        interval(e),
                        e.df(),
                        figure(e.p())))
            .toList());
  }

  /** The report's figures and the table of estimates.csv, for the workbench. */
  static ViewModel viewModel(Fit fit, String formula) {
    ForestPlot forest =
        new ForestPlot(fit.estimates().stream().filter(Estimate::isTested).toList());
    Panel panel =
        new Panel(
            Panel.Kind.PLAIN,
            List.of("Effects", "Residuals"),
            (focus, pose) -> pose.variant() == 0 ? forest : new Tiles(residualPlots(fit), 1.3));
    return new ViewModel(
        "stats",
        fit.title() + " · " + formula,
        Optional.empty(),
        Focus.NONE,
        Map.of("effects", panel),
        Map.of("estimates", estimates(fit)));
  }

  private static ResultTable estimates(Fit fit) {
    List<List<Object>> rows = new ArrayList<>();
    for (Estimate e : fit.estimates()) {
      List<Object> row = new ArrayList<>(List.of(e.term()));
      DoubleStream.of(
              e.value(),
              e.se(),
              e.value() - e.margin(),
              e.value() + e.margin(),
              e.value() / e.se(),
              e.df(),
              e.p())
          .forEach(value -> row.add(Double.isFinite(value) ? (Object) value : ""));
      rows.add(row);
    }
    return new ResultTable(
        List.of("term", "estimate", "se", "lower", "upper", "statistic", "df", "p"), rows);
  }

  private static List<Figure> residualPlots(Fit fit) {
    double[] residuals = fit.observed().clone();
    Vectors.addScaled(residuals, -1, fit.fitted());
    double[] sorted = Arrays.stream(residuals).sorted().toArray();
    NormalDistribution normal = new NormalDistribution();
    double[] quantiles =
        IntStream.range(0, sorted.length)
            .mapToDouble(i -> normal.inverseCumulativeProbability((i + 0.5) / sorted.length))
            .toArray();
    Axis y = Axis.around("Residual", Arrays.stream(residuals));
    LinePlot spread =
        new LinePlot("Residuals", Axis.around("Predicted", Arrays.stream(fit.fitted())), y);
    LinePlot shape =
        new LinePlot(
            "Normal quantile plot", Axis.around("Normal quantile", Arrays.stream(quantiles)), y);
    for (int i = 0; i < residuals.length; i += 1 + residuals.length / 2000) {
      spread.mark(fit.fitted()[i], residuals[i], "", Palette.BLUE);
      shape.mark(quantiles[i], sorted[i], "", Palette.BLUE);
    }
    return List.of(spread, shape);
  }

  /** Four significant digits. */
  static String figure(double value) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, Math.abs(value) >= 9999 ? "%.0f" : "%.4g", value)
            .replaceFirst("^-", "−")
        : "–";
  }

  static String interval(Estimate estimate) {
    return figure(estimate.value() - estimate.margin())
        + " to "
        + figure(estimate.value() + estimate.margin());
  }
}
