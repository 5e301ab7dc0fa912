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
import org.pulsebench.core.internal.experiment.Pooling;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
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
  private final Context context;
  private final Map<Path, List<Map<String, String>>> read = new LinkedHashMap<>();

  FactorTables(Path root, Context context) {
    this.context = context;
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
            scan,
            row -> withoutEnding(row.getOrDefault(SCAN, "")).equals(scan),
            factors);
      }
      Predicate<Map<String, String>> isSession =
          row -> row.getOrDefault(SESSION, "").replaceFirst("^ses-", "").equals(session);
      add(folder.resolve(subject + "_sessions.tsv"), SESSION, "ses-" + session, isSession, factors);
      add(
          folder.resolve("sessions.tsv"),
          SESSION,
          subject + " ses-" + session,
          isSession.and(row -> row.getOrDefault("participant_id", subject).equals(subject)),
          factors);
    }
    return factors;
  }

  private static String withoutEnding(String path) {
    return path.replace('\\', '/').replaceFirst("^\\./", "").replaceFirst("\\.\\w+$", "");
  }

  private void add(
      Path table,
      String key,
      String wanted,
      Predicate<Map<String, String>> isOwn,
      Map<String, String> factors)
      throws IOException {
    if (!Files.isRegularFile(table)) {
      return;
    }
    String name = root.relativize(table).toString();
    if (!read.containsKey(table)) {
      read.put(table, List.of());
      try {
        read.put(
            table,
            rows(table, key, key.equals(SCAN) ? "a column filename" : "a column session_id"));
      } catch (InputException e) {
        // The study may need none of its columns, so it goes on.
        context.report(
            FindingCode.FACTORS_MISSING.of(
                "No factors were taken from "
                    + String.valueOf(e.getMessage()).replace("" + table, name)));
      }
    }
    List<Map<String, String>> own =
        read.getOrDefault(table, List.of()).stream().filter(isOwn).distinct().toList();
    if (own.size() == 1) {
      own.get(0)
          .forEach(
              (column, value) -> {
                if (!column.equals(key) && factors.getOrDefault(column, "").isEmpty()) {
                  factors.put(column, value);
                }
              });
    } else if (read.getOrDefault(table, List.of()).stream()
        .anyMatch(
            row ->
                row.keySet().stream()
                    .anyMatch(column -> !column.equals(key) && !Pooling.isDescription(column)))) {
      context.report(
          FindingCode.FACTORS_MISSING.of(
              name
                  + " has "
                  + (own.isEmpty() ? "no row" : "rows that differ")
                  + " for "
                  + Words.quote(wanted)
                  + ", which so lacks its factors. Give it one row."));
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
