package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The recordings of a study, with their factors.
 *
 * @param tables the files that said so
 */
record Cohort(String name, List<Entry> entries, List<String> columns, List<Path> tables) {
  private static final String FILE = FactorTables.FILE;
  private static final String ID = FactorTables.PERSON + "|id";
  private static final Pattern ENTITY =
      Pattern.compile("(?<![^/_])(sub|ses|task|acq|run)-([A-Za-z0-9+]+)");
  private static final Map<String, String> ENTITY_NAMES =
      Map.of("sub", Entry.SUBJECT, "ses", "session", "acq", "acquisition");
  private static final int MOST_GROUPS = 7;

  static Cohort find(Path source, Path out, Context context) throws IOException {
    Path whole = source.toAbsolutePath().normalize();
    boolean isFolder = Files.isDirectory(source);
    Path root = isFolder ? whole : Objects.requireNonNull(whole.getParent());
    List<Path> tables = new ArrayList<>(isFolder ? List.of() : List.of(source));
    List<Map<String, String>> rows =
        isFolder
            ? FolderScan.recordings(root, out, context).stream()
                .map(file -> Map.of(FILE, file.toString()))
                .toList()
            : FactorTables.rows(
                source, FILE, "a column \"recording\" of paths, and one for each factor");
    if (rows.isEmpty()) {
      throw new InputException(
          source, "there is no recording in it. \"pulsebench plugins\" lists the formats.");
    }
    Map<String, Map<String, String>> people = new LinkedHashMap<>();
    for (Path table :
        Stream.of("participants.tsv", "participants.csv")
            .map(root::resolve)
            .filter(Files::exists)
            .filter(table -> !table.equals(whole))
            .limit(1)
            .toList()) {
      tables.add(table);
      for (Map<String, String> row : FactorTables.rows(table, ID, "a column participant_id")) {
        String id = key(row.getOrDefault(ID, ""));
        if (!people.getOrDefault(id, row).equals(row)) {
          throw new InputException(
              table, Words.quote(row.getOrDefault(ID, "")) + " has two rows. Keep one.");
        }
        people.put(id, row);
      }
    }
    Set<String> folders = new HashSet<>();
    List<Entry> entries = new ArrayList<>();
    FactorTables bids = new FactorTables(root, context);
    for (Map<String, String> row : rows) {
      entries.add(entry(row, root, people, bids, folders, source));
    }
    tables.addAll(bids.files());
    warnOfDoubts(entries, people, context);
    return new Cohort(
        "" + whole.getFileName(),
        entries,
        entries.stream().flatMap(entry -> entry.factors().keySet().stream()).distinct().toList(),
        tables);
  }

  private static String key(String id) {
    return id.toLowerCase(Locale.ROOT).replaceFirst("^sub-", "");
  }

  private static Entry entry(
      Map<String, String> row,
      Path root,
      Map<String, Map<String, String>> people,
      FactorTables bids,
      Set<String> folders,
      Path source)
      throws IOException {
    String given = row.getOrDefault(FILE, "");
    Path file;
    try {
      file =
          root.resolve(
                  new File(given).exists() || new File(root.toFile(), given).exists()
                      ? given
                      : given.replace('\\', '/'))
              .normalize();
    } catch (InvalidPathException e) {
      throw new InputException(source, Words.quote(given) + " is not a path. Correct it.");
    }
    String name =
        (Objects.equals(file.getRoot(), root.getRoot()) ? root.relativize(file) : file)
            .toString()
            .replace(File.separatorChar, '/');
    String stem = name.replaceFirst("(?<=[^/])\\.\\w+$", "");
    Map<String, String> factors = new LinkedHashMap<>();
    factors.put(Entry.SUBJECT, subject(stem, people));
    ENTITY
        .matcher(name)
        .results()
        .forEach(
            entity ->
                factors.put(
                    ENTITY_NAMES.getOrDefault(entity.group(1), entity.group(1)),
                    entity.group(1).equals("sub") ? entity.group() : entity.group(2)));
    if (name.contains("/") && !name.contains("sub-") && row.size() == 1) {
      factors.put("folder", name.substring(0, name.indexOf('/')));
    }
    Map<String, String> own = new LinkedHashMap<>();
    row.forEach(
        (column, value) -> {
          if (column.matches("(option|set):.*")) {
            own.put(column, value);
          } else if (!column.equals(FILE) && !(value.isEmpty() && factors.containsKey(column))) {
            factors.put(column, value);
          }
        });
    Set<String> stated = Set.copyOf(factors.keySet());
    people
        .getOrDefault(key(factors.getOrDefault(Entry.SUBJECT, "")), Map.of())
        .forEach(
            (column, value) ->
                factors.putIfAbsent(
                    column.equals(ID)
                        ? "participant_id"
                        : column.equals("hand") ? "handedness" : column,
                    value));
    bids.of(file, factors.getOrDefault(Entry.SUBJECT, ""), factors.getOrDefault("session", ""))
        .forEach(
            (column, value) -> {
              // They say more than the table of participants does, and less than the file's name or
              // the study's table.
              if (column.matches("option:(site|electrodes|truth|anatomy|landmarks)")) {
                own.putIfAbsent(column, value);
              } else if (!stated.contains(column)
                  && !(value.isEmpty() && factors.containsKey(column))) {
                factors.put(column, value);
              }
            });
    own.replaceAll(
        (column, value) ->
            column.matches("option:(electrodes|truth|anatomy|landmarks|pipeline|remover)")
                    && !value.isEmpty()
                    && new File(root.toFile(), value).exists()
                ? root.resolve(value).toString()
                : value);
    own.values().removeIf(String::isEmpty);
    // Results stay within the study's folder, wherever a recording lies.
    String safe = stem.replaceAll("(?<![^/])\\.+|[\\p{Cc}:\\\\]|^/", "_");
    String folder =
        IntStream.iterate(1, k -> k + 1)
            .mapToObj(k -> k == 1 ? safe : safe + "-" + k)
            .filter(free -> folders.add(free.toLowerCase(Locale.ROOT)))
            .findFirst()
            .orElseThrow();
    return new Entry(name, file, folder.isEmpty() ? "_" : folder, factors, own);
  }

