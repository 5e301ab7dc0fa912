package org.pulsebench.statistics;

import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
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
  private int size;
  private int incomplete;

  /** Reads the rows that have the given values in the columns of {@code where}. */
  static Table read(
      List<Path> files, Set<String> columns, Map<String, String> where, Context context) {
    Table table = new Table();
    for (String column : columns) {
      table.texts.put(column, new ArrayList<>());
      table.numbers.put(column, new ArrayList<>());
    }
    for (Path file : files) {
      try (TableReader reader = open(file, columns.iterator().next())) {
        table.append(reader, file, where);
      } catch (IOException e) {
        throw new InputException(file, e);
      }
    }
    if (table.size == 0) {
      throw new InputException(
          files.get(0),
          "no row has a value in each of "
              + Words.list(columns)
              + (where.isEmpty()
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
    table.texts.keySet().forEach(column -> table.warnOfTwins(column, context));
    return table;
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
  private static TableReader open(Path file, String known) throws IOException {
    try {
      return TableReader.open(file, List.of(Pattern.quote(known)), "");
    } catch (InputException e) {
      return TableReader.open(file, List.of(), "a header of at least two columns");
    }
  }

  private void append(TableReader reader, Path file, Map<String, String> where) {
    Map<String, Integer> places = new HashMap<>();
    Stream.concat(texts.keySet().stream(), where.keySet().stream())
        .forEach(name -> places.put(name, place(reader, name, file)));
    ToIntFunction<String> at = name -> places.getOrDefault(name, 0);
    while (reader.next()) {
      if (where.entrySet().stream()
          .allMatch(
              wanted -> reader.text(at.applyAsInt(wanted.getKey())).equals(wanted.getValue()))) {
        List<String> empty =
            texts.keySet().stream()
                .filter(name -> MISSING.contains(reader.text(at.applyAsInt(name))))
                .toList();
        empty.forEach(name -> gaps.put(name, gaps.getOrDefault(name, 0) + 1));
        if (empty.isEmpty()) {
          texts.forEach(
              (name, cells) ->
                  cells.add(
                      Normalizer.normalize(reader.text(at.applyAsInt(name)), Normalizer.Form.NFC)));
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
}
