package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.text.Numbers;

/** Writes the files of the whole study. */
final class StudyFiles {
  static final List<String> NAMES =
      List.of(
          "report.html",
          "summary.json",
          "pipeline.yaml",
          "measures.csv",
          "quality.csv",
          "amplitudes.csv",
          "minimum.csv",
          "channels.csv",
          "average.csv");

  private StudyFiles() {}

  static void write(Study study, int reused, ResultFolder results, Context context)
      throws IOException {
    writeMeasures(study, results);
    for (String measure :
        study.done().isEmpty() ? List.<String>of() : study.done().get(0).furtherTables()) {
      stack(study, measure, outcome -> true, results);
    }
    stack(study, "amplitudes.csv", outcome -> true, results);
    stack(study, Task.STABILITY + "/minimum.csv", outcome -> !outcome.curves().isEmpty(), results);
    stack(study, "channels.csv", outcome -> !outcome.isTep(), results);
    Json averages = new Json();
    Set<String> taken = new HashSet<>();
    for (String level : study.averages().keySet()) {
      String plain = level.replaceAll("[^\\p{L}\\p{N}.+-]", "_");
      String name =
          study.by().isEmpty()
              ? "average.csv"
              : "average-"
                  + (taken.add(plain.toLowerCase(Locale.ROOT)) ? plain : plain + "-" + taken.size())
                  + ".csv";
      taken.add(name);
      Formats.write(
          study.averages().get(level).mean().asRecording(), results.file(name), context.isolated());
      averages.put(
          name,
          new Json().put("level", level).put("recordings", study.averages().get(level).count()));
    }
    Map<String, String> versions = new TreeMap<>();
    if (!study.done().isEmpty()) {
      Pipeline first =
          PipelineFile.read(
              study.done().get(0).folder().resolve("pipeline.yaml"), context.catalog());
      PipelineFile.write(
          shared(first, study, context.catalog())
              .withCode(
                  context
                      .catalog()
                      .code(context.command().stream().map(Declaration::bundle).toList())),
          results.file("pipeline.yaml"));
      versions.putAll(first.versions());
    }
    StudyReport report = new StudyReport(study);
    report.quality().write(results.file("quality.csv"));
    report.write(results.file("report.html"), context.findings(), versions);

    Json reasons = new Json();
    study.failed().forEach(failure -> reasons.put(failure.entry().name(), failure.reason()));
    new Json()
        .put("version", 1)
        .put("job", "study")
        .putFindings(context.findings())
        .put("done", Study.names(study.done()))
        .put("failed", study.failed().stream().map(failure -> failure.entry().name()).toList())
        .put("reasons", reasons)
        .put("reused", reused)
        .put("doubtful", Study.names(study.doubtful()))
        .put("doubts", study.doubtCodes())
        .put("averagedBy", study.by())
        .put("averages", averages)
        .write(results.file("summary.json"));
  }

  private static void writeMeasures(Study study, ResultFolder results) throws IOException {
    List<String> measures =
        study.done().stream()
            .flatMap(outcome -> outcome.measures().keySet().stream())
            .distinct()
            .toList();
    List<Map<String, Double>> headlines = new ArrayList<>();
    for (RecordingResult outcome : study.done()) {
      headlines.add(outcome.headlines());
    }
    List<String> further =
        headlines.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    List<String> own =
        Stream.of(measures, List.of("doubtful", "results"), further).flatMap(List::stream).toList();
    try (TableWriter table =
        new TableWriter(
            results.file("measures.csv"),
            Stream.concat(leading(study, own).stream(), own.stream()).toList())) {
      for (int k = 0; k < headlines.size(); k++) {
        RecordingResult outcome = study.done().get(k);
        List<Object> row = leading(study, outcome);
        measures.forEach(column -> row.add(outcome.measure(column)));
        Collections.addAll(
            row, outcome.doubts().isEmpty() ? "no" : "yes", outcome.entry().folder());
        for (String column : further) {
          row.add(headlines.get(k).getOrDefault(column, Double.NaN));
        }
        table.row(row.toArray());
      }
    }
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

  /** A factor that has the name of one of the table's own columns gives way. */
  private static List<String> leading(Study study, List<String> own) {
    List<String> header = new ArrayList<>(List.of("recording"));
    study
        .cohort()
        .columns()
        .forEach(
            column ->
                header.add(
                    own.contains(column) || column.matches("recording|doubtful")
                        ? "study_" + column
                        : column));
    return header;
  }

  private static List<Object> leading(Study study, RecordingResult outcome) {
    List<Object> row = new ArrayList<>(List.of(outcome.entry().name()));
    study.cohort().columns().forEach(column -> row.add(cell(outcome.entry().factor(column))));
    return row;
  }

  /** A negative number must not be guarded like a formula; "01" stays a text. */
  private static Object cell(String text) {
    return text.startsWith("-") && Numbers.parse(text).isPresent()
        ? (Object) Numbers.parse(text).getAsDouble()
        : text;
  }

  /** The recordings' own tidy tables, one under another, after their factors. */
  private static void stack(
      Study study, String name, Predicate<RecordingResult> has, ResultFolder results)
      throws IOException {
    List<RecordingResult> sources =
        study.done().stream()
            .filter(has)
            .filter(outcome -> Files.exists(outcome.folder().resolve(name)))
            .toList();
    if (sources.isEmpty()) {
      return;
    }
    List<String> columns;
    try (TableReader first =
        TableReader.open(sources.get(0).folder().resolve(name), List.of(), "")) {
      columns =
          first.header().stream()
              .filter(column -> !List.of(Entry.SUBJECT, "condition").contains(column))
              .toList();
    }
    try (TableWriter table =
        new TableWriter(
            results.file(new File(name).getName()),
            Stream.concat(leading(study, columns).stream(), columns.stream()).toList())) {
      for (RecordingResult outcome : sources) {
        try (TableReader own = TableReader.open(outcome.folder().resolve(name), List.of(), "")) {
          int[] places = columns.stream().mapToInt(own.header()::indexOf).toArray();
          while (own.next()) {
            List<Object> row = leading(study, outcome);
            Arrays.stream(places).forEach(place -> row.add(cell(own.text(place))));
            table.row(row.toArray());
          }
        }
      }
    }
  }
}
