package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** The wanted columns of one or several tidy tables, without the rows in which one is missing. */
final class Table {
  private static final Set<String> MISSING =
      Set.of("", "NA", "NaN", "nan", "n/a", "N/A", "#N/A", "null");

  private final Map<String, List<String>> texts = new LinkedHashMap<>();
  private final Map<String, List<Double>> numbers = new HashMap<>();
  private final Map<String, Integer> gaps = new LinkedHashMap<>();
  private final Map<String, InputException> firstText = new HashMap<>();

  /** The values that the columns of --where have, in any row. */
  private final Map<String, Set<String>> offered = new HashMap<>();

  private int size;
  private int incomplete;

  /** A name that stands for a subject's column, where the table has none of that name. */
  private static final String SUBJECT_NAMES =
      "(subject|subj|sub|participant|patient)[ _.-]?(id)?|id";

  /**
   * Reads the selected rows.
   *
   * @param columns a row that lacks a value in one of these is left out
   * @param labels further columns, whose cells may be empty
   * @param optional the same, but a file need not have them
   */
  static Table read(
      List<Path> files,
      Set<String> columns,
      Collection<String> labels,
      Collection<String> optional,
      Selection where,
      Context context) {
    Table table = new Table();
    for (String column : columns) {
      table.texts.put(column, new ArrayList<>());
      table.numbers.put(column, new ArrayList<>());
    }
    Stream.concat(labels.stream(), optional.stream())
        .forEach(column -> table.texts.putIfAbsent(column, new ArrayList<>()));
    Set<String> needed = new LinkedHashSet<>(columns);
    needed.addAll(labels);
    needed.addAll(where.values().keySet());
    for (Path file : files) {
      try (TableReader reader = open(file, columns.iterator().next())) {
        table.append(reader, file, needed, where);
      } catch (IOException e) {
        throw new InputException(file, e);
      }
    }
    where
        .values()
        .forEach(
            (column, values) ->
                values.forEach(value -> table.requireLevel(column, value, files.get(0))));
    if (table.size == 0) {
      throw new InputException(
          files.get(0),
          "no row has a value in each of "
              + Words.list(columns)
              + (where.values().isEmpty()
                  ? ". Fill them in."
                  : " and matches --where. Check its spelling."));
    }
    if (table.incomplete > 0) {
      context.report(
          FindingCode.ROWS_LEFT_OUT.of(
              "Left out "
                  + Words.count(table.incomplete, "row")
                  + " with missing cells: "
                  + Words.list(
                      table.gaps.entrySet().stream()
                          .map(gap -> gap.getValue() + " in " + gap.getKey())
                          .toList())
                  + "."));
    }
    columns.forEach(column -> table.warnOfTwins(column, context));
    return table;
  }

  /** Among several values a mistyped one would go unnoticed, since the others still give rows. */
  private void requireLevel(String column, String value, Path file) {
    Set<String> known = offered.getOrDefault(column, Set.of());
    if (!known.contains(value)) {
      throw new InputException(
          file,
          "no row has "
              + Words.quote(value)
              + " in the column "
              + Words.quote(column)
              + ", which --where asks for. "
              + Words.suggest(value, known));
    }
  }

  /**
   * Labels are taken as they are, as in R, so one typed in another way makes a group of its own.
   */
  private void warnOfTwins(String column, Context context) {
    Map<String, Set<String>> spellings = new TreeMap<>();
    labels(column).stream()
        .distinct()
        .filter(label -> !isNumeric(column))
        .forEach(
            label ->
                spellings
                    .computeIfAbsent(
                        Normalizer.normalize(label, Normalizer.Form.NFKD)
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[\\s\\p{C}\\p{M}]|\\.$", ""),
                        key -> new TreeSet<>())
                    .add(Words.quote(label)));
    spellings.values().stream()
        .filter(twins -> twins.size() > 1)
        .forEach(
            twins ->
                context.report(
                    FindingCode.SIMILAR_LABELS.of(
                        "In "
                            + Words.quote(column)
                            + ", "
                            + Words.list(twins)
                            + " count as different labels. If they are one, spell them alike.")));
  }

  /** Whether most cells are numbers, so that the rest are mistakes and not labels. */
  boolean isMostlyNumeric(String column) {
    return 2
            * numbers.getOrDefault(column, List.of()).stream()
                .filter(value -> !value.isNaN())
                .count()
        > size;
  }

