package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;

/** Writes the files of the whole study. */
final class StudyFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          Experiment.TABLE,
          "quality.csv",
          "amplitudes.csv",
          "minimum.csv",
          "channels.csv",
          "average.csv");

  private StudyFiles() {}

  /** The place for the results, which keeps the study's own inputs safe. */
  static ResultFolder open(Plan plan) throws IOException {
    ResultFolder results = ResultFolder.open(plan.options().out(), "study");
    try {
      results.protect(plan.cohort().tables());
      plan.file().expect(results);
      return results;
    } catch (IOException | InputException e) {
      results.close();
      throw e;
    }
  }

  /** A folder's list of checksums changes with any of its results. */
  static List<Path> inputsOfAnalyses(Study study) {
    return Stream.concat(
            Stream.of(study.plan().options().out().resolve(Experiment.TABLE)),
            study.plan().tasks().stream()
                .flatMap(task -> task.calls().stream())
                .map(call -> call.out().resolve(".pulsebench"))
                .filter(Files::exists))
        .toList();
  }

  static void write(Study study, List<Analysis.Outcome> analyses, int reused, Context context)
      throws IOException {
    try (ResultFolder results = open(study.plan())) {
      StudyTables.write(study, results);
      study.plan().file().write(results, context.catalog());
      Json averages = writeAverages(study, results, context);
      Optional<Pipeline> pipeline = Optional.empty();
      if (!study.done().isEmpty()) {
        Pipeline first =
            PipelineFile.read(
                study.done().get(0).folder().resolve("pipeline.yaml"), context.catalog());
        pipeline =
            Optional.of(
                shared(first, study, context.catalog())
                    .withCode(
                        context
                            .catalog()
                            .code(context.command().stream().map(Declaration::bundle).toList())));
        PipelineFile.write(pipeline.get(), results.file("pipeline.yaml"));
      }
      new QualitySection(study).table().write(results.file("quality.csv"));
      StudyReport.write(study, analyses, pipeline, results.file("report.html"), context);
      summary(study, analyses, reused, averages, context).write(results.file(ResultSummary.FILE));
      results.commit();
    }
  }

  private static Json writeAverages(Study study, ResultFolder results, Context context)
      throws IOException {
    Json averages = new Json();
    Set<String> taken = new HashSet<>();
    for (Cell cell : study.cells()) {
      String plain = String.join("-", cell.levels()).replaceAll("[^\\p{L}\\p{N}.+-]", "_");
      String name =
          cell.levels().isEmpty()
              ? "average.csv"
              : "average-"
                  + (taken.add(plain.toLowerCase(Locale.ROOT)) ? plain : plain + "-" + taken.size())
                  + ".csv";
      taken.add(name);
      Formats.write(cell.mean().asRecording(), results.file(name), context.isolated());
      averages.put(
          name,
          new Json()
              .put("level", String.join(",", cell.levels()))
              .put("recordings", cell.recordings().size())
              .put("subjects", cell.subjects().size()));
    }
    return averages;
  }

  private static Json summary(
      Study study, List<Analysis.Outcome> analyses, int reused, Json averages, Context context) {
    Json reasons = new Json();
    study.failed().forEach(failure -> reasons.put(failure.entry().name(), failure.reason()));
    Json excluded = new Json();
    study
        .plan()
        .exclusions()
        .forEach(one -> one.entries().forEach(entry -> excluded.put(entry.name(), one.reason())));
    Json outcomes = new Json();
    for (Analysis.Outcome one : analyses) {
      outcomes.put(
          one.analysis().name(),
          new Json()
              .put("job", one.analysis().command())
              .put("results", "analyses/" + one.analysis().name())
              .put("verdict", one.summary().map(own -> own.text("verdict")))
              .put("failure", one.failure()));
    }
    return new Json()
        .put("version", 1)
        .put("job", "study")
        .putFindings(context.findings())
        .put("done", Study.names(study.done()))
        .put("failed", study.failed().stream().map(failure -> failure.entry().name()).toList())
        .put("reasons", reasons)
        .put("reused", reused)
        .put("doubtful", Study.names(study.doubtful()))
        .put("doubts", study.doubtCodes())
        .put(
            "averagedBy",
            Optional.of(String.join(",", study.plan().by())).filter(by -> !by.isEmpty()))
        .put("averages", averages)
        .put("excluded", excluded)
        .put("region", study.region())
        .put("analyses", outcomes);
  }

  /** The first recording's pipeline without what was its alone. */
  private static Pipeline shared(Pipeline first, Study study, Catalog catalog) {
    Set<String> own = new HashSet<>(Set.of("option:" + Entry.SUBJECT));
    own.addAll(study.done().get(0).entry().own().keySet());
    Map<String, Map<String, Object>> plugins = new TreeMap<>(first.pluginSettings());
    for (Extension<?> job : catalog.all(ExtensionPoint.JOB_SETTINGS)) {
      if (plugins.containsKey(job.id())) {
        Map<String, Object> settings =
            new LinkedHashMap<>(plugins.getOrDefault(job.id(), Map.of()));
        settings.keySet().removeIf(name -> own.contains("set:" + job.id() + "." + name));
        plugins.put(job.id(), job.configure(settings).values());
      }
    }
    return new Pipeline(
            first.name(),
            first.stages(),
            plugins,
            first.versions(),
            first.hashes(),
            first.scripts())
        .withStages(
            first.stages().stream()
                .map(
                    stage -> {
                      Map<String, Object> settings = new LinkedHashMap<>(stage.settings());
                      settings
                          .keySet()
                          .removeIf(
                              name ->
                                  own.contains("option:" + name)
                                      || own.contains("set:" + stage.step() + "." + name));
                      return new Pipeline.Stage(
                          stage.step(),
                          catalog
                              .get(ExtensionPoint.STEPS, stage.step())
                              .configure(settings)
                              .values());
                    })
                .toList());
  }
}
