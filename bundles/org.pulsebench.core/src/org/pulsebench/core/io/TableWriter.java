package org.pulsebench.core.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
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

  private final OutputStream stream;
  private final Writer out;
  private final CsvWriter writer;

  /**
   * Creates the file and writes its header.
   *
   * @param file is created or replaced
   * @param header the names of the columns
   * @throws IOException if the file cannot be written
   */
  public TableWriter(Path file, List<String> header) throws IOException {
    stream = Files.newOutputStream(file);
    out = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8.newEncoder()));
    writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).bufferSize(0).build(out);
    row(header.toArray());
  }

  /**
   * Writes a row of numbers and texts.
   *
   * @param cells numbers are written as by {@link Numbers#precise}, and anything else as its text
   * @throws IOException if the file cannot be written
   */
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

  /**
   * Writes a row for each index of the columns. Numbers need no quoting, so this is much quicker.
   *
   * @param columns columns × rows, all of one length
   * @throws IOException if the file cannot be written
   */
  public void columns(double[][] columns) throws IOException {
    out.flush();
    DecimalBytes text = new DecimalBytes(columns.length);
    for (int i = 0; i < columns[0].length; i++) {
      text.addRow(columns, i);
      if (text.isFull()) {
        text.moveTo(stream);
      }
    }
    text.moveTo(stream);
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
