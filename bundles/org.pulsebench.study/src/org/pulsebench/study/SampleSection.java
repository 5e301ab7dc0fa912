package org.pulsebench.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;
import org.pulsebench.report.Report;

/** Who was studied, and what became of their recordings, trials and channels. */
record SampleSection(Study study) {
  private static final int MOST_LEVELS = 7;

  /** From what was found, past each loss, to what was analysed. */
  private record Flow(String found, List<String> losses, String kept) implements Figure {
    @Override
    public void paint(Canvas canvas, double width, double height) {
      canvas.line(24, 34, 24, height - 42, Canvas.Pen.of(Palette.MUTED, 1.2));
      canvas.area(
          new double[] {20, 28, 24},
          new double[] {height - 46, height - 46, height - 38},
          Palette.MUTED,
          1);
      for (int k = 0; k < losses.size(); k++) {
        double y = 34 + (height - 80) * (k + 0.5) / losses.size();
        canvas.line(24, y, 38, y, Canvas.Pen.of(Palette.MUTED, 1.2));
        canvas.text(
            44,
            y + 4,
            losses.get(k),
            size(losses.get(k), width - 50),
            Canvas.Anchor.START,
            Palette.INK);
      }
      for (boolean isFirst : new boolean[] {true, false}) {
        double top = isFirst ? 2 : height - 36;
        String text = isFirst ? found : kept;
        canvas.box(2, top, width - 16, 32, Palette.TINT);
        canvas.text(12, top + 21, text, size(text, width - 32), Canvas.Anchor.START, Palette.INK);
      }
    }

    private static double size(String text, double room) {
      return Math.min(13, room / (0.52 * text.length()));
    }
  }

  void write(Report report) {
    report.heading("Sample");
    people(report);
    report.figures(
        "flow",
        flows(),
        flows().size(),
        170,
        "What became of the recordings, and of the trials and channels of those that were analysed."
            + " Channels are summed over the recordings.");
    List<List<Object>> rows = new ArrayList<>();
    for (Cell cell : study.cells()) {
      rows.add(
          List.of(
              cell.name(),
              cell.subjects().size(),
              cell.recordings().size(),
              sample(cell.recordings(), "trials").describe(1),
              sample(cell.recordings(), "bad_channels").describe(1)));
    }
    report.table(
        List.of(
            study.plan().by().isEmpty() ? "Cell" : String.join(", ", study.plan().by()),
            "Subjects",
            "Recordings",
            "Trials kept: mean ± SD (range)",
            "Bad channels"),
        rows);
    if (!study.plan().exclusions().isEmpty()) {
      report.table(
          List.of("Excluded", "Files", "Reason"),
          study.plan().exclusions().stream()
              .map(one -> List.<Object>of(one.name(), one.entries().size(), one.reason()))
              .toList());
    }
  }

  static Sample sample(List<RecordingResult> recordings, String measure) {
    return Sample.of(recordings.stream().mapToDouble(one -> one.measure(measure)));
  }

  /**
   * A column for each group of subjects that the design has, and a row for each factor that
   * describes a person.
   */
  private void people(Report report) {
    Experiment all = study.experiment();
    List<String> between =
        study.plan().by().stream().filter(factor -> !all.isWithinSubjects(factor)).toList();
    Map<List<String>, Experiment> groups = all.cells(between);
    List<List<Experiment.Row>> people =
        groups.values().stream()
            .map(
                group ->
                    group.cells(List.of(Entry.SUBJECT)).values().stream()
                        .map(own -> own.rows().get(0))
                        .toList())
            .toList();
    List<List<Object>> rows = new ArrayList<>();
    rows.add(
        Stream.<Object>concat(
                Stream.of("Subjects"), people.stream().map(group -> "" + group.size()))
            .toList());
    for (String factor : all.factors()) {
      boolean isId =
          factor.matches("subject|participant_id|folder")
              || !all.isNumeric(factor) && all.levels(factor).size() > MOST_LEVELS;
      if (!isId
          && !between.contains(factor)
          && !all.isWithinSubjects(factor)
          && !all.levels(factor).isEmpty()
          && !factor.matches("session|task|acquisition|run")) {
        rows.add(
            Stream.<Object>concat(
                    Stream.of(factor), people.stream().map(group -> describe(group, factor, all)))
                .toList());
      }
    }
    report.table(
        Stream.concat(
                Stream.of("Mean ± SD (range), or counts"),
                groups.keySet().stream()
                    .map(levels -> levels.isEmpty() ? "All" : Cell.name(levels)))
            .toList(),
        rows);
  }

  private static String describe(List<Experiment.Row> people, String factor, Experiment all) {
    List<String> cells = people.stream().map(person -> person.cell(factor)).toList();
    int missing = Collections.frequency(cells, "");
    // Two numbers are most likely codes, as for sex.
    String known =
        all.isNumeric(factor)
                && (all.levels(factor).size() > 2 || !all.varies(Entry.SUBJECT, List.of(factor)))
            ? Sample.of(cells.stream().mapToDouble(cell -> Numbers.parse(cell).orElse(Double.NaN)))
                .describe(1)
            : all.levels(factor).stream()
                .map(level -> level + ": " + Collections.frequency(cells, level))
                .collect(Collectors.joining(", "));
    return known + (missing > 0 ? "; " + missing + " not given" : "");
  }

  private static long sum(List<RecordingResult> recordings, String measure) {
    return Math.round(Arrays.stream(sample(recordings, measure).values()).sum());
  }

  private List<Figure> flows() {
    int excluded = study.plan().exclusions().stream().mapToInt(one -> one.entries().size()).sum();
    int files = study.cohort().entries().stream().mapToInt(entry -> entry.files().size()).sum();
    int recordings = study.cohort().entries().size();
    List<String> losses =
        new ArrayList<>(List.of(excluded + " excluded", study.failed().size() + " failed"));
    if (files > recordings) {
      losses.add(1, files + " joined into " + Words.count(recordings, "recording"));
    }
    List<Figure> flows =
        new ArrayList<>(
            List.of(
                new Flow(
                    Words.count(files + excluded, "file") + " found",
                    losses,
                    Words.count(Study.names(study.done()).size(), "recording")
                        + " of "
                        + Words.count(
                            study.experiment().levels(Entry.SUBJECT).size(), "subject"))));
    if (study.isTep()) {
      long kept = sum(study.done(), "trials");
      long rejected = sum(study.done(), "rejected_trials");
      flows.add(
          new Flow(
              Words.count(kept + rejected, "trial") + " found",
              List.of(rejected + " rejected"),
              kept + " averaged (" + Sample.fixed(100.0 * kept / (kept + rejected), 1) + "%)"));
      // The conditions of a recording share its channels.
      Set<String> seen = new HashSet<>();
      List<RecordingResult> once =
          study.done().stream().filter(one -> seen.add(one.entry().name())).toList();
      long channels = sum(once, "channels");
      long bad = sum(once, "bad_channels");
      flows.add(
          new Flow(
              Words.count(channels, "EEG channel") + " recorded",
              List.of(bad + " bad, of which " + sum(once, "rebuilt_channels") + " rebuilt"),
              channels
                  - bad
                  + " good ("
                  + Sample.fixed(100.0 * (channels - bad) / channels, 1)
                  + "%)"));
    }
    return flows;
  }
}
