package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Matrices;

/**
 * What one recording's result files say, in a few numbers.
 *
 * @param measures by column of measures.csv
 * @param further those of the columns at its end, such as the ones that further measures add
 * @param curves the convergence, as pulses and concordances by measure and window
 * @param findings those of its job, to which the comparison with the others adds
 */
record RecordingResult(
    Entry entry,
    Path folder,
    String job,
    Map<String, Double> measures,
    Map<String, Double> further,
    Map<String, double[][]> curves,
    List<Finding> findings,
    Map<String, Object> options) {
  /** One for each condition of the recording, whose label becomes a level of the given factor. */
  static List<RecordingResult> readAll(Entry entry, Task task, String factor) throws IOException {
    Path folder = Path.of(task.folder());
    ResultSummary summary = ResultSummary.read(folder);
    if (summary.keys("conditions").isEmpty()) {
      return List.of(read(entry, task, folder));
    }
    List<RecordingResult> all = new ArrayList<>();
    for (String condition : summary.keys("conditions")) {

      String inner = summary.text("conditions", condition);
      all.add(
          read(
              entry.withFactor(factor, condition).inFolder(entry.folder() + "/" + inner),
              task,
              folder.resolve(inner)));
    }
    return all;
  }

  private static RecordingResult read(Entry entry, Task task, Path folder) throws IOException {
    ResultSummary summary = ResultSummary.read(folder);
    RecordingResult outcome =
        new RecordingResult(
            entry,
            folder,
            task.calls().get(0).command(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(summary.findings()),
            task.calls().get(0).options());
    outcome.measures.put("bad_channels", (double) summary.texts("badChannels").size());
    if (outcome.isTep()) {
      outcome.readTep(summary);
    } else {
      SsepMeasures.read(summary, outcome.measures, outcome.further);
    }
    for (Task.Call call : task.calls().subList(1, task.calls().size())) {
      String refusal = Stamp.read(task, call).map(Stamp::refusal).orElse("It did not run.");
      if (refusal.isEmpty()) {
        outcome.readStability(call.out());
      } else {
        outcome.findings.add(FindingCode.NO_CONVERGENCE.of("There is no convergence. " + refusal));
      }
    }
    return outcome;
  }

  List<Finding> doubts() {
    return findings.stream().filter(Finding::isDoubt).toList();
  }

  List<Finding> notes() {
    return findings.stream().filter(one -> !one.isDoubt()).toList();
  }

  boolean isTep() {
    return job.equals("tep");
  }

  double measure(String column) {
    return measures.getOrDefault(column, further.getOrDefault(column, Double.NaN));
  }

  Experiment.Row row() {
    return entry.row(folder);
  }

  private void readTep(ResultSummary summary) throws IOException {
    double accepted = summary.number("trials", "accepted");
    // The earlier pulses of a train are no loss.
    double rejected =
        summary.number("trials", "found")
            - accepted
            - summary.texts("trials", "earlierPulses").size();
    measures.put("trials", accepted);
    measures.put("rejected_trials", rejected);
    measures.put("gmfa_early_uv", summary.number("gmfa", "earlyRmsUv"));
    measures.put("gmfa_late_uv", summary.number("gmfa", "lateRmsUv"));
    for (String key : summary.keys("headlines")) {
      further.put(key, summary.number("headlines", key));
    }
    try (TableReader peaks = TableReader.open(folder.resolve("peaks.csv"), List.of("peak"), "")) {
      while (peaks.next()) {
        if (peaks.text(0).equals("GMFA")) {
          measures.put(peaks.text(1) + "_ms", peaks.number(2));
          measures.put(peaks.text(1) + "_uv", peaks.number(3));
          // The released names pass for a channel's peaks, although N100_uv is positive.
          further.put("gmfa_" + peaks.text(1) + "_ms", peaks.number(2));
          further.put("gmfa_" + peaks.text(1) + "_uv", peaks.number(3));
        }
      }
    }
    further.put("runs", (double) entry.files().size());
    further.put(
        "channels",
        (double)
            Stream.concat(
                    summary.keys("validFromMs").stream(), summary.texts("badChannels").stream())
                .distinct()
                .count());
    further.put("rebuilt_channels", (double) summary.texts("rebuiltChannels").size());
    further.put("rate_hz", summary.number("samplingRate"));
    further.putAll(RemovedComponents.read(folder));
  }

  /** The files of the further measures. */
  List<String> furtherTables() throws IOException {
    return ResultSummary.read(folder).texts("measures").stream().map(id -> id + ".csv").toList();
  }

  private void readStability(Path results) throws IOException {
    ResultSummary summary = ResultSummary.read(results);
    Map<String, List<double[]>> points = new LinkedHashMap<>();
    try (TableReader table =
        TableReader.open(results.resolve("convergence.csv"), List.of("ccc"), "")) {
      while (table.next()) {
        points
            .computeIfAbsent(table.text(1) + " " + table.text(2), key -> new ArrayList<>())
            .add(new double[] {table.number(0), table.number(3), table.number(4)});
      }
    }
    points.forEach(
        (name, rows) -> {
          curves.put(name, Matrices.transpose(rows.toArray(double[][]::new)));
          String[] keys = name.split(" ");
          measures.put(
              "mnp_" + String.join("_", keys), summary.number("minimumPulses", keys[0], keys[1]));
        });
    measures.put("stop_at", summary.number("stopAt"));
  }

  /**
   * The response as it was written, with NaN where it holds no data. It is read anew each time, so
   * that a study holds one at a time.
   */
  Evoked response(Context context) throws IOException {
    try (Recording file =
        Formats.open(folder.resolve(isTep() ? "tep.vhdr" : "ssep.csv"), context.isolated())) {
      TimeAxis times =
          file.trialTimes()
              .orElseGet(() -> new TimeAxis(0, file.rateHz(), (int) file.sampleCount()));
      return ResultSummary.read(folder)
          .withoutBridges(Evoked.of(file.montage(), times, file.read(0, times.count())));
    }
  }
}
