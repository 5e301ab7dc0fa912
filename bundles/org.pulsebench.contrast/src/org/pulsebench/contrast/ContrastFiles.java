package org.pulsebench.contrast;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.review.Review;

/** Writes the job's result files. */
final class ContrastFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          "difference.csv",
          "t.csv",
          "clusters.csv",
          "neighbours.csv",
          "peaks.csv");

  private ContrastFiles() {}

  static void write(
      Contrast contrast, List<String> peakWindows, ResultFolder results, Context context)
      throws IOException {
    Montage montage = contrast.difference.montage();
    int count = contrast.times.count();
    Formats.write(contrast.difference.asRecording(), results.file("difference.csv"), context);
    Formats.write(
        Evoked.of(
                montage,
                contrast.times,
                IntStream.range(0, montage.size())
                    .mapToObj(
                        c -> Arrays.copyOfRange(contrast.test.t(), c * count, (c + 1) * count))
                    .toArray(double[][]::new))
            .asRecording(),
        results.file("t.csv"),
        context);
    RegionTraces region = new RegionTraces(contrast);
    List<List<Object>> peakRows = region.peaks(peakWindows);
    ContrastReport report = new ContrastReport(contrast, region, peakRows);
    try (TableWriter clusters =
            new TableWriter(
                results.file("clusters.csv"),
                List.of(
                    "sign",
                    "from_ms",
                    "to_ms",
                    "channels",
                    "mass",
                    "p",
                    "difference_uv",
                    "cohens_d",
                    "r"));
        TableWriter neighbours =
            new TableWriter(results.file("neighbours.csv"), List.of("channel", "neighbour"));
        TableWriter peaks = new TableWriter(results.file("peaks.csv"), RegionTraces.PEAK_COLUMNS)) {
      for (Contrast.Effect effect : contrast.effects) {
        clusters.row(
            effect.cluster().mass() > 0 ? 1 : -1,
            effect.fromMs(),
            effect.toMs(),
            String.join(" ", effect.channels()),
            effect.cluster().mass(),
            effect.cluster().p(),
            effect.differenceUv(),
            effect.cohensD(),
            effect.r());
      }
      for (int c = 0; c < montage.size(); c++) {
        for (int other : contrast.neighbours[c]) {
          neighbours.row(montage.get(c).name(), montage.get(other).name());
        }
      }
      for (List<Object> row : peakRows) {
        peaks.row(row.toArray());
      }
    }
    Design design = contrast.design;
    Pipeline pipeline =
        design
            .pipeline()
            .withCode(
                context
                    .catalog()
                    .code(context.command().stream().map(Declaration::bundle).toList()));
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    summary(contrast, context).write(results.file("summary.json"));
    report.write(results.file("report.html"), context.findings(), pipeline.versions());
    context.deliver(report.viewModel());
  }

  private static Json summary(Contrast contrast, Context context) {
    Design design = contrast.design;
    Question question = design.question();
    Run.Method method = ContrastProse.method(contrast);
    return new Json()
        .put("version", 1)
        .put("job", "contrast")
        .put(
            "levels", question.factors().stream().findFirst().map(Factor::levels).orElse(List.of()))
        .put("unit", design.unit())
        .put("sizes", design.cells().stream().map(Group::size).toList())
        .put("paired", question.isPaired())
        .put("permutations", contrast.test.permutations())
        .put("exact", contrast.test.isExact())
        .put("threshold", contrast.test.threshold())
        .put(
            "p",
            contrast.effects.stream().mapToDouble(effect -> effect.cluster().p()).min().orElse(1))
        .put("roi", contrast.region)
        .put("verdict", ContrastProse.verdict(contrast))
        .put("reviews", design.reviews().stream().map(Review::values).toList())
        .put("cells", design.cells().stream().map(Group::label).toList())
        .put("subjects", design.subjects().map(Subjects::names).orElse(List.of()))
        .put("hypothesis", design.pipeline().pluginSettings().getOrDefault(Hypothesis.ID, Map.of()))
        .put("methods", method.text())
        .put(
            "references",
            method.citations().stream()
                .map(one -> one.authorYear() + ". " + one.reference() + " doi:" + one.doi())
                .toList())
        .putFindings(context.findings());
  }
}
