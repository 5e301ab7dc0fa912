package org.pulsebench.core.internal.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Recordings with their factors. A recording with several conditions has a row for each.
 *
 * @param factors the columns that describe the recordings, as opposed to those that were measured
 */
public record Experiment(List<String> factors, List<Experiment.Row> rows) {
  /** The table in a study's results that stores it. */
  public static final String TABLE = "measures.csv";

  /** The factor that names the person. */
  public static final String SUBJECT = "subject";

  /**
   * The order of levels in tables, and so of their colours: before comes first, and numbers go by
   * their value.
   */
  public static final Comparator<String> LEVEL_ORDER =
      Comparator.comparing((String level) -> !level.matches("(?i)pre|before|baseline"))
          .thenComparing(level -> Numbers.parse(level).orElse(Double.POSITIVE_INFINITY))
          .thenComparing(Experiment::padded)
          .thenComparing(Comparator.naturalOrder());

  private static final Pattern DIGITS = Pattern.compile("\\d{1,9}");

  /**
   * One recording, or one of its conditions.
   *
   * @param results the folder of its own results
   * @param cells its factors and, once it is processed, its measures
   */
  public record Row(String recording, Path results, Map<String, String> cells) {
    /** Empty if it has none. */
    public String cell(String column) {
      return cells.getOrDefault(column, "");
    }

    /** The cells of some columns, which together name a cell of the design. */
    public List<String> cells(List<String> columns) {
      return columns.stream().map(this::cell).toList();
    }

    /** The person. */
    public String subject() {
      return cell(SUBJECT);
    }
  }

  /** From the results of a study, of any release that says where each recording's results lie. */
  public static Experiment read(Path study) throws IOException {
    if (!Files.exists(study.resolve(TABLE))) {
      throw new InputException(
          study,
          "it holds no results of a study. Run \"pulsebench study\" first, and give its folder of"
              + " results.");
    }
    try (TableReader table =
        TableReader.open(study.resolve(TABLE), List.of("recording"), "the table of a study")) {
      List<String> header = table.header();
      if (!header.containsAll(List.of(SUBJECT, "results"))) {
        throw new InputException(
            study, "its table does not say where the results lie. Run the study again.");
      }
      List<Row> rows = new ArrayList<>();
      while (table.next()) {
        Map<String, String> cells = new LinkedHashMap<>();
        IntStream.range(0, header.size()).forEach(c -> cells.put(header.get(c), table.text(c)));
        rows.add(
            new Row(
                cells.getOrDefault("recording", ""),
                study.resolve(cells.getOrDefault("results", "")),
                cells));
      }
      // The measures start with this column.
      return new Experiment(header.subList(1, Math.max(1, header.indexOf("bad_channels"))), rows);
    }
  }

  private static String padded(String level) {
    return DIGITS
        .matcher(level.toLowerCase(Locale.ROOT))
        .replaceAll(digits -> "0".repeat(9 - digits.group().length()) + digits.group());
  }

  /** Refuses a name that is no factor, and suggests one. */
  public String require(String factor) {
    if (!factors.contains(factor)) {
      throw new InputException(
          "The study has no factor " + Words.quote(factor) + ". " + Words.suggest(factor, factors));
    }
    return factor;
  }

  /** The values that a column has, in the {@link #LEVEL_ORDER} and without the empty one. */
  public List<String> levels(String column) {
    return rows.stream()
        .map(row -> row.cell(column))
        .filter(level -> !level.isEmpty())
        .distinct()
        .sorted(LEVEL_ORDER)
        .toList();
  }

  /** Whether all values of a column are numbers. */
  public boolean isNumeric(String column) {
    return levels(column).stream().allMatch(level -> Numbers.parse(level).isPresent());
  }

  /**
   * The selected rows. A column or value that no row has is refused, since it is most likely
   * mistyped.
   */
  public Experiment where(Selection selection) {
    selection
        .values()
        .forEach(
            (column, values) -> {
              if (rows.stream().noneMatch(row -> row.cells().containsKey(column))) {
                require(column);
              }
              for (String value : values) {
                if (rows.stream().noneMatch(row -> row.cell(column).equals(value))) {
                  throw new InputException(
                      Words.quote(column)
                          + " has no level "
                          + Words.quote(value)
                          + ". "
                          + Words.suggest(value, levels(column)));
                }
              }
            });
    return only(row -> selection.takes(row::cell));
  }

  /** The rows that pass a test. */
  public Experiment only(Predicate<Row> test) {
    return new Experiment(factors, rows.stream().filter(test).toList());
  }

  /** The rows for each combination of levels that occurs, in the order of the levels. */
  public Map<List<String>, Experiment> cells(List<String> columns) {
    Map<List<String>, Experiment> cells =
        new TreeMap<>(
            (a, b) ->
                IntStream.range(0, a.size())
                    .map(k -> LEVEL_ORDER.compare(a.get(k), b.get(k)))
                    .filter(order -> order != 0)
                    .findFirst()
                    .orElse(0));
    rows.stream()
        .collect(Collectors.groupingBy(row -> row.cells(columns)))
        .forEach((levels, own) -> cells.put(levels, new Experiment(factors, own)));
    return cells;
  }

  /** Whether a column has several values among rows that agree in some others. */
  public boolean varies(String column, List<String> given) {
    return cells(given).values().stream()
        .anyMatch(cell -> cell.rows.stream().map(row -> row.cell(column)).distinct().count() > 1);
  }

  /** Whether some subject has several levels of a factor. */
  public boolean isWithinSubjects(String factor) {
    return varies(factor, List.of(SUBJECT));
  }
}
