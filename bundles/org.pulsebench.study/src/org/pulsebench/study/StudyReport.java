package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Note;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.Vectors;

/** The group's figures and tables, for the report and for the workbench. */
final class StudyReport {
  private static final String TIME = "Time from the stimulus (ms)";
  private final Study study;
  private final Map<String, Evoked> means = new LinkedHashMap<>();
  private final boolean isTep;

  StudyReport(Study study) {
    this.study = study;
    isTep = study.done().stream().allMatch(RecordingResult::isTep);
    study.averages().forEach((level, average) -> means.put(level, average.mean()));
  }

  private String title(String level) {
    return study
            .by()
            .map(factor -> factor + ": " + (level.isEmpty() ? "not given" : level))
            .orElse("All")
        + " ("
        + Words.count(study.averages().get(level).count(), "recording")
        + ")";
  }

  private Focus.Zoom zoom() {
    return means.values().stream()
        .findFirst()
        .map(mean -> Focus.Zoom.within(mean.times(), isTep ? -50 : -10, isTep ? 350 : 80))
        .orElse(Focus.NONE.zoom());
  }

  /** On one scale, which fits what comes after the muscles. */
  private List<Figure> butterflies(Focus.Zoom zoom, String channel) {
    Axis amplitude =
        Axis.around(
            "Amplitude (µV)",
            means.values().stream()
                .flatMapToDouble(
                    mean ->
                        Arrays.stream(mean.samples())
                            .flatMapToDouble(
                                trace ->
                                    Arrays.stream(
                                        trace,
                                        mean.times().from(15),
                                        mean.times().to(Math.max(30, zoom.toMs()))))));
    List<Figure> figures = new ArrayList<>();
    means.forEach(
        (level, mean) -> {
          LinePlot plot =
              new LinePlot(title(level), Axis.of(TIME, zoom.fromMs(), zoom.toMs()), amplitude);
          Pen pen = new Pen(Palette.series(figures.size()), 0.9, 0.55, false);
          IntStream.range(0, mean.montage().size())
              .forEach(
                  c ->
                      plot.line(
                          mean.montage().get(c).name(),
                          mean.times().timesMs(),
                          mean.trace(c),
                          pen));
          mean.montage()
              .find(channel)
              .ifPresent(
                  c ->
                      plot.namedLine(
                          channel,
                          mean.times().timesMs(),
                          mean.trace(c),
                          Pen.of(Palette.INK, 1.5)));
          figures.add(plot.linked(zoom.gain()));
        });
    return figures;
  }

  private List<Figure> convergence() {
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

  /** The failed recordings first, and then the doubtful ones. */
  ResultTable quality() {
    List<List<Object>> rows = new ArrayList<>();
    study
        .failed()
        .forEach(
            failure ->
                rows.add(
                    List.of(
                        failure.entry().name(),
                        "failed",
                        Double.NaN,
                        Double.NaN,
                        Double.NaN,
                        failure.reason())));
    worstFirst().forEach(outcome -> rows.add(row(outcome)));
    return new ResultTable(
        List.of("Recording", "Verdict", "Trials", "Bad channels", "Likeness", "Why"), rows);
  }

  private static List<Object> row(RecordingResult outcome) {
    return List.of(
        outcome.entry().name(),
        outcome.doubts().isEmpty() ? "fine" : "doubtful",
        (int) outcome.measure("trials"),
        (int) outcome.measure("bad_channels"),
        outcome.measure(Study.LIKENESS),
        messages(outcome.doubts()));
  }

  private static String messages(List<Finding> findings) {
    return String.join(" ", findings.stream().map(Finding::message).toList());
  }

  ViewModel viewModel() {
    Optional<Evoked> first = means.values().stream().findFirst();
    List<Figure> curves = convergence();
    return new ViewModel(
        "study",
        study.cohort().name() + " · " + study.tally(),
        first,
        new Focus(
            first.map(mean -> mean.montage().get(0).name()).orElse(""), isTep ? 100 : 20, zoom()),
        Map.of(
            "averages",
            Panel.of(
                focus ->
                    means.isEmpty()
                        ? new Note("No recording has a result.")
                        : new Tiles(butterflies(focus.zoom(), focus.channel()), 1.8)),
            "convergence",
            Panel.of(
                focus ->
                    curves.isEmpty()
                        ? new Note("No recording has a convergence.")
                        : new Tiles(curves, 1.6))),
        Map.of("quality", quality()),
        Recordings.of(study.failed(), worstFirst()));
  }

  private Stream<RecordingResult> worstFirst() {
    return study.done().stream()
        .sorted(Comparator.comparingInt(outcome -> -outcome.doubts().size()));
  }

  void write(Path file, List<Finding> findings, Map<String, String> versions) throws IOException {
    Report report = new Report("Study", study.cohort().name());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Recordings done",
        Study.names(study.done()).size() + " of " + study.cohort().entries().size());
    facts.put(
        "Subjects",
        ""
            + study.done().stream()
                .map(outcome -> outcome.entry().factor(Entry.SUBJECT))
                .distinct()
                .count());
    facts.put("Doubtful", "" + Study.names(study.doubtful()).size());
    facts.put("Failed", "" + study.failed().size());
    report.facts(facts);
    report.findings(findings);
    if (!study.failed().isEmpty()) {
      report.heading("Failed recordings");
      report.table(
          List.of("Recording", "Cause"),
          study.failed().stream()
              .map(failure -> List.<Object>of(failure.entry().name(), failure.reason()))
              .toList());
    }
    if (!means.isEmpty()) {
      quality(report);
      report.heading("Grand averages");
      report.figures(
          butterflies(zoom(), ""),
          Math.min(2, means.size()),
          280,
          "Each line is a channel. Every recording has the same weight, doubtful ones too, and each"
              + " sample is the mean of the recordings that hold data there.");
      convergence(report);
    }
    report.write(file, versions);
  }

  private void convergence(Report report) {
    List<Figure> curves = convergence();
    if (!curves.isEmpty()) {
      report.heading("Convergence");
      report.figures(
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

  private void quality(Report report) {
    report.heading("Quality");
    report.paragraph(
        "Likeness is the correlation of a response with the grand average of the others. A doubt is"
            + " a reason to open the recording's own report, which lies in the folder of its name;"
            + " nothing was left out for it.");
    List<String> header = quality().header();
    if (study.doubtful().isEmpty()) {
      report.paragraph("No recording is doubtful.");
    } else {
      report.table(header, study.doubtful().stream().map(StudyReport::row).toList());
    }
    report.folded(
        "Every recording",
        () -> report.table(header, study.done().stream().map(StudyReport::row).toList()));
    report.folded(
        "Their notes",
        () ->
            report.table(
                List.of("Recording", "Notes"),
                study.done().stream()
                    .filter(outcome -> !outcome.notes().isEmpty())
                    .map(
                        outcome ->
                            List.<Object>of(outcome.entry().name(), messages(outcome.notes())))
                    .toList()));
  }

  private static Object pulses(double[] counts, double fraction) {
    return counts.length == 0
        ? (Object) Double.NaN
        : (Object) Math.round(Vectors.quantile(counts, fraction));
  }
}
