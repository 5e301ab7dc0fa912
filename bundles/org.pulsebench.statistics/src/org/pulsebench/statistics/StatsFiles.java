package org.pulsebench.statistics;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.screen.ResultTable;

/** Writes the job's result files. */
final class StatsFiles {
  static final List<String> NAMES =
      List.of("report.html", "summary.json", "pipeline.yaml", "estimates.csv");

  private StatsFiles() {}

  static void write(Analysis analysis, ResultFolder results, Context context) throws IOException {
    for (Map.Entry<String, ResultTable> table : tables(analysis).entrySet()) {
      table.getValue().write(results.file(table.getKey() + ".csv"));
    }
    ModelSpec spec = analysis.spec();
    Pipeline stored = spec.stored(context.catalog());
    PipelineFile.write(stored, results.file("pipeline.yaml"));
    Prose prose = new Prose(analysis);
    new Json()
        .put("version", 1)
        .put("job", "stats")
        .put("model", spec.model().id())
        .put("formula", spec.formula())
        .put("observations", analysis.fit().observed().length)
        .put("singular", analysis.fit().isSingular())
        .put("converged", analysis.fit().hasConverged())
        .putFindings(context.findings())
        .put("subjects", analysis.subjects().stream().boxed().findFirst())
        .put("verdict", prose.verdict())
        .put("methods", prose.methods())
        .put(
            "references",
            prose.citations().stream()
                .map(
                    one ->
                        one.authorYear()
                            + ". "
                            + one.reference()
                            + (one.doi().isEmpty() ? "" : " doi:" + one.doi()))
                .toList())
        .write(results.file("summary.json"));
    StatsReport.of(analysis, context.findings())
        .write(results.file("report.html"), stored.versions());
  }

  /** Those that have rows, by the names of their files. */
  static Map<String, ResultTable> tables(Analysis analysis) {
    Map<String, ResultTable> tables = new LinkedHashMap<>();
    tables.put(
        "estimates",
        table(
            "term estimate se lower upper statistic df p",
            analysis.fit().estimates().stream().map(e -> row(List.of(e.term()), e))));
    tables.put(
        "omnibus",
        table(
            "term f df1 df2 p",
            analysis.tests().stream()
                .map(
                    one ->
                        one.test()
                            .map(
                                test ->
                                    row(
                                        List.of(one.name()),
                                        test.f(),
                                        test.df1(),
                                        test.df2(),
                                        test.p()))
                            .orElse(List.of(one.name(), "", "", "", "")))));
    tables.put(
        "means",
        table(
            "term level mean se lower upper df",
            analysis.means().stream()
                .flatMap(
                    means ->
                        means.cells().values().stream()
                            .map(
                                e ->
                                    row(
                                        List.of(means.name(), e.term()),
                                        e.value(),
                                        e.se(),
                                        e.lower(),
                                        e.upper(),
                                        e.df())))));
    tables.put(
        "comparisons",
        table(
            "term first second at difference se lower upper statistic df p p_holm",
            analysis.means().stream()
                .flatMap(
                    means -> means.comparisons().stream().map(one -> row(means.name(), one)))));
    tables.values().removeIf(table -> table.rows().isEmpty());
    return tables;
  }

  private static ResultTable table(String header, Stream<List<Object>> rows) {
    return new ResultTable(List.of(header.split(" ")), rows.toList());
  }

  private static List<Object> row(List<String> labels, double... numbers) {
    List<Object> row = new ArrayList<>(labels);
    Arrays.stream(numbers).forEach(value -> row.add(Double.isFinite(value) ? (Object) value : ""));
    return row;
  }

  private static List<Object> row(List<String> labels, Estimate e) {
    return row(labels, e.value(), e.se(), e.lower(), e.upper(), e.statistic(), e.df(), e.p());
  }

  private static List<Object> row(String term, Means.Comparison one) {
    List<Object> row =
        row(List.of(term, one.first(), one.second(), String.join(":", one.at())), one.difference());
    row.addAll(row(List.of(), one.holmP()));
    return row;
  }
}
