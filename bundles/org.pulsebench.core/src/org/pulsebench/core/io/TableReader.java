package org.pulsebench.core.io;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Reads a table row by row, as people save it: in any encoding of {@link TextFiles}, separated by
 * commas, semicolons, tabs or bars, with decimal points or commas, a title above the header, and
 * empty rows.
 */
public final class TableReader implements Closeable {
  private static final int SEARCHED_CHARACTERS = 1 << 20;
  private static final int SEARCHED_LINES = 100;
  private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null");

  private static final Pattern REMARKS =
      Pattern.compile("(?i)(remark|comment|note|annotation|description)s?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand|sub)"
              + " ?)?(totals?|sum(me)?|gesamt|mean|average|mittelwert|median|std?(dev)?|sd|min(imum)?|max(imum)?|count):?");

  private final Path file;
  private final BufferedReader reader;
  private final Iterator<CsvRecord> records;
  private final List<String> header;
  private final int linesAbove;
  private List<String> row = List.of();
  private long line;
  private char decimalSign;
  private Predicate<List<String>> ignored = cells -> false;

  private TableReader(
      Path file, BufferedReader reader, char separator, List<String> header, int linesAbove) {
    this.file = file;
    this.reader = reader;
    this.header = header;
    this.linesAbove = linesAbove;
    records = parser(separator).ofCsvRecord(reader).iterator();
  }

  /**
   * Opens a table at its header: the first line that has every one of the wanted columns.
   *
   * @param file the table
   * @param wanted for each column, a regular expression that its name matches in any case
   * @param expected names the columns for the user, if there is no such line
   * @return a reader before the first row, which the caller closes
   * @throws InputException if none of the first 100 lines is such a header
   * @throws IOException if the file cannot be read
   */
  public static TableReader open(Path file, List<String> wanted, String expected)
      throws IOException {
    BufferedReader reader = TextFiles.open(file);
    reader.mark(SEARCHED_CHARACTERS + 1);
    char[] start = new char[SEARCHED_CHARACTERS];
    int length = Math.max(0, reader.read(start));
    reader.reset();
    List<String> lines = new String(start, 0, length).lines().limit(SEARCHED_LINES).toList();
    for (int number = 0; number < lines.size(); number++) {
      reader.readLine();
      for (char separator : ",;\t|".toCharArray()) {
        List<String> names = split(lines.get(number), separator);
        if (names.size() > 1 && wanted.stream().allMatch(name -> find(names, name) >= 0)) {
          return new TableReader(file, reader, separator, names, number + 1);
        }
      }
    }
    // A table of one column has no separator to go by, so it is the last resort.
    for (int number = 0; number < lines.size() && wanted.size() == 1; number++) {
      List<String> names = split(lines.get(number), '\t');
      if (find(names, wanted.get(0)) >= 0) {
        reader.close();
        BufferedReader again = TextFiles.open(file);
        for (int skipped = 0; skipped <= number; skipped++) {
          again.readLine();
        }
        return new TableReader(file, again, '\t', names, number + 1);
      }
    }
    reader.close();
    throw new InputException(
        file,
        (length == 0 ? "it is empty" : "it has no header line") + ". It needs " + expected + ".");
  }

  private static CsvReader.CsvReaderBuilder parser(char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .trimWhitespacesAroundQuotes(true);
  }

  private static List<String> split(String line, char separator) {
    try {
      Iterator<CsvRecord> parsed = parser(separator).ofCsvRecord(line).iterator();
      List<String> names = parsed.hasNext() ? cells(parsed.next()) : List.of();
      return names.subList(0, filled(names));
    } catch (CsvParseException notTheHeader) {
      return List.of();
    }
  }

  private static List<String> cells(CsvRecord record) {
    List<String> cells = new ArrayList<>(record.getFieldCount());
    for (String cell : record.getFields()) {
      cells.add(TableWriter.unguard(cell.replace('\u00a0', ' ').strip()));
    }
    return cells;
  }

  private static int filled(List<String> cells) {
    int count = cells.size();
    while (count > 0 && cells.get(count - 1).isEmpty()) {
      count--;
    }
    return count;
  }

