package org.pulsebench.core.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.pulsebench.core.text.Numbers;

/**
 * Writes a CSV file in UTF-8. Text that a spreadsheet would run as a formula gets an apostrophe in
 * front, which {@link TableReader} takes off again.
 */
public final class TableWriter implements Closeable {
  private static final Pattern FORMULA = Pattern.compile("'*[\\s]*[=+@-].*", Pattern.DOTALL);

  private final CsvWriter writer;

  /** Creates the file and writes its header. */
  public TableWriter(Path file, List<String> header) throws IOException {
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file);
    row(header.toArray());
  }

  /** Writes a row of numbers and texts. */
  public void row(Object... cells) throws IOException {
    String[] texts = new String[cells.length];
    for (int i = 0; i < cells.length; i++) {
      texts[i] =
          cells[i] instanceof Number number
              ? Numbers.precise(number.doubleValue())
              : guard(String.valueOf(cells[i]));
    }
    try {
      writer.writeRecord(texts);
    } catch (UncheckedIOException e) {
      throw new IOException(Objects.requireNonNull(e.getCause()).getMessage(), e);
    }
  }

  private static String guard(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  static String unguard(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).matches() ? text.substring(1) : text;
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
