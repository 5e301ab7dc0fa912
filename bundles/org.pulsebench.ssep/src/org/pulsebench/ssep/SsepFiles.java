package org.pulsebench.ssep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Anatomy;
import org.pulsebench.ssep.anatomy.Side;

/** Writes the job's result files. */
final class SsepFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          "channels.csv",
          "ssep.csv",
          "normalised.csv",
          "latencies.csv",
          "placement.csv");

  private SsepFiles() {}

  static void write(Ssep ssep, ResultFolder results, Json more, Context context)
      throws IOException {
    ssep.fields().stream()
        .filter(field -> !field.reversal().isFound())
        .forEach(
            field ->
                context.report(
                    field
                        .reversal()
                        .code()
                        .of(
                            ("There is no map for the "
                                    + field.hand().name()
                                    + " hand, because "
                                    + field.reversal().reason()
                                    + ". "
                                    + field.reversal().remedy())
                                .strip())));
    Context task = context.task("Writing the results", 0.95, 1);
    Formats.write(ssep.merged().asRecording(), results.file("ssep.csv"), task);
    Formats.write(normalised(ssep.merged()).asRecording(), results.file("normalised.csv"), task);
    List<String> names = ssep.montage().names();
    try (TableWriter table =
        new TableWriter(
            results.file("channels.csv"),
            List.of("channel", "mapper", "label", "score", "confidence"))) {
      for (Mapping mapping : ssep.mappings()) {
        for (int c = 0; c < names.size(); c++) {
          table.row(
              names.get(c),
              mapping.mapper(),
              mapping.sides().get(c),
              mapping.scores()[c],
              mapping.confidence()[c]);
        }
      }
    }
    try (TableWriter table =
        new TableWriter(
            results.file("latencies.csv"),
            List.of("mapper", "label", "peak", "channels", "mean_ms", "sd_ms"))) {
      for (Latency latency : ssep.latencies()) {
        table.row(latency.row().toArray());
      }
    }
    writePlacement(ssep, results.file("placement.csv"));
    if (ssep.anatomy().isPresent()) {
      writeAnatomy(ssep.anatomy().get(), names, results.file("anatomy.csv"));
    }
    Pipeline pipeline = ssep.hands().get(0).run().pipeline(context.used());
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    summary(ssep, context.findings()).putAll(more).write(results.file("summary.json"));
    new SsepReport(ssep)
        .write(results.file("report.html"), context.findings(), pipeline.versions());
  }

  /** Each trace divided by its largest absolute value at 10–50 ms. */
  static Evoked normalised(Evoked response) {
    double[][] samples = response.samples();
    for (double[] trace : samples) {
      Vectors.scale(
          trace,
          1
              / Arrays.stream(trace, response.times().from(10), response.times().to(50))
                  .map(Math::abs)
                  .max()
                  .orElse(1));
    }
    return response.withSamples(samples);
  }

  /** With channels.csv, enough to draw the maps again. */
  private static void writePlacement(Ssep ssep, Path file) throws IOException {
    try (TableWriter table = new TableWriter(file, List.of("channel", "truth", "x", "y", "z"))) {
      for (int c = 0; c < ssep.montage().size(); c++) {
        Channel channel = ssep.montage().get(c);
        Position at = channel.position().orElse(new Position(Double.NaN, Double.NaN, Double.NaN));
        table.row(
            channel.name(),
            ssep.truth().isPresent() ? ssep.truth().get().get(c) : Side.NONE,
            at.xMm(),
            at.yMm(),
            at.zMm());
      }
    }
  }

  private static void writeAnatomy(Anatomy anatomy, List<String> names, Path file)
      throws IOException {
    try (TableWriter table =
        new TableWriter(file, List.of("channel", "label", "region", "x", "y", "z"))) {
      for (int c : anatomy.positions().keySet()) {
        Position at = anatomy.positions().get(c);
        table.row(
            names.get(c),
            anatomy.sides().get(c),
            anatomy.regions().get(c),
            at.xMm(),
            at.yMm(),
            at.zMm());
      }
    }
  }

  private static Json summary(Ssep ssep, List<Finding> findings) {
    Json hands = new Json();
    for (Field field : ssep.fields()) {
      hands.put(
          field.hand().name(),
          new Json()
              .put("recording", String.valueOf(field.hand().file().getFileName()))
              .put("trials", field.hand().response().trialLog().accepted().size())
              .put("reversal", field.reversal().isFound())
              .put("reason", field.reversal().reason())
              .put("firstPeakMs", field.firstMs())
              .put("secondPeakMs", field.secondMs()));
    }
    Json mappers = new Json();
    for (Mapping mapping : ssep.mappings()) {
      Json own =
          new Json()
              .put("anterior", mapping.count(Side.ANTERIOR))
              .put("posterior", mapping.count(Side.POSTERIOR));
      ssep.truth()
          .ifPresent(
              truth ->
                  own.put("accuracy", mapping.accuracy(truth))
                      .put("confusion", confusion(mapping, truth)));
      mappers.put(mapping.mapper(), own);
    }
    Montage montage = ssep.montage();
    return new Json()
        .put("version", 1)
        .put("job", "ssep")
        .put("reversal", ssep.hasReversal())
        .putFindings(findings)
        .put("hands", hands)
        .put("mappers", mappers)
        .put("disagreements", montage.pick(ssep.disputed()).names())
        .put("badChannels", montage.pick(montage.indices(channel -> !channel.isGoodEeg())).names());
  }

  /** By true side, and then by label. */
  private static Json confusion(Mapping mapping, List<Side> truth) {
    Json matrix = new Json();
    for (Side real : List.of(Side.ANTERIOR, Side.POSTERIOR)) {
      Json row = new Json();
      Stream.of(Side.ANTERIOR, Side.POSTERIOR, Side.NONE)
          .forEach(given -> row.put(given.toString(), mapping.count(truth, real, given)));
      matrix.put(real.toString(), row);
    }
    return matrix;
  }
}
