package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.internal.experiment.CommonFrame;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.text.Numbers;

/** Writes the study's tidy tables, whose rows start with the recording and its factors. */
final class StudyTables {
  private static final String CHANNEL = "channel";

  private StudyTables() {}

  static void write(Study study, ResultFolder results) throws IOException {
    writeMeasures(study, results);
    for (String measure :
        study.done().isEmpty() ? List.<String>of() : study.done().get(0).furtherTables()) {
      stack(study, measure, outcome -> true, results);
    }
    stack(study, "amplitudes.csv", outcome -> true, results);
    stack(study, Task.STABILITY + "/minimum.csv", outcome -> !outcome.curves().isEmpty(), results);
    for (String table :
        List.of("convergence.csv", "electrode-convergence.csv", "consistency.csv")) {
      stack(study, Task.STABILITY + "/" + table, outcome -> !outcome.curves().isEmpty(), results);
    }
    stack(study, "channels.csv", outcome -> !outcome.isTep(), results);
    stack(study, "latencies.csv", outcome -> !outcome.isTep(), results);
  }

  private static void writeMeasures(Study study, ResultFolder results) throws IOException {
    List<String> measures = study.measures();
    // A region's columns were released before the others, even if the first recording lacks them.
    List<String> further =
        study.done().stream()
            .flatMap(outcome -> outcome.further().keySet().stream())
            .distinct()
            .sorted(
                Comparator.comparing(
                    column -> column.matches("(gmfa|ica)_.*|runs|(rebuilt_)?channels|rate_hz")))
            .toList();
    List<String> own =
        Stream.of(measures, List.of("doubtful", "results"), further).flatMap(List::stream).toList();
    try (TableWriter table =
        new TableWriter(
            results.file(Experiment.TABLE),
            Stream.concat(leading(study, own).stream(), own.stream()).toList())) {
      for (RecordingResult outcome : study.done()) {
        List<Object> row = leading(study, outcome);
        measures.forEach(column -> row.add(outcome.measure(column)));
        Collections.addAll(
            row, outcome.doubts().isEmpty() ? "no" : "yes", outcome.entry().folder());
        further.forEach(column -> row.add(outcome.measure(column)));
        table.row(row.toArray());
      }
    }
  }

  /**
   * One name for each electrode that the recordings spell in several ways; the others keep theirs.
   */
  private static Map<String, String> spellings(List<RecordingResult> sources, String name)
      throws IOException {
    Map<String, String> usual = new HashMap<>();
    for (RecordingResult outcome : sources) {
      Set<String> labels = new LinkedHashSet<>();
      try (TableReader own = TableReader.open(outcome.folder().resolve(name), List.of(), "")) {
        int column = own.header().indexOf(CHANNEL);
        while (column >= 0 && own.next()) {
          labels.add(own.text(column));
        }
      }
      Iterator<String> names =
          CommonFrame.names(Montage.of(labels.toArray(String[]::new))).iterator();
      labels.forEach(label -> usual.put(label, names.next()));
    }
    List<String> all = List.copyOf(usual.values());
    usual.values().removeIf(one -> Collections.frequency(all, one) < 2);
    return usual;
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
    Map<String, String> spellings = spellings(sources, name);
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
            for (int k = 0; k < places.length; k++) {
              String text = own.text(places[k]);
              row.add(
                  cell(columns.get(k).equals(CHANNEL) ? spellings.getOrDefault(text, text) : text));
            }
            table.row(row.toArray());
          }
        }
      }
    }
  }
}
