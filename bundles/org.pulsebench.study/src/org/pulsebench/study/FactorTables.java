package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.text.Words;

/**
 * Reads the tables that give recordings their factors, and finds those of BIDS for each recording.
 */
final class FactorTables {
  static final String FILE = "recordings?|file([ _]?name)?|path";
  static final String PERSON = "(participant|subject)([ _]?id)?";
  private static final String SESSION = "session(_id)?";
  private static final String SCAN = "filename";

  private final Path root;
  private final Map<Path, List<Map<String, String>>> read = new LinkedHashMap<>();

  FactorTables(Path root) {
    this.root = root;
  }

  /** Those of BIDS that were read. */
  Set<Path> files() {
    return read.keySet();
  }

  /** What scans.tsv and sessions.tsv say of a recording. The nearer table counts. */
  Map<String, String> of(Path file, String subject, String session) throws IOException {
    Map<String, String> factors = new LinkedHashMap<>();
    for (Path folder = file.getParent();
        folder != null && subject.matches("sub-[A-Za-z0-9+]+");
        folder = folder.equals(root) ? null : folder.getParent()) {
      String scan = withoutEnding(folder.relativize(file).toString());
      for (String prefix :
          List.of(subject + "_ses-" + session.replaceAll("[^A-Za-z0-9+]", ""), subject)) {
        add(
            folder.resolve(prefix + "_scans.tsv"),
            SCAN,
            row -> withoutEnding(row.getOrDefault(SCAN, "")).equals(scan),
            factors);
      }
      Predicate<Map<String, String>> isSession =
          row -> row.getOrDefault(SESSION, "").replaceFirst("^ses-", "").equals(session);
      add(folder.resolve(subject + "_sessions.tsv"), SESSION, isSession, factors);
      add(
          folder.resolve("sessions.tsv"),
          SESSION,
          isSession.and(row -> row.getOrDefault("participant_id", "").equals(subject)),
          factors);
    }
    return factors;
  }

  private static String withoutEnding(String path) {
    return path.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("\\.\\w+$", "");
  }

  private void add(
      Path table, String key, Predicate<Map<String, String>> isOwn, Map<String, String> factors)
      throws IOException {
    if (!read.containsKey(table) && Files.isRegularFile(table)) {
      read.put(
          table, rows(table, key, key.equals(SCAN) ? "a column filename" : "a column session_id"));
    }
    List<Map<String, String>> own =
        read.getOrDefault(table, List.of()).stream().filter(isOwn).toList();
    for (Map<String, String> row : own) {
      row.forEach(
          (column, value) -> {
            if (!column.equals(key) && !value.equals(own.get(0).get(column))) {
              throw new InputException(
                  table,
                  Words.quote(row.getOrDefault(key, "")) + " has two rows that differ. Keep one.");
            }
            if (!column.equals(key) && factors.getOrDefault(column, "").isEmpty()) {
              factors.put(column, value);
            }
          });
    }
  }

  /** The cells by column; that which matches {@code wanted} goes under this pattern itself. */
  static List<Map<String, String>> rows(Path file, String wanted, String expected)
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
}