  private static int find(List<String> names, String expression) {
    Pattern pattern = Pattern.compile(expression, Pattern.CASE_INSENSITIVE);
    return IntStream.range(0, names.size())
        .filter(column -> pattern.matcher(names.get(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** {@return the names of the columns} */
  public List<String> header() {
    return List.copyOf(header);
  }

  /**
   * {@return the index, from 0, of the first column whose name matches a regular expression; -1 if
   * none does}
   *
   * @param expression must match the whole name, in any case
   */
  public int column(String expression) {
    return find(header, expression);
  }

  /**
   * Moves to the next row that is not empty or a comment.
   *
   * @return false at the end of the table
   * @throws InputException if the row has too few or too many cells, or cannot be parsed
   */
  public boolean next() {
    try {
      while (records.hasNext()) {
        CsvRecord record = records.next();
        line = linesAbove + record.getStartingLineNumber();
        row = cells(record);
        int filled = filled(row);
        if (filled == 0 || filled == 1 && row.get(0).matches("#.*|\\x1a")) {
          continue;
        }
        if (ignored.test(row)) {
          continue;
        }
        // People leave out the separator before a remark that they do not make.
        while (row.size() < header.size() && isRemarks(row.size())) {
          row.add("");
        }
        if (row.size() < header.size() || filled > header.size()) {
          throw fault(
              "it has "
                  + Words.count(filled, "value")
                  + ", but the header has "
                  + header.size()
                  + " columns. Mend or delete the line.");
        }
        return true;
      }
      return false;
    } catch (CsvParseException | UncheckedIOException e) {
      throw fault("the text after it is not a table. Look for a stray quotation mark.");
    }
  }

  /**
   * {@return a cell of the present row, without surrounding spaces}
   *
   * @param column its index in the header, from 0
   */
  public String text(int column) {
    return row.get(column);
  }

  /**
   * {@return a cell of the present row as a number; NaN if it is empty or says NaN, NA or n/a}
   *
   * @param column its index in the header, from 0
   * @throws InputException if the cell is no number, or the table mixes decimal points and commas
   */
  public double number(int column) {
    String text = text(column);
    char sign = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : 0;
    OptionalDouble value = Numbers.parse(sign == ',' ? text.replace(',', '.') : text);
    if (value.isEmpty()) {
      if (MISSING.contains(text.toLowerCase(Locale.ROOT))) {
        return Double.NaN;
      }
      throw cellFault(column, "is not a number. Write it without a unit or thousands separators.");
    }
    if (sign != 0 && decimalSign != 0 && sign != decimalSign) {
      throw cellFault(
          column,
          "is ambiguous, as the table has numbers with commas and with points. Save it with one"
              + " decimal sign and no thousands separators.");
    }
    decimalSign = sign == 0 ? decimalSign : sign;
    return value.getAsDouble();
  }

  /**
   * {@return whether a cell of the present row holds text, which {@link #number} would refuse}
   *
   * @param column its index, from 0
   * @since 0.2
   */
  public boolean isText(int column) {
    String text = text(column);
    return Numbers.parse(text.replace(',', '.')).isEmpty()
        && !MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  /**
   * {@return whether a column's name, such as "Notes", says that it holds remarks}
   *
   * @param column its index, from 0
   * @since 0.2
   */
  public boolean isRemarks(int column) {
    return REMARKS.matcher(header.get(column)).matches();
  }

  /**
   * {@return whether a row's name, such as "Total" or "Mean", says that it sums up the other rows}
   *
   * @param name the text of a cell
   * @since 0.2
   */
  public static boolean isSummary(String name) {
    return SUMMARY.matcher(name).matches();
  }

  /**
   * {@return the note that such a row was left out}
   *
   * @param name the row's
   * @param table the file that has it
   * @since 0.2
   */
  public static Finding summaryLeftOut(String name, Path table) {
    return FindingCode.ROWS_LEFT_OUT.of(
        "Left out the row "
            + Words.quote(name)
            + " of "
            + table.getFileName()
            + ", which sums up the others.");
  }

  /**
   * From now on passes over the rows whose first text {@link #isSummary sums up} the others.
   *
   * @param context is told of each
   * @since 0.2
   */
  public void skipSummaries(Context context) {
    ignored =
        cells -> {
          String first = cells.stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
          boolean summary = !Character.isDigit(first.charAt(0)) && isSummary(first);
          if (summary) {
            context.report(summaryLeftOut(first, file));
          }
          return summary;
        };
  }

  private InputException cellFault(int column, String message) {
    return fault(
        Words.quote(text(column))
            + " in column "
            + Words.quote(header.get(column))
            + " "
            + message);
  }

  /**
   * {@return an error that names the file and the present line, for the caller to throw}
   *
   * @param message the cause and the remedy, beginning in lower case
   */
  public InputException fault(String message) {
    return new InputException(file, "line " + line + ": " + message);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
