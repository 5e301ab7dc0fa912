package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;

/** The factors of the tables that a study wrote, so that none is pooled in silence. */
final class StudyFactors {
  /** These tell apart the rows of one recording, in a study's long tables. */
  private static final List<String> OF_ROWS =
      List.of("window", "measure", "peak", "band", "pipeline");

  private static final String RECORDING = "recording";

  private final Set<String> factors = new LinkedHashSet<>();

  /** Without factors if no table is a study's. */
  StudyFactors(List<Path> tables, String response) {
    for (Path table : tables) {
      try (TableReader reader = Table.open(table, response)) {
        List<String> header = reader.header();
        List<String> own =
            header.containsAll(List.of(RECORDING, Experiment.SUBJECT))
                ? factorsOf(table, header)
                : List.of();
        if (!own.isEmpty()) {
          Stream.concat(own.stream(), OF_ROWS.stream())
              .filter(header::contains)
              .forEach(factors::add);
        }
      } catch (IOException e) {
        throw new InputException(table, e);
      }
    }
  }

  /** A copy of measures.csv tells them itself. Other tables need the study beside them. */
  private static List<String> factorsOf(Path table, List<String> header) throws IOException {
    int firstMeasure = header.indexOf("bad_channels");
    if (firstMeasure > 0) {
      return header.subList(0, firstMeasure).stream()
          .filter(name -> !name.equals(RECORDING))
          .toList();
    }
    try {
      return Experiment.read(table.resolveSibling("")).factors();
    } catch (InputException notAStudy) {
      return List.of();
    }
  }

  boolean has(String column) {
    return factors.contains(column);
  }

  /** The columns that {@link #check} needs. */
  List<String> columns() {
    return factors.isEmpty()
        ? List.of()
        : Stream.concat(Stream.of(RECORDING), factors.stream()).toList();
  }

  /** Doubts each factor that varies among the rows, and of which the call says nothing. */
  void check(ModelSpec spec, Formula formula, Table table, Context context) {
    if (factors.isEmpty()) {
      return;
    }
    // Of a long table, one row for each recording and combination of factors will do.
    List<String> columns = columns();
    List<Experiment.Row> rows = new ArrayList<>();
    for (List<String> labels : table.groups(columns).keySet()) {
      Map<String, String> cells = new HashMap<>();
      IntStream.range(0, labels.size()).forEach(c -> cells.put(columns.get(c), labels.get(c)));
      rows.add(new Experiment.Row(labels.get(0), Path.of(""), cells));
    }
    Context own = context.isolated();
    Pooling.report(
        new Experiment(List.copyOf(factors), rows),
        formula.predictors().stream()
            .filter(one -> one.isFactor(table))
            .map(Variable::column)
            .filter(this::has)
            .toList(),
        Stream.of(formula.columns(), spec.pool(), spec.subject())
            .flatMap(Collection::stream)
            .filter(this::has)
            .toList(),
        "The model",
        factor ->
            (spec.model().comparesLevels() || spec.model() == Model.COR
                    ? "Choose"
                    : "Add it to the formula, choose")
                + " one with --where "
                + factor
                + "=LEVEL, or pool them on purpose with --pool "
                + factor
                + ".",
        own);
    // What becomes of repeated runs depends on the model, so the sample says that.
    own.findings().stream().filter(FindingCode.FACTOR_POOLED::marks).forEach(context::report);
  }
}