  /**
   * An id counts as a folder's or file's name, as a part of one between underscores, or as its
   * first word. A path with two ids names nobody.
   */
  private static String subject(String stem, Map<String, Map<String, String>> people) {
    List<String> named =
        Stream.of(stem.split("/"))
            .flatMap(
                part ->
                    Stream.concat(
                        Stream.of(part, part.replaceFirst("[ -].*", "")),
                        Stream.of(part.split("_"))))
            .map(Cohort::key)
            .filter(people::containsKey)
            .distinct()
            .toList();
    return named.size() == 1
        ? people.getOrDefault(named.get(0), Map.of()).getOrDefault(ID, stem)
        : stem;
  }

  private static void warnOfDoubts(
      List<Entry> entries, Map<String, Map<String, String>> people, Context context) {
    List<String> strangers =
        entries.stream()
            .map(entry -> entry.factor(Entry.SUBJECT))
            .filter(subject -> !people.containsKey(key(subject)))
            .distinct()
            .toList();
    if (!people.isEmpty() && !strangers.isEmpty()) {
      context.report(
          FindingCode.NO_SUBJECTS.of(
              "The table of participants has no row for " + Words.list(strangers) + "."));
    }
    if (entries.size() > 1
        && entries.stream()
            .allMatch(
                entry ->
                    entry.name().startsWith(entry.factor(Entry.SUBJECT) + ".")
                        && !entry.name().startsWith("sub-"))
        && people.isEmpty()) {
      context.report(
          FindingCode.NO_SUBJECTS.of(
              "Nothing says whose the recordings are, so each counts as a subject. If a person has"
                  + " several, list them in a table with a column \"subject\"."));
    }
    Set<List<Object>> seen = new HashSet<>();
    entries.stream()
        .filter(entry -> !seen.add(List.of(entry.name().replaceFirst("\\.\\w+$", ""), entry.own())))
        .forEach(
            entry ->
                context.report(
                    FindingCode.DUPLICATE_RECORDING.of(
                        entry.name()
                            + " is listed twice, or has a namesake in another format. Both count;"
                            + " if they are one recording, take one out.")));
  }

  /** The recordings as rows, before any has results. */
  Experiment experiment() {
    return new Experiment(
        columns, entries.stream().map(entry -> entry.row(Path.of(entry.folder()))).toList());
  }

  /**
   * The factors by whose combinations the recordings are averaged: those wanted, else those of the
   * analyses, else a usual one.
   */
  List<String> grouping(List<String> wanted, List<String> analysed, boolean hasConditions) {
    Experiment experiment = experiment();
    ToIntFunction<String> levels = column -> experiment.cells(List.of(column)).size();
    for (String column : wanted) {
      if (levels.applyAsInt(experiment.require(column)) > MOST_GROUPS) {
        throw new InputException(
            Words.quote(column)
                + " has more than "
                + MOST_GROUPS
                + " levels. Give --by another factor.");
      }
    }
    List<String> varying =
        Pooling.factors(experiment, List.of()).stream()
            .filter(column -> levels.applyAsInt(column) <= MOST_GROUPS)
            .toList();
    List<String> ofAnalyses =
        Stream.concat(
                analysed.stream().filter(varying::contains),
                hasConditions ? Stream.of(conditionColumn()) : Stream.empty())
            .distinct()
            .toList();
    return !wanted.isEmpty()
        ? wanted.stream().distinct().toList()
        : !ofAnalyses.isEmpty()
            ? ofAnalyses
            : Stream.of("condition", "site", "task", "group", "hand")
                .filter(varying::contains)
                .limit(1)
                .toList();
  }

  Cohort withEntries(List<Entry> other) {
    return new Cohort(
        name,
        other,
        other.stream().flatMap(entry -> entry.factors().keySet().stream()).distinct().toList(),
        tables);
  }

  /**
   * With a last column for the conditions within each recording. It is "event" if the study has a
   * factor "condition" of its own.
   */
  Cohort withConditions() {
    return new Cohort(
        name,
        entries,
        Stream.concat(
                columns.stream(), Stream.of(columns.contains("condition") ? "event" : "condition"))
            .toList(),
        tables);
  }

  /** Of a cohort that has such conditions. */
  String conditionColumn() {
    return columns.get(columns.size() - 1);
  }
}
