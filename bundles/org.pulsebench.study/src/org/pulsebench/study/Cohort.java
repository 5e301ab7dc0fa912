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
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The recordings of a study, with their factors.
 *
 * @param tables the files that said so
 */
record Cohort(String name, List<Entry> entries, List<String> columns, List<Path> tables) {
  private static final String FILE = "recordings?|file([ _]?name)?|path";
  private static final String PERSON = "(participant|subject)([ _]?id)?";
  private static final String ID = PERSON + "|id";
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
            : rows(source, FILE, "a column \"recording\" of paths, and one for each factor");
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
      for (Map<String, String> row : rows(table, ID, "a column participant_id")) {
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
    for (Map<String, String> row : rows) {
      entries.add(entry(row, root, people, folders, source));
    }
    warnOfDoubts(entries, people, context);
    return new Cohort(
        "" + whole.getFileName(),
        entries,
        entries.stream().flatMap(entry -> entry.factors().keySet().stream()).distinct().toList(),
        tables);
  }

  /** The cells by column; that which matches {@code wanted} goes under this pattern itself. */
  private static List<Map<String, String>> rows(Path file, String wanted, String expected)
      throws IOException {
    Limits.HEADER_BYTES.check(file, Files.size(file));
    List<Map<String, String>> rows = new ArrayList<>();
    try (TableReader table = TableReader.open(file, List.of(wanted), expected)) {
      List<String> header = new ArrayList<>(table.header());
      header.set(table.column(wanted), wanted);
      if (!header.contains(Entry.SUBJECT) && wanted.equals(FILE) && table.column(PERSON) >= 0) {
        header.set(table.column(PERSON), Entry.SUBJECT);
      }
      if (header.stream().distinct().count() < header.size()) {
        throw new InputException(file, "two columns have one name. Rename one.");
      }
      while (table.next()) {
        if (table.text(table.column(wanted)).isEmpty()) {
          throw table.fault(
              "its "
                  + table.header().get(table.column(wanted))
                  + " is empty. Fill it in, or delete the line.");
        }
        Map<String, String> row = new LinkedHashMap<>();
        IntStream.range(0, header.size())
            .filter(c -> !header.get(c).isEmpty())
            .forEach(c -> row.put(header.get(c), cell(table, c, header.get(c))));
        rows.add(row);
      }
    }
    return rows;
  }

  /** The measures have decimal points, and a table must not mix the two signs. */
  private static String cell(TableReader table, int column, String name) {
    String text = table.text(column);
    return text.matches("(?i)n/a")
        ? ""
        : text.matches("-?\\d+,\\d+") && !name.contains(":") ? text.replace(',', '.') : text;
  }

  private static String key(String id) {
    return id.toLowerCase(Locale.ROOT).replaceFirst("^sub-", "");
  }

  private static Entry entry(
      Map<String, String> row,
      Path root,
      Map<String, Map<String, String>> people,
      Set<String> folders,
      Path source) {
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
    people
        .getOrDefault(key(factors.getOrDefault(Entry.SUBJECT, "")), Map.of())
        .forEach(
            (column, value) ->
                factors.putIfAbsent(
                    column.equals(ID)
                        ? "participant_id"
                        : column.equals("hand") ? "handedness" : column,
                    value));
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
                  + " several, list them in a study file with a column \"subject\"."));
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

  /** The factor by whose levels the recordings are averaged, if any. */
  Optional<String> grouping(Optional<String> wanted) {
    ToIntFunction<String> levels =
        column -> (int) entries.stream().map(entry -> entry.factor(column)).distinct().count();
    wanted.ifPresent(
        column -> {
          if (!columns.contains(column)) {
            throw new InputException(
                "The study has no factor "
                    + Words.quote(column)
                    + ". "
                    + Words.suggest(column, columns));
          }
          if (levels.applyAsInt(column) > MOST_GROUPS) {
            throw new InputException(
                Words.quote(column)
                    + " has more than "
                    + MOST_GROUPS
                    + " levels. Give --by another factor.");
          }
        });
    return wanted.or(
        () ->
            Stream.of("condition", "site", "task", "group", "hand")
                .filter(
                    column ->
                        levels.applyAsInt(column) > 1 && levels.applyAsInt(column) <= MOST_GROUPS)
                .findFirst());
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
