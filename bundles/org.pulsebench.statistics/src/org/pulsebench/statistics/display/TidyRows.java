package org.pulsebench.statistics.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The selected rows of some tables, as an experiment.
 *
 * @param colours the combinations of the colouring columns in all rows, selected or not, so that a
 *     level keeps its colour
 */
record TidyRows(Experiment experiment, List<List<String>> colours) {
  private static final int MOST_ROWS = 500_000;

  /**
   * The numeric columns must hold numbers, which get a decimal point; a missing cell becomes empty.
   */
  static TidyRows read(
      List<Path> files,
      Selection where,
      List<String> needed,
      List<String> numeric,
      List<String> colouring,
      Context context) {
    List<Experiment.Row> rows = new ArrayList<>();
    Set<String> columns = new LinkedHashSet<>();
    Map<List<String>, Experiment.Row> samples = new LinkedHashMap<>();
    List<String> sampled =
        Stream.concat(where.values().keySet().stream(), colouring.stream()).toList();
    Map<String, String> shared = new HashMap<>();
    for (Path file : files) {
      try (TableReader table =
          TableReader.open(file, List.of(), "a header of at least two columns")) {
        List<String> header = table.header();
        Stream.of(needed, numeric, sampled)
            .flatMap(List::stream)
            .forEach(name -> require(name, header, file));
        // In a study's measures.csv, the factors end where the measures start.
        columns.addAll(
            header.contains("results") && header.contains("bad_channels")
                ? header.subList(0, header.indexOf("bad_channels"))
                : header);
        if (!header.contains(Experiment.SUBJECT)) {
          context.report(
              FindingCode.NO_SUBJECTS.of(
                  file.getFileName()
                      + " has no column \"subject\", so each row counts as a subject."));
        }
        for (int line = 1; table.next(); line++) {
          Map<String, String> cells = new HashMap<>();
          for (int c = 0; c < header.size(); c++) {
            String text =
                table.text(c).matches("(?i)nan|#?n/a|null") || table.text(c).equals("NA")
                    ? ""
                    : table.text(c);
            cells.put(header.get(c), shared.computeIfAbsent(text, same -> same));
          }
          Experiment.Row row = new Experiment.Row(file + ":" + line, file, cells);
          cells.putIfAbsent(Experiment.SUBJECT, row.recording());
          samples.putIfAbsent(row.cells(sampled), row);
          if (where.takes(row::cell)) {
            numeric.stream()
                .filter(name -> !row.cell(name).isEmpty())
                .forEach(name -> cells.put(name, "" + table.number(header.indexOf(name))));
            rows.add(row);
          }
          if (rows.size() > MOST_ROWS) {
            throw new InputException(
                file, "more than " + MOST_ROWS + " rows are selected. Take fewer with --where.");
          }
        }
      } catch (IOException e) {
        throw new InputException(file, e);
      }
    }
    Experiment all = new Experiment(List.copyOf(columns), List.copyOf(samples.values()));
    if (all.rows().isEmpty() || all.where(where).rows().isEmpty()) {
      throw new InputException(
          files.get(0),
          where.values().isEmpty()
              ? "it has no rows. Give another table."
              : "it has no row in which " + where.describe() + ". Change --where.");
    }
    return new TidyRows(
        new Experiment(all.factors(), rows), List.copyOf(all.cells(colouring).keySet()));
  }

  private static void require(String name, List<String> header, Path file) {
    if (Collections.frequency(header, name) != 1) {
      throw new InputException(
          file,
          header.contains(name)
              ? "two columns are named " + Words.quote(name) + ". Rename one."
              : "it has no column " + Words.quote(name) + ". " + Words.suggest(name, header));
    }
  }

  /**
   * The columns that are factors, which a table does not declare: those of texts, and those of
   * numbers that tell apart rows which agree in all earlier factors. Tidy tables put these before
   * their measures.
   */
  static List<String> factors(Experiment rows, List<String> measures) {
    List<String> columns =
        rows.factors().stream()
            .filter(
                column ->
                    !measures.contains(column)
                        && !column.matches("recording|subject|doubtful|site_source"))
            .toList();
    List<String> factors = new ArrayList<>(List.of(Experiment.SUBJECT));
    columns.stream()
        .filter(column -> !rows.isNumeric(column) || column.matches("session|run|group|condition"))
        .forEach(factors::add);
    for (String column : columns) {
      if (!factors.contains(column) && rows.varies(column, factors)) {
        factors.add(column);
      }
    }
    return factors;
  }
}
