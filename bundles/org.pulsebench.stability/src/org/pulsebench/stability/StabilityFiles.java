package org.pulsebench.stability;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.tep.RowLabels;

/** Writes the job's result files. */
final class StabilityFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          "convergence.csv",
          "forecast.csv",
          "minimum.csv",
          "consistency.csv",
          ElectrodeCurves.FILE);

  private StabilityFiles() {}

  static void write(Stability stability, RowLabels labels, ResultFolder results, Context context)
      throws IOException {
    int[] counts = stability.counts();
    Pipeline pipeline = stability.run().pipeline(context.used());
    try (TableWriter convergence =
            new TableWriter(
                results.file("convergence.csv"),
                List.of("pulses", "measure", "window", "ccc", "noise_median", "noise_95"));
        TableWriter minimum =
            new TableWriter(
                results.file("minimum.csv"),
                List.of("subject", "pipeline", "measure", "window", "mnp", "noise_mnp"))) {
      for (Curve curve : stability.curves()) {
        double[] median = curve.noiseQuantile(0.5);
        double[] high = curve.noiseQuantile(0.95);
        for (int k = 0; k < counts.length; k++) {
          convergence.row(
              counts[k],
              curve.measure(),
              curve.window().name(),
              curve.concordance()[k],
              median[k],
              high[k]);
        }
        minimum.row(
            labels.subject(),
            pipeline.name(),
            curve.measure(),
            curve.window().name(),
            stability.minimum(curve),
            stability.noiseMinimum(curve, 0.5));
      }
    }
    List<Pair> pairs = Pair.of(stability, labels);
    try (TableWriter forecast =
            new TableWriter(
                results.file("forecast.csv"),
                List.of("pulses", "window", "expected_ccc", "lower_bound", "needed_trials"));
        TableWriter consistency =
            new TableWriter(
                results.file("consistency.csv"),
                List.of("subject", "first", "second", "types", "distance", "window", "ccc"))) {
      for (int w = 0; w < stability.windows().size(); w++) {
        String window = stability.windows().get(w).name();
        for (int k = 0; k < counts.length; k++) {
          Forecast own = stability.forecasts().get(k).get(w);
          forecast.row(counts[k], window, own.expected(), own.lowerBound(), own.neededTrials());
        }
        for (Pair pair : pairs) {
          consistency.row(
              labels.subject(),
              pair.first(),
              pair.second(),
              pair.types(),
              pair.distanceCm(),
              window,
              pair.concordance()[w]);
        }
      }
    }
    stability.electrodes().write(results.file(ElectrodeCurves.FILE), labels);
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    new Json()
        .put("version", 1)
        .put("job", "stability")
        .put("subject", labels.subject())
        .put("pipeline", pipeline.name())
        .put("pulses", counts[counts.length - 1])
        .put("roi", stability.region().names())
        .put("threshold", stability.settings().threshold())
        .put("minimumPulses", byCurve(stability, stability::minimum))
        .put("noiseMinimumPulses", byCurve(stability, curve -> stability.noiseMinimum(curve, 0.5)))
        .put("stopAt", stability.stopAt())
        .put("pulsesStillNeeded", count(stability.pulsesStillNeeded()))
        .put("review", stability.run().review().values())
        .putFindings(context.findings())
        .write(results.file("summary.json"));
    StabilityReport.of(stability, labels, pairs, context.findings())
        .write(results.file("report.html"), pipeline.versions());
  }

  private static Json byCurve(Stability stability, ToDoubleFunction<Curve> value) {
    Map<String, Json> measures = new LinkedHashMap<>();
    stability
        .curves()
        .forEach(
            curve ->
                measures
                    .computeIfAbsent(curve.measure(), key -> new Json())
                    .put(curve.window().name(), count(value.applyAsDouble(curve))));
    Json json = new Json();
    measures.forEach(json::put);
    return json;
  }

  private static Optional<Long> count(double value) {
    return Double.isFinite(value) ? Optional.of(Math.round(value)) : Optional.empty();
  }
}