  /** A known name finds the header under a title; without it, the first line of names will do. */
  static TableReader open(Path file, String known) throws IOException {
    try {
      return TableReader.open(file, List.of(Pattern.quote(known)), "");
    } catch (InputException e) {
      return TableReader.open(file, List.of(), "a header of at least two columns");
    }
  }

  private void append(TableReader reader, Path file, Set<String> needed, Selection where) {
    Map<String, Integer> places = new HashMap<>();
    texts.keySet().forEach(name -> places.put(name, reader.header().indexOf(name)));
    if (places.getOrDefault(Experiment.SUBJECT, 0) < 0) {
      int named = reader.column(Experiment.SUBJECT);
      places.put(Experiment.SUBJECT, named < 0 ? reader.column(SUBJECT_NAMES) : named);
    }
    needed.forEach(name -> places.put(name, place(reader, name, file)));
    ToIntFunction<String> at = name -> places.getOrDefault(name, -1);
    UnaryOperator<String> cell =
        name -> at.applyAsInt(name) < 0 ? "" : reader.text(at.applyAsInt(name));
    while (reader.next()) {
      where
          .values()
          .keySet()
          .forEach(
              name -> offered.computeIfAbsent(name, key -> new TreeSet<>()).add(cell.apply(name)));
      if (where.takes(cell)) {
        List<String> empty =
            texts.keySet().stream()
                .filter(name -> numbers.containsKey(name) && MISSING.contains(cell.apply(name)))
                .toList();
        empty.forEach(name -> gaps.put(name, gaps.getOrDefault(name, 0) + 1));
        if (empty.isEmpty()) {
          texts.forEach(
              (name, cells) ->
                  cells.add(
                      MISSING.contains(cell.apply(name))
                          ? ""
                          : Normalizer.normalize(cell.apply(name), Normalizer.Form.NFC)));
          numbers.forEach((name, cells) -> cells.add(number(reader, at.applyAsInt(name), name)));
          size++;
        } else {
          incomplete++;
        }
      }
    }
  }

  private double number(TableReader reader, int place, String name) {
    if (Numbers.parse(reader.text(place).replace(',', '.')).isPresent()) {
      return reader.number(place);
    }
    firstText.computeIfAbsent(
        name,
        key ->
            reader.fault(
                Words.quote(reader.text(place))
                    + " in column "
                    + Words.quote(name)
                    + " is not a number. Mend it, or write factor("
                    + name
                    + ") if the column holds labels."));
    return Double.NaN;
  }

  private static int place(TableReader reader, String name, Path file) {
    List<String> header = reader.header();
    if (Collections.frequency(header, name) > 1) {
      throw new InputException(
          file, "two columns are named " + Words.quote(name) + ". Rename one.");
    }
    int place = header.contains(name) ? header.indexOf(name) : reader.column(Pattern.quote(name));
    if (place < 0) {
      throw new InputException(
          file, "it has no column " + Words.quote(name) + ". " + Words.suggest(name, header));
    }
    return place;
  }

  int size() {
    return size;
  }

  boolean isNumeric(String column) {
    return !firstText.containsKey(column);
  }

  List<String> labels(String column) {
    return texts.getOrDefault(column, List.of());
  }

  double[] values(String column) {
    if (!isNumeric(column)) {
      throw firstText.get(column);
    }
    return numbers.getOrDefault(column, List.of()).stream().mapToDouble(value -> value).toArray();
  }

  /** The row numbers for each combination of the columns' labels, in the order of the labels. */
  Map<List<String>, List<Integer>> groups(List<String> columns) {
    Map<List<String>, List<Integer>> groups =
        new TreeMap<>(Comparator.comparing((List<String> key) -> String.join("\0", key)));
    for (int row = 0; row < size; row++) {
      int at = row;
      groups
          .computeIfAbsent(
              columns.stream().map(column -> labels(column).get(at)).toList(),
              key -> new ArrayList<>())
          .add(row);
    }
    return groups;
  }

  /** A row for each group of rows, with the means of its numbers and the labels of its first. */
  Table averaged(Collection<List<Integer>> groups) {
    Table means = new Table();
    texts.forEach(
        (name, cells) ->
            means.texts.put(name, groups.stream().map(rows -> cells.get(rows.get(0))).toList()));
    numbers.forEach(
        (name, cells) ->
            means.numbers.put(
                name,
                groups.stream()
                    .map(rows -> rows.stream().mapToDouble(cells::get).sum() / rows.size())
                    .toList()));
    means.firstText.putAll(firstText);
    means.size = groups.size();
    return means;
  }
}
