package org.pulsebench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Words;

/** Writes the job's result files, each recording's as soon as it is done. */
final class CompareFiles {
  static final List<String> NAMES =
      List.of("report.html", "summary.json", "pipeline.yaml", "scores.csv");

  private final ResultFolder results;
  private final ComparedMethods compared;
  private final Context context;
  private Optional<Comparison> only = Optional.empty();

  CompareFiles(ResultFolder results, ComparedMethods compared, Context context) {
    this.results = results;
    this.compared = compared;
    this.context = context;
  }

  /** One of several recordings gets a folder, with a report of its own. */
  void add(String name, boolean oneOfSeveral, Comparison comparison, List<Path> inputs)
      throws IOException {
    results.protect(inputs);
    String folder = oneOfSeveral ? name + "/" : "";
    try (TableWriter spans =
        new TableWriter(
            results.file(folder + "chi2.csv"), List.of("method", "channel", "accepted_until_ms"))) {
      for (MethodResult outcome : comparison.outcomes()) {
        Formats.write(
            outcome.whole().asRecording(),
            results.file(folder + outcome.method() + "/tep.csv"),
            context.task("Writing the results", 1, 1));
        if (outcome.lastRun().isPresent()) {
          PipelineFile.write(
              outcome.lastRun().get().pipeline(context.used()),
              results.file(folder + outcome.method() + "/pipeline.yaml"));
        }
        for (int channel : outcome.result().montage().goodEeg()) {
          spans.row(
              outcome.method(),
              outcome.result().montage().get(channel).name(),
              ChiSquared.acceptedUntilMs(outcome.result(), channel));
        }
      }
    }
    try (TableWriter shapes =
        new TableWriter(
            results.file(folder + "decay.csv"),
            List.of("channel", "power_law_r2", "exponential_r2", "tail_slope"))) {
      for (DecayShape shape : comparison.raw().map(DecayShape::of).orElse(List.of())) {
        shapes.row(shape.channel(), shape.powerLawR2(), shape.exponentialR2(), shape.tailSlope());
      }
    }
    if (oneOfSeveral) {
      Ranking own = new Ranking(compared);
      own.add(name, comparison);
      new CompareReport(name, own, comparison.findings())
          .write(
              results.file(folder + "report.html"),
              Optional.of(comparison),
              stored(own).versions());
    } else {
      only = Optional.of(comparison);
    }
  }

  void finish(Ranking ranking, boolean simulated) throws IOException {
    List<Score> all = Score.shown(ranking.hasTruth()).stream().sorted().toList();
    List<Score> columns = all.stream().filter(score -> !score.isAppended()).toList();
    List<Score> appended = all.stream().filter(Score::isAppended).toList();
    List<String> header = new ArrayList<>(List.of("method"));
    columns.forEach(score -> header.add(score.column));
    header.addAll(List.of("rank", "recording"));
    appended.forEach(score -> header.add(score.column));
    try (TableWriter table = new TableWriter(results.file("scores.csv"), header)) {
      for (Ranking.Entry entry : ranking.entries()) {
        for (Scores scores : entry.scores()) {
          List<Object> row = scores.row(columns);
          Collections.addAll(row, entry.scores().indexOf(scores) + 1, entry.recording());
          appended.forEach(score -> row.add(scores.get(score)));
          table.row(row.toArray());
        }
      }
    }
    context.deliver(CompareViewModel.of(ranking, only));
    Pipeline pipeline = stored(ranking);
    PipelineFile.write(pipeline, results.file("pipeline.yaml"));
    new Json()
        .put("version", 1)
        .put("job", "compare")
        .put("ranking", ranking.ranking().stream().map(scores -> scores.method).toList())
        .put("rankedBy", ranking.criterion().column)
        .put("verdict", Conclusion.of(ranking))
        .put("failed", ranking.failures())
        .put("recordings", ranking.entries().stream().map(Ranking.Entry::recording).toList())
        .putFindings(context.findings())
        .write(results.file("summary.json"));
    String subject =
        only.isPresent()
            ? ranking.entries().get(0).recording()
            : Words.count(ranking.entries().size(), simulated ? "simulated subject" : "recording");
    new CompareReport(subject, ranking, context.findings())
        .write(results.file("report.html"), only, pipeline.versions());
  }

  /** The first method's pipeline, with the settings of the others' removers and all versions. */
  private Pipeline stored(Ranking ranking) {
    Map<String, Map<String, Object>> settings = new TreeMap<>();
    Map<String, String> versions = new TreeMap<>();
    for (Pipeline pipeline : ranking.pipelines()) {
      pipeline.pluginSettings().forEach(settings::putIfAbsent);
      versions.putAll(pipeline.versions());
    }
    Pipeline first = ranking.pipelines().iterator().next();
    return new Pipeline(first.name(), first.stages(), settings, versions)
        .withCode(context.catalog().code(versions.keySet()));
  }
}
