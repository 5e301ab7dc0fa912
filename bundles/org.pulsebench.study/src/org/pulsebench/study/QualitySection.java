package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.Report;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.signal.Vectors;

/** Which recordings stand out, and why. */
record QualitySection(Study study) {
  private static final int ROWS_IN_A_PANEL = 40;

  private record Column(String title, int decimals, ToDoubleFunction<RecordingResult> value) {}

  /** The failed recordings first, and then the doubtful ones. */
  ResultTable table() {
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

  Stream<RecordingResult> worstFirst() {
    return study.done().stream()
        .sorted(Comparator.comparingInt(outcome -> -outcome.doubts().size()));
  }

  void write(Report report) {
    report.heading("Quality");
    report.paragraph(
        "Likeness is the correlation of a response with the grand average of the others. A doubt is"
            + " a reason to open the recording's own report, which lies in the folder of its name;"
            + " nothing was left out for it.");
    List<String> naming = naming();
    overview(report, naming);
    List<String> header = table().header();
    if (study.doubtful().isEmpty()) {
      report.paragraph("No recording is doubtful.");
    } else {
      report.table(
          List.of("Doubtful recording", "Why"),
          study.doubtful().stream()
              .map(one -> List.<Object>of(shortName(one, naming), messages(one.doubts())))
              .toList());
    }
    report.folded(
        "Every recording",
        () ->
            report.table(
                header.subList(0, header.size() - 1),
                study.done().stream().map(one -> row(one).subList(0, header.size() - 1)).toList()));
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

  private void overview(Report report, List<String> naming) {
    List<Column> columns =
        Stream.of(
                new Column("Trials", 0, one -> one.measure("trials")),
                new Column("Rejected", 0, one -> one.measure("rejected_trials")),
                new Column("Bad ch.", 0, one -> one.measure("bad_channels")),
                new Column("Early µV", 1, one -> one.measure("gmfa_early_uv")),
                new Column("Late µV", 1, one -> one.measure("gmfa_late_uv")),
                new Column("Likeness", 2, one -> one.measure(Study.LIKENESS)))
            .filter(
                column ->
                    study.done().stream().mapToDouble(column.value).anyMatch(Double::isFinite))
            .toList();
    Map<RecordingResult, Cell> cells = new IdentityHashMap<>();
    study.cells().forEach(cell -> cell.recordings().forEach(one -> cells.put(one, cell)));
    List<QualityGrid.Row> rows =
        study.done().stream()
            .map(
                one ->
                    new QualityGrid.Row(
                        shortName(one, naming),
                        !one.doubts().isEmpty(),
                        columns.stream()
                            .map(
                                column ->
                                    Sample.fixed(column.value.applyAsDouble(one), column.decimals))
                            .toList(),
                        columns.stream()
                            .mapToDouble(
                                column ->
                                    distance(one, Objects.requireNonNull(cells.get(one)), column))
                            .toArray()))
            .toList();
    int panels =
        rows.size() <= ROWS_IN_A_PANEL / 2
            ? 1
            : 2 * (int) Math.ceil(rows.size() / (2.0 * ROWS_IN_A_PANEL));
    int each = (rows.size() + panels - 1) / panels;
    report.figures(
        "quality",
        IntStream.range(0, panels)
            .mapToObj(
                k ->
                    new QualityGrid(
                        columns.stream().map(Column::title).toList(),
                        rows.subList(
                            Math.min(rows.size(), k * each), Math.min(rows.size(), (k + 1) * each)),
                        each))
            .toList(),
        Math.min(2, panels),
        16 * (each + 1.5),
        "The quality of each recording. Red is above and blue below the median of its cell of the"
            + " design, with the full colour at five robust standard deviations. Early and late are"
            + " the GMFA. An asterisk marks a doubtful recording.");
  }

  /**
   * In robust standard deviations. Counts that are nearly all equal have none, so a step of the
   * last digit stands in.
   */
  private static double distance(RecordingResult one, Cell cell, Column column) {
    double[] values = Sample.of(cell.recordings().stream().mapToDouble(column.value)).values();
    return values.length < 3
        ? 0
        : (column.value.applyAsDouble(one) - Vectors.median(values))
            / Math.max(Math.pow(10, -column.decimals), 1.4826 * Vectors.medianDeviation(values));
  }

  /**
   * A path in BIDS is too long for a label, so the subject and the levels that tell their
   * recordings apart stand for it.
   */
  private String shortName(RecordingResult recording, List<String> naming) {
    List<String> levels = recording.row().cells(naming);
    return study.done().stream().filter(other -> other.row().cells(naming).equals(levels)).count()
            > 1
        ? recording.entry().name()
        : String.join(" ", levels).strip();
  }

  /** The subject, and as few factors as tell their recordings apart. */
  private List<String> naming() {
    Experiment experiment = study.experiment();
    List<String> naming = new ArrayList<>(List.of(Entry.SUBJECT));
    for (String factor :
        Stream.concat(study.plan().by().stream(), experiment.factors().stream()).toList()) {
      if (!Pooling.isDescription(factor) && experiment.varies(factor, naming)) {
        naming.add(factor);
      }
    }
    return naming;
  }
}
