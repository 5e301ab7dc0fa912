package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.ResultTable;

/** The scores over all recordings. It keeps numbers only, so it does not grow with their data. */
final class Ranking {
  private final List<String> methods;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Map<String, Pipeline> pipelines = new LinkedHashMap<>();
  private List<Run.Method> description = List.of();
  private boolean hasTruth;

  /** One recording's scores, the best first. Simulated subjects of one scenario share a group. */
  record Entry(String recording, String group, List<Scores> scores) {}

  Ranking(ComparedMethods compared) {
    methods = compared.names();
  }

  void add(String recording, Comparison comparison) {
    add(recording, recording, comparison);
  }

  void add(String recording, String group, Comparison comparison) {
    entries.add(new Entry(recording, group, comparison.scores()));
    comparison.failures().forEach(failures::putIfAbsent);
    comparison
        .outcomes()
        .forEach(
            outcome ->
                outcome
                    .lastRun()
                    .ifPresent(run -> pipelines.put(outcome.method(), run.pipeline())));
    description = description.isEmpty() ? comparison.methods() : description;
    hasTruth = comparison.hasTruth();
  }

  List<String> methods() {
    return methods;
  }

  List<Entry> entries() {
    return entries;
  }

  Map<String, String> failures() {
    return failures;
  }

  Collection<Pipeline> pipelines() {
    return pipelines.values();
  }

  List<Run.Method> description() {
    return description;
  }

  boolean hasTruth() {
    return hasTruth;
  }

  /** The score by which methods are ranked. */
  Score criterion() {
    return hasTruth ? Score.ERROR_EARLY : Score.ESTIMATED_ERROR;
  }

  /** Each method's mean over the recordings, the best first; one that failed on any comes last. */
  List<Scores> ranking() {
    return means(entries).stream()
        .sorted(
            Comparator.comparing((Scores scores) -> failures.containsKey(scores.method))
                .thenComparing(hasTruth ? Scores.BY_TRUTH : Scores.BY_ESTIMATE))
        .toList();
  }

  private List<Scores> means(List<Entry> some) {
    return methods.stream()
        .map(
            method ->
                some.stream()
                    .flatMap(entry -> entry.scores().stream())
                    .filter(scores -> scores.method.equals(method))
                    .toList())
        .filter(own -> !own.isEmpty())
        .map(Scores::mean)
        .toList();
  }

  /** A row for each group: its name, and each method's means as the {@link #legend} names them. */
  List<List<Object>> byGroup() {
    List<List<Object>> rows = new ArrayList<>();
    for (String group : entries.stream().map(Entry::group).distinct().toList()) {
      Map<String, String> values = new HashMap<>();
      means(entries.stream().filter(entry -> entry.group().equals(group)).toList())
          .forEach(mean -> values.put(mean.method, cell(mean)));
      List<Object> row = new ArrayList<>(List.of(group));
      methods.forEach(method -> row.add(values.getOrDefault(method, "–")));
      rows.add(row);
    }
    return rows;
  }

  private String cell(Scores mean) {
    double kept = mean.get(hasTruth ? Score.KEPT_EARLY : Score.INJECTED_KEPT);
    double floors = mean.get(Score.FLOORS_EARLY);
    return String.format(
        Locale.ROOT,
        "%.2f (%s%s)",
        mean.get(criterion()),
        Double.isNaN(floors) ? "" : String.format(Locale.ROOT, "%.1f×, ", floors),
        Double.isNaN(kept) ? "–" : String.format(Locale.ROOT, "%.2f", kept));
  }

  /** What a cell of {@link #byGroup} holds. */
  String legend() {
    return hasTruth
        ? "RMS error in µV at 15–80 ms, and in brackets its multiple of the noise floor and the"
            + " share of the response that was kept."
        : "Estimated error in µV at 15–80 ms, and in brackets the share of an added response that"
            + " was kept.";
  }

  /** How often the ranking without truth agrees with the true one. */
  String validation() {
    int winners = 0;
    int pairs = 0;
    int agreeing = 0;
    double regretUv = 0;
    for (Entry entry : entries) {
      List<Scores> real = entry.scores();
      Scores chosen = Collections.min(real, Scores.BY_ESTIMATE);
      winners += chosen == real.get(0) ? 1 : 0;
      regretUv =
          Math.max(regretUv, chosen.get(Score.ERROR_EARLY) - real.get(0).get(Score.ERROR_EARLY));
      for (int a = 0; a < real.size(); a++) {
        for (int b = a + 1; b < real.size(); b++) {
          pairs++;
          agreeing += Scores.BY_ESTIMATE.compare(real.get(a), real.get(b)) < 0 ? 1 : 0;
        }
      }
    }
    return "The ranking without truth chose the true winner in "
        + winners
        + " of "
        + Words.count(entries.size(), "recording")
        + ", ordered "
        + agreeing
        + " of "
        + Words.count(pairs, "pair")
        + " of methods rightly, and its choice cost at most "
        + Numbers.brief(regretUv)
        + " µV.";
  }

  /** The ranking with some of the scores. */
  ResultTable table(List<Score> columns) {
    List<List<Object>> rows = new ArrayList<>();
    for (Scores scores : ranking()) {
      List<Object> row = new ArrayList<>(List.of(rows.size() + 1));
      row.addAll(scores.row(columns));
      rows.add(row);
    }
    return new ResultTable(
        Stream.concat(Stream.of("Rank", "Method"), columns.stream().map(score -> score.title))
            .toList(),
        rows);
  }

  /** The ranked table and the verdict, for the terminal. */
  String text() {
    List<Score> columns =
        hasTruth
            ? List.of(Score.ERROR_EARLY, Score.FLOORS_EARLY, Score.KEPT_EARLY, Score.SECONDS)
            : Score.WITHOUT_TRUTH.subList(0, 4);
    List<String> header =
        Stream.concat(Stream.of("Method"), columns.stream().map(score -> score.title)).toList();
    return table(header, ranking().stream().map(scores -> scores.row(columns)).toList())
        + "\n"
        + String.join("\n", Conclusion.of(this));
  }

  /** Aligned columns, which are also a Markdown table. */
  static String table(List<String> header, List<List<Object>> rows) {
    List<List<String>> lines =
        new ArrayList<>(List.of(header, Collections.nCopies(header.size(), "---")));
    for (List<Object> row : rows) {
      lines.add(
          row.stream()
              .map(
                  cell ->
                      cell instanceof Double value
                          ? Double.isNaN(value) ? "–" : String.format(Locale.ROOT, "%.2f", value)
                          : cell.toString())
              .toList());
    }
    StringBuilder text = new StringBuilder();
    for (List<String> line : lines) {
      for (int column = 0; column < line.size(); column++) {
        int at = column;
        int width = lines.stream().mapToInt(other -> other.get(at).length()).max().orElse(1);
        text.append(
            String.format("| %" + (column == 0 ? "-" : "") + width + "s ", line.get(column)));
      }
      text.append("|\n");
    }
    return text.toString();
  }
}
