package org.pulsebench.statistics;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.pulsebench.core.pipeline.Run;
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
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.Vectors;

/** Shows an analysis, in the report and in the workbench. */
final class StatsReport {
  private static final int MOST_OPEN_ROWS = 24;

  private final Analysis analysis;
  private final Fit fit;
  private final Report report;

  private StatsReport(Analysis analysis) {
    this.analysis = analysis;
    fit = analysis.fit();
    report = new Report(fit.title(), analysis.spec().formula());
  }

  static Report of(Analysis analysis, List<Finding> findings) {
    StatsReport parts = new StatsReport(analysis);
    Prose prose = new Prose(analysis);
    parts.report.findings(findings);
    parts.report.paragraph(prose.verdict());
    parts.data();
    Model model = analysis.spec().model();
    if (model == Model.COR || model == Model.ICC) {
      parts.estimates("Estimates");
    }
    parts.tests();
    if (model.modelsRepeats() || model == Model.LM) {
      parts.coefficients();
    }
    parts.variation();
    parts.report.methods(
        List.of(new Run.Method(ModelSpec.COMMAND, prose.methods(), prose.citations())), List.of());
    parts.report.paragraph(
        "The rows are from "
            + Words.list(analysis.spec().tables().stream().map(Path::getFileName).toList())
            + ".");
    return parts.report;
  }

  private void data() {
    List<DataFigures.Shown> figures = DataFigures.of(analysis);
    if (!figures.isEmpty()) {
      report.heading("Data");
    }
    figures.forEach(
        one ->
            report.figures(
                "data", List.of(one.figure()), one.isWide() ? 1 : 2, 330, one.caption()));
  }

  private void tests() {
    if (!analysis.tests().isEmpty()
        && !(analysis.spec().model().comparesLevels()
            && analysis.tests().get(0).size().isPresent())) {
      report.heading("Tests of the terms");
      report.table(
          List.of("Term", "Test"),
          analysis.tests().stream()
              .map(
                  one ->
                      List.<Object>of(
                          one.name(), one.test().map(FTest::describe).orElse("not testable")))
              .toList());
    }
    for (Means means : analysis.means()) {
      report.heading(
          "Means by "
              + means.factors().stream().map(Variable::label).collect(Collectors.joining(" × ")));
      table(
          "means",
          List.of("Level", "Mean", "SE", "95% interval"),
          means.cells().entrySet().stream()
              .map(
                  cell ->
                      List.<Object>of(
                          String.join(", ", cell.getKey()),
                          Digits.figure(cell.getValue().value()),
                          Digits.figure(cell.getValue().se()),
                          Digits.interval(cell.getValue())))
              .toList());
      int count = means.comparisons().size();
      table(
          "comparisons",
          List.of(
              "Comparison",
              "Difference",
              "SE",
              "95% interval",
              "df",
              count > 1 ? "p, corrected for " + count + " comparisons" : "p"),
          means.comparisons().stream()
              .map(
                  one ->
                      row(
                          one.difference().term()
                              + (one.at().isEmpty() ? "" : ", for " + String.join(", ", one.at())),
                          one.difference(),
                          one.holmP()))
              .toList());
    }
  }

  private void table(String what, List<String> header, List<List<Object>> rows) {
    if (rows.size() > MOST_OPEN_ROWS) {
      report.folded("All " + rows.size() + " " + what, () -> report.table(header, rows));
    } else if (!rows.isEmpty()) {
      report.table(header, rows);
    }
  }

  private static List<Object> row(String name, Estimate estimate, double p) {
    return List.of(
        name,
        Digits.figure(estimate.value()),
        Digits.figure(estimate.se()),
        Digits.interval(estimate),
        Digits.df(estimate.df()),
        Digits.probability(p));
  }

  private void estimates(String heading) {
    report.heading(heading);
    table(
        "coefficients",
        List.of("Term", "Estimate", "SE", "95% interval", "df", "p"),
        tested(fit).stream().map(one -> row(one.term(), one, one.p())).toList());
  }

  private void coefficients() {
    estimates("Coefficients");
    ForestPlot forest = new ForestPlot(tested(fit));
    report.figures(
        "estimates",
        List.of(forest),
        1,
        forest.height(),
        "Coefficients with 95% intervals. Each row has its own scale, as the terms differ in"
            + " unit; the line is zero."
            + (analysis.means().isEmpty()
                ? ""
                : " A level is compared with the first in alphabetical order.")
            + (analysis.tests().stream().anyMatch(one -> one.term().size() > 1)
                ? " Beside an interaction, a coefficient holds where the other factor has its"
                    + " first level, or the other number is zero."
                : ""));
  }

  private void variation() {
    Model model = analysis.spec().model();
    report.heading("Variation");
    table(
        "components",
        List.of("Component", "Estimate"),
        fit.estimates().stream()
            .filter(e -> !e.isTested())
            .map(e -> List.<Object>of(e.term(), Digits.figure(e.value())))
            .toList());
    report.figures(
        "residuals",
        residualPlots(fit),
        2,
        280,
        (model.modelsRepeats()
                ? "What the fixed effects leave, which includes the differences between subjects."
                : "What the model leaves.")
            + (model == Model.WELCH
                ? " A bend on the right speaks against a normal response of one variance; the test"
                    + " allows for unequal ones."
                : " A funnel on the left, or a bend on the right, speaks against a normal response"
                    + " of constant variance."));
  }

  static List<Estimate> tested(Fit fit) {
    return fit.estimates().stream().filter(Estimate::isTested).toList();
  }

  /** The report's figures and the tables of the result files, for the workbench. */
  static ViewModel viewModel(Analysis analysis) {
    Fit fit = analysis.fit();
    Panel panel =
        new Panel(
            Panel.Kind.PLAIN,
            List.of("Effects", "Residuals", "Data"),
            (focus, pose) ->
                switch (pose.variant()) {
                  case 0 -> new ForestPlot(tested(fit));
                  case 1 -> new Tiles(residualPlots(fit), 1.3);
                  default ->
                      new Tiles(
                          DataFigures.of(analysis).stream().map(DataFigures.Shown::figure).toList(),
                          1.3);
                });
    return new ViewModel(
        "stats",
        fit.title() + " · " + analysis.spec().formula(),
        Optional.empty(),
        Focus.NONE,
        Map.of("effects", panel),
        StatsFiles.tables(analysis));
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
        new LinePlot("Residuals", DataFigures.tight("Predicted", Arrays.stream(fit.fitted())), y);
    LinePlot shape =
        new LinePlot(
            "Normal quantile plot", Axis.around("Normal quantile", Arrays.stream(quantiles)), y);
    for (int i = 0; i < residuals.length; i += 1 + residuals.length / 2000) {
      spread.mark(fit.fitted()[i], residuals[i], "", Palette.BLUE);
      shape.mark(quantiles[i], sorted[i], "", Palette.BLUE);
    }
    return List.of(spread, shape);
  }
}
