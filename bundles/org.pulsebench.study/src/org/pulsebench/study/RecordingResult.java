package org.pulsebench.study;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Matrices;

/**
 * What one recording's result files say, in a few numbers.
 *
 * @param measures by column of measures.csv
 * @param curves the convergence, as pulses and concordances by measure and window
 * @param findings those of its job, to which the comparison with the others adds
 */
record RecordingResult(
    Entry entry,
    Path folder,
    String job,
    Map<String, Double> measures,
    Map<String, double[][]> curves,
    List<Finding> findings,
    Map<String, Object> options) {
  /** One for each condition of the recording, whose label becomes a level of the given factor. */
  static List<RecordingResult> readAll(Entry entry, Task task, String factor) throws IOException {
    Path folder = Path.of(task.folder());
    JsonObject summary = summary(folder);
    if (!summary.has("conditions")) {
      return List.of(read(entry, task, folder));
    }
    List<RecordingResult> all = new ArrayList<>();
    for (Map.Entry<String, JsonElement> condition :
        summary.getAsJsonObject("conditions").entrySet()) {
      Map<String, String> factors = new LinkedHashMap<>(entry.factors());
      factors.put(factor, condition.getKey());
      String inner = condition.getValue().getAsString();
      all.add(
          read(
              new Entry(
                  entry.name(), entry.file(), entry.folder() + "/" + inner, factors, entry.own()),
              task,
              folder.resolve(inner)));
    }
    return all;
  }

  private static RecordingResult read(Entry entry, Task task, Path folder) throws IOException {
    JsonObject summary = summary(folder);
    RecordingResult outcome =
        new RecordingResult(
            entry,
            folder,
            task.calls().get(0).command(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            findings(summary),
            task.calls().get(0).options());
    outcome.measures.put("bad_channels", (double) summary.getAsJsonArray("badChannels").size());
    if (outcome.isTep()) {
      outcome.readTep(summary);
    } else {
      outcome.readSsep(summary);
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

  private static List<Finding> findings(JsonObject summary) {
    List<Finding> findings = new ArrayList<>();
    for (JsonElement element : summary.getAsJsonArray("findings")) {
      JsonObject one = element.getAsJsonObject();
      String code = one.get("code").getAsString();
      String message = one.get("message").getAsString();
      findings.add(
          one.get("level").getAsString().equals(Finding.Level.DOUBT.id())
              ? Finding.doubt(code, message)
              : Finding.note(code, message));
    }
    return findings;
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
    return measures.getOrDefault(column, Double.NaN);
  }

  private static JsonObject summary(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("summary.json")))
        .getAsJsonObject();
  }

  private static double number(JsonObject object, String... path) {
    JsonElement element = object;
    for (String key : path) {
      if (!(element instanceof JsonObject inner && inner.has(key))) {
        return Double.NaN;
      }
      element = inner.get(key);
    }
    return element.isJsonNull() ? Double.NaN : element.getAsDouble();
  }

  private void readTep(JsonObject summary) throws IOException {
    double accepted = number(summary, "trials", "accepted");
    // The earlier pulses of a train are no loss.
    double rejected =
        number(summary, "trials", "found")
            - accepted
            - summary.getAsJsonObject("trials").getAsJsonArray("earlierPulses").size();
    measures.put("trials", accepted);
    measures.put("rejected_trials", rejected);
    measures.put("gmfa_early_uv", number(summary, "gmfa", "earlyRmsUv"));
    measures.put("gmfa_late_uv", number(summary, "gmfa", "lateRmsUv"));
    try (TableReader peaks = TableReader.open(folder.resolve("peaks.csv"), List.of("peak"), "")) {
      while (peaks.next()) {
        if (peaks.text(0).equals("GMFA")) {
          measures.put(peaks.text(1) + "_ms", peaks.number(2));
          measures.put(peaks.text(1) + "_uv", peaks.number(3));
        }
      }
    }
  }

  /** The files of the further measures. */
  List<String> furtherTables() throws IOException {
    JsonObject summary = summary(folder);
    return summary.has("measures")
        ? summary.getAsJsonArray("measures").asList().stream()
            .map(id -> id.getAsString() + ".csv")
            .toList()
        : List.of();
  }

  /** What further measures have put into the summary. */
  Map<String, Double> headlines() throws IOException {
    JsonObject summary = summary(folder);
    Map<String, Double> headlines = new LinkedHashMap<>();
    for (String key :
        summary.has("headlines")
            ? summary.getAsJsonObject("headlines").keySet()
            : Set.<String>of()) {
      headlines.put(key, number(summary, "headlines", key));
    }
    return headlines;
  }

  private void readSsep(JsonObject summary) {
    JsonObject hand =
        summary.getAsJsonObject("hands").asMap().values().iterator().next().getAsJsonObject();
    measures.put("trials", number(hand, "trials"));
    measures.put("reversal", summary.get("reversal").getAsBoolean() ? 1.0 : 0.0);
    measures.put("first_peak_ms", number(hand, "firstPeakMs"));
    measures.put("second_peak_ms", number(hand, "secondPeakMs"));
    for (String mapper : summary.getAsJsonObject("mappers").keySet()) {
      Stream.of("anterior", "posterior", "accuracy")
          .forEach(
              key ->
                  measures.put(
                      mapper.replaceAll("\\W", "_") + "_" + key,
                      number(summary, "mappers", mapper, key)));
    }
  }

  private void readStability(Path results) throws IOException {
    JsonObject summary = summary(results);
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
          measures.put(
              "mnp_" + name.replace(' ', '_'),
              number(summary.getAsJsonObject("minimumPulses"), name.split(" ")));
        });
    measures.put("stop_at", number(summary, "stopAt"));
  }

  /**
   * The response as it was written, with NaN where it holds no data. It is read anew each time, so
   * that a study holds one at a time.
   */
  Evoked response(Context context) throws IOException {
    try (Recording file =
        Formats.open(folder.resolve(isTep() ? "tep.csv" : "ssep.csv"), context.isolated())) {
      TimeAxis times =
          file.trialTimes()
              .orElseGet(() -> new TimeAxis(0, file.rateHz(), (int) file.sampleCount()));
      double[][] samples = file.read(0, times.count());
      JsonObject summary = summary(folder);
      for (int c = 0; c < samples.length; c++) {
        double validMs = number(summary, "validFromMs", file.montage().get(c).name());
        Arrays.fill(
            samples[c],
            times.from(0),
            validMs > 0 ? times.from(validMs) : times.from(0),
            Double.NaN);
      }
      return Evoked.of(file.montage(), times, samples);
    }
  }
}
