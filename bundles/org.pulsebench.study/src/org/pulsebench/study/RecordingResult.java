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
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;

/**
 * What one recording's result files say, in a few numbers.
 *
 * @param measures by column of measures.csv
 * @param curves the convergence, as pulses and concordances by measure and window
 * @param doubts phrases, to which the comparison with the others adds
 */
record RecordingResult(
    Entry entry,
    Path folder,
    String job,
    Map<String, Double> measures,
    Map<String, double[][]> curves,
    List<String> warnings,
    List<String> doubts) {
  private static final int FEW_TRIALS = 20;

  /** The job's warnings that question the waveform itself, and what they come to. */
  private static final Map<String, String> SIGNS =
      new TreeMap<>(
          Map.of(
              "µV remains before", "muscle or artifact remains early",
              "too large for a brain response", "too large for a brain response",
              "No pulse artifact was found", "no artifact at the markers",
              "A second artifact", "an unmarked second pulse",
              "Another pulse falls", "another pulse within the trials",
              "all pulses were pooled", "several stimulus labels pooled",
              "cut short", "the file may be cut short",
              "There is no map", "no phase reversal"));

  static RecordingResult read(Entry entry, Task task) throws IOException {
    Path folder = Path.of(task.folder());
    JsonObject summary = summary(folder);
    RecordingResult outcome =
        new RecordingResult(
            entry,
            folder,
            task.calls().get(0).command(),
            new LinkedHashMap<>(),
            new LinkedHashMap<>(),
            new ArrayList<>(),
            new ArrayList<>());
    summary
        .getAsJsonArray("warnings")
        .forEach(warning -> outcome.warnings.add(warning.getAsString()));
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
        outcome.warnings.add("There is no convergence. " + refusal);
      }
    }
    SIGNS.keySet().stream()
        .filter(sign -> outcome.warnings.stream().anyMatch(warning -> warning.contains(sign)))
        .map(SIGNS::get)
        .forEach(outcome.doubts::add);
    return outcome;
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
        summary.getAsJsonObject("trials").getAsJsonObject("reasons").asMap().values().stream()
            .filter(reason -> !reason.getAsString().startsWith("is an earlier pulse"))
            .count();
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
    if (accepted < FEW_TRIALS && accepted + rejected > 1) {
      doubts.add("only " + Words.count((long) accepted, "trial"));
    }
    if (3 * rejected > accepted) {
      doubts.add(Math.round(100 * rejected / (accepted + rejected)) + "% of the trials rejected");
    }
    if (9 * measure("bad_channels") > summary.getAsJsonObject("validFromMs").size()) {
      doubts.add(Words.count((long) measure("bad_channels"), "bad channel"));
    }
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
