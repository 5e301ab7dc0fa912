package org.pulsebench.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Report;

/** The maps of an SSEP study, with the tables of Schreiner et al. */
record SulcusSection(Study study) {
  /** Further maps are in the recordings' own reports. */
  private static final int MOST_MAPS = 24;

  private static final List<String> SIDES = List.of("anterior", "posterior");

  private List<String> mappers() {
    Set<String> mappers = new LinkedHashSet<>();
    for (RecordingResult one : study.done()) {
      try {
        mappers.addAll(ResultSummary.read(one.folder()).keys("mappers"));
      } catch (IOException e) {
        throw new InputException(one.folder(), e);
      }
    }
    return List.copyOf(mappers);
  }

  /** What the pipeline's steps do not say. */
  List<Run.Method> methods(Pipeline pipeline, Catalog catalog) {
    return study.isTep()
        ? List.of()
        : mappers().stream()
            .map(
                id ->
                    Run.Method.of(
                        List.of(
                            catalog
                                .get(ExtensionPoint.MAPPERS, id)
                                .configure(pipeline.pluginSettings().getOrDefault(id, Map.of()))),
                        List.of()))
            .toList();
  }

  /** A sentence on the hands, if they were joined. */
  String hands() {
    return !study.isTep() && study.done().stream().anyMatch(one -> one.entry().runs().size() > 1)
        ? " The right and the left hand were merged: each hemisphere's channels took the response"
            + " to the opposite hand."
        : "";
  }

  void write(Report report) throws IOException {
    if (study.isTep()) {
      return;
    }
    List<String> mappers = mappers();
    report.heading("The central sulcus");
    maps(report, mappers);
    report.subheading("Classification");
    report.paragraph(
        "The numbers of good channels in front of and behind the sulcus. The accuracy is the share"
            + " that got their true side, so a channel without a side counts as wrong."
            + hands());
    classification(report, mappers);
    for (String mapper : mappers) {
      report.subheading("Latencies by the sides of " + Words.quote(mapper));
      latencies(report, mapper);
    }
    report.paragraph(
        "Latencies are in ms, as the mean (SD) over a side's channels. The last row is the mean"
            + " (SD) over subjects.");
  }

  /** The subject, with the factors that tell its recordings apart. */
  private String name(RecordingResult one) {
    Experiment all = study.experiment();
    return Stream.concat(
            Stream.of(Entry.SUBJECT), all.factors().stream().filter(all::isWithinSubjects))
        .map(one.entry()::factor)
        .filter(level -> !level.isEmpty())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  private void maps(Report report, List<String> mappers) throws IOException {
    List<RecordingResult> shown = study.done().stream().limit(MOST_MAPS).toList();
    List<SulcusMaps> maps = new ArrayList<>();
    for (RecordingResult one : shown) {
      maps.add(new SulcusMaps(one.folder()));
    }
    if (maps.stream().noneMatch(SulcusMaps::isPlaced)) {
      return;
    }
    boolean hasTruth = maps.stream().anyMatch(SulcusMaps::hasTruth);
    List<Figure> figures = new ArrayList<>();
    for (int k = 0; k < shown.size(); k++) {
      String name = name(shown.get(k));
      if (hasTruth) {
        figures.add(maps.get(k).truth(name + ", truth"));
      }
      for (String mapper : mappers) {
        figures.add(
            maps.get(k).scores(hasTruth ? mapper + ", scores" : name + ", " + mapper, mapper));
        figures.add(maps.get(k).labels(mapper + ", labels", mapper));
      }
    }
    report.figures(
        "sulcus",
        figures,
        figures.size() / shown.size(),
        220,
        "The maps, with a row for each recording. Red is anterior and blue posterior; black"
            + " channels are bad, and grey ones have no side."
            + (shown.size() < study.done().size()
                ? " Only the first "
                    + MOST_MAPS
                    + " are shown; each recording's report has its own."
                : ""));
  }

  private void classification(Report report, List<String> mappers) {
    Map<String, String> titles = new LinkedHashMap<>();
    SIDES.forEach(side -> titles.put("true_" + side, "Truly " + side));
    for (String mapper : mappers) {
      SIDES.forEach(side -> titles.put(SsepMeasures.column(mapper, side), mapper + ": " + side));
      titles.put(SsepMeasures.column(mapper, "accuracy"), mapper + ": accuracy (%)");
    }
    titles
        .keySet()
        .removeIf(
            column -> study.done().stream().noneMatch(one -> Double.isFinite(one.measure(column))));
    ToDoubleBiFunction<RecordingResult, String> value =
        (one, column) -> one.measure(column) * (column.endsWith("_accuracy") ? 100 : 1);
    table(
        report,
        titles,
        (one, column) ->
            fixed(value.applyAsDouble(one, column), column.endsWith("_accuracy") ? 1 : 0),
        value);
  }

  private void latencies(Report report, String mapper) throws IOException {
    Map<String, String> titles = new LinkedHashMap<>();
    Map<List<Object>, double[]> values = new HashMap<>();
    for (RecordingResult one : study.done()) {
      try (TableReader table =
          TableReader.open(
              one.folder().resolve("latencies.csv"),
              List.of("mean_ms"),
              "the latencies of a map")) {
        while (table.next()) {
          if (table.text(table.column("mapper")).equals(mapper)) {
            String column =
                table.text(table.column("label")) + ": " + table.text(table.column("peak"));
            titles.put(column, column);
            values.put(
                List.of(one.folder(), column),
                new double[] {
                  table.number(table.column("mean_ms")), table.number(table.column("sd_ms"))
                });
          }
        }
      }
    }
    BiFunction<RecordingResult, String, double[]> at =
        (one, column) ->
            values.getOrDefault(
                List.of(one.folder(), column), new double[] {Double.NaN, Double.NaN});
    table(
        report,
        titles,
        (one, column) -> described(at.apply(one, column)[0], at.apply(one, column)[1]),
        (one, column) -> at.apply(one, column)[0]);
  }

  /** A row for each recording, and one over the subjects of each cell of the design. */
  private void table(
      Report report,
      Map<String, String> titles,
      BiFunction<RecordingResult, String, String> text,
      ToDoubleBiFunction<RecordingResult, String> value) {
    List<List<Object>> rows = new ArrayList<>();
    for (Cell cell : study.cells()) {
      for (RecordingResult one : cell.recordings()) {
        rows.add(
            Stream.<Object>concat(
                    Stream.of(name(one)),
                    titles.keySet().stream().map(column -> text.apply(one, column)))
                .toList());
      }
      List<Object> last =
          new ArrayList<>(
              List.of("Mean\u00a0(SD)" + (cell.levels().isEmpty() ? "" : " of " + cell.name())));
      for (String column : titles.keySet()) {
        Sample subjects =
            Sample.of(
                cell.recordings().stream()
                    .filter(one -> Double.isFinite(value.applyAsDouble(one, column)))
                    .collect(
                        Collectors.groupingBy(
                            one -> one.entry().factor(Entry.SUBJECT),
                            TreeMap::new,
                            Collectors.averagingDouble(one -> value.applyAsDouble(one, column))))
                    .values()
                    .stream()
                    .mapToDouble(mean -> mean));
        last.add(described(subjects.mean(), subjects.deviation()));
      }
      rows.add(last);
    }
    report.table(Stream.concat(Stream.of("Subject"), titles.values().stream()).toList(), rows);
  }

  private static String described(double mean, double sd) {
    return fixed(mean, 1) + (Double.isFinite(sd) ? "\u00a0(" + fixed(sd, 1) + ")" : "");
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value) ? Sample.fixed(value, decimals) : "–";
  }
}
