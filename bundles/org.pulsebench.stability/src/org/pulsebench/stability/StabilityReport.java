package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.tep.RowLabels;

/** Lays out report.html. */
final class StabilityReport {
  private static final Canvas.Pen MAIN = Canvas.Pen.of(Palette.BLUE, 2);
  private static final Canvas.Pen DASHED = new Canvas.Pen(Palette.VERMILION, 1, 1, true);

  private StabilityReport() {}

  static Report of(
      Stability stability, RowLabels labels, List<Pair> pairs, List<Finding> findings) {
    Report report = new Report("Stability of the TEP", labels.subject());
    Map<String, String> facts = new LinkedHashMap<>();
    TrialLog log = stability.evoked().trialLog();
    facts.put("Trials averaged", log.accepted().size() + " of " + log.found());
    facts.put("Pipeline", stability.run().pipeline().name());
    facts.put("Region", String.join(", ", stability.region().names()));
    facts.put("Stop at", stability.stopAt().map(count -> count + " pulses").orElse("not reached"));
    report.facts(facts);
    report.findings(findings);
    report.heading("When to stop");
    report.paragraph(
        stability.advice()
            + " The rule sees only the pulses so far. It needs little noise in both windows, no"
            + " doubt, and agreement with the pipeline that checks the result.");
    report.figures(
        "stop-rule",
        IntStream.range(0, stability.windows().size())
            .mapToObj(w -> forecast(stability, w))
            .toList(),
        2,
        260,
        "The predicted concordance with an endless average (grey) and its lower 99% bound (blue),"
            + " which is zero until the response stands out from the noise. The dashed line is the"
            + " threshold.");
    report.figures(
        "local-tep",
        List.of(traces(stability)),
        1,
        280,
        "The local TEP of all pulses (blue) and of each smaller candidate (grey).");
    report.heading("Minimum number of pulses");
    report.paragraph(
        "This looks back: every candidate is part of the whole, so noise also becomes stable. Only"
            + " a minimum below the noise's range shows a response. The figures of She et al. 2024"
            + " are under the average reference, so compare them only with a pipeline that takes"
            + " it, as auto and she do.");
    report.table(
        List.of("Measure", "Minimum", "Noise alone: median", "Noise alone: 5–95%"),
        stability.curves().stream()
            .map(
                curve ->
                    List.<Object>of(
                        curve.title(),
                        count(stability.minimum(curve)),
                        count(stability.noiseMinimum(curve, 0.5)),
                        count(stability.noiseMinimum(curve, 0.05))
                            + "–"
                            + count(stability.noiseMinimum(curve, 0.95))))
            .toList());
    report.figures(
        "convergence",
        stability.curves().stream().map(curve -> convergence(stability, curve)).toList(),
        2,
        260,
        "Lin's concordance with the result of all pulses (blue). The band holds 90% of the curves"
            + " of this recording's noise alone.");
    report.figures(
        "electrode-convergence",
        stability.electrodes().figures(labels),
        2,
        260,
        "The same for each electrode (grey), and the mean of each type of electrode with its"
            + " standard error, as in figure 5 of Gruenwald et al. 2025.");
    consistency(stability, pairs, report);
    List<Run.Method> methods = new ArrayList<>(stability.run().methods());
    methods.add(stability.method());
    report.methods(methods, List.of());
    return report;
  }

  private static void consistency(Stability stability, List<Pair> pairs, Report report) {
    report.heading("Signal consistency");
    if (pairs.isEmpty()) {
      report.paragraph(
          "No two good electrodes are known to lie within "
              + Numbers.brief(stability.settings().neighbourMm())
              + " mm. Give --electrodes, or raise convergence.neighbourMm.");
    } else {
      report.paragraph(
          "The median concordance between neighbouring electrodes. Types come from the column"
              + " \"type\" of the electrode file.");
      report.table(
          List.of("Electrode types", "Distance (cm)", "Pairs", "Early", "Late"),
          Pair.groups(pairs));
    }
  }

  /** The same figures, for the workbench. */
  static ViewModel viewModel(Stability stability, String subject) {
    Panel panel =
        new Panel(
            Panel.Kind.PLAIN,
            List.of("Stop rule", "Looking back"),
            (focus, pose) ->
                new Tiles(
                    pose.variant() == 0
                        ? IntStream.range(0, stability.windows().size())
                            .mapToObj(w -> forecast(stability, w))
                            .toList()
                        : stability.curves().stream()
                            .map(curve -> convergence(stability, curve))
                            .toList(),
                    1.3));
    return new ViewModel(
        "stability",
        subject + " · " + stability.advice(),
        Optional.empty(),
        Focus.NONE,
        Map.of("convergence", panel),
        Map.of());
  }

  private static String count(double value) {
    return Double.isFinite(value) ? Numbers.brief(value) : "none";
  }

  private static double[] pulses(Stability stability) {
    return Arrays.stream(stability.counts()).asDoubleStream().toArray();
  }

  private static LinePlot plot(Stability stability, String title, double lowest) {
    double last = stability.counts()[stability.counts().length - 1];
    double threshold = stability.settings().threshold();
    return new LinePlot(title, Axis.of("Pulses", 0, last), Axis.of("Concordance", lowest, 1.02))
        .line("Threshold", new double[] {0, last}, new double[] {threshold, threshold}, DASHED);
  }

  private static LinePlot forecast(Stability stability, int window) {
    List<Forecast> own = stability.forecasts().stream().map(all -> all.get(window)).toList();
    return plot(stability, "Local TEP, " + stability.windows().get(window).words(), -0.02)
        .namedLine(
            "expected",
            pulses(stability),
            own.stream().mapToDouble(Forecast::expected).toArray(),
            Canvas.Pen.of(Palette.MUTED, 1.5))
        .namedLine(
            "99% bound",
            pulses(stability), own.stream().mapToDouble(Forecast::lowerBound).toArray(), MAIN);
  }

  private static LinePlot convergence(Stability stability, Curve curve) {
    double[] low = curve.noiseQuantile(0.05);
    double[] high = curve.noiseQuantile(0.95);
    double lowest = Arrays.stream(curve.concordance()).filter(value -> value < 0).min().orElse(0);
    return plot(stability, curve.title(), lowest - 0.02)
        .band(
            pulses(stability),
            IntStream.range(0, low.length).mapToDouble(k -> (high[k] + low[k]) / 2).toArray(),
            IntStream.range(0, low.length).mapToDouble(k -> (high[k] - low[k]) / 2).toArray(),
            Palette.MUTED)
        .line("Concordance", pulses(stability), curve.concordance(), MAIN);
  }

  private static LinePlot traces(Stability stability) {
    TimeAxis times = stability.evoked().times();
    double fromMs = stability.windows().get(0).fromMs();
    double toMs = stability.windows().get(1).toMs();
    List<double[]> locals = stability.locals();
    LinePlot plot =
        new LinePlot(
            "Local TEP",
            Axis.of("Time (ms)", Math.min(0, fromMs), toMs),
            Axis.around(
                "µV",
                locals.stream()
                    .flatMapToDouble(
                        trace -> Arrays.stream(trace, times.from(fromMs), times.to(toMs)))));
    IntStream.range(0, locals.size())
        .forEach(
            k ->
                plot.line(
                    stability.counts()[k] + " pulses",
                    times.timesMs(),
                    locals.get(k),
                    k == locals.size() - 1 ? MAIN : new Canvas.Pen(Palette.MUTED, 1, 0.3, false)));
    return plot;
  }
}
