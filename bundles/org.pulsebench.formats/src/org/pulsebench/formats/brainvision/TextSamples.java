package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.MatrixFile;
import org.pulsebench.formats.Spool;

/**
 * Reads a data file of numbers separated by spaces: a line for each sample, or for each channel.
 */
final class TextSamples {
  private static final int LONGEST_WORD = 1000;

  private final Reader in;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int limit;
  private long line;
  private boolean ended;
  private boolean afterReturn;

  private TextSamples(Reader in) {
    this.in = in;
  }

  static MatrixFile read(
      Path data, IniFile header, boolean multiplexed, double[] scales, Context context)
      throws IOException {
    long skippedLines = header.count("SkipLines");
    long skippedColumns = header.count("SkipColumns");
    char decimalSign = header.choice("DecimalSymbol", ".", ",").charAt(0);
    try (Reader in = TextFiles.open(data);
        Spool spool = new Spool()) {
      TextSamples text = new TextSamples(in);
      long expected = multiplexed ? scales.length : -1;
      long rows = 0;
      while (!text.ended) {
        context.advance(0);
        long skip = text.line < skippedLines ? Long.MAX_VALUE : skippedColumns;
        long values = text.copyLine(data, skip, decimalSign, spool);
        if (values > 0) {
          expected = expected < 0 ? values : expected;
          if (values != expected) {
            throw new InputException(
                data,
                "line "
                    + text.line
                    + " has "
                    + values
                    + " values, not "
                    + expected
                    + ". Export the data again.");
          }
          rows++;
        }
      }
      if (!multiplexed && rows != scales.length) {
        throw new InputException(
            data,
            "it has "
                + rows
                + " lines of data for "
                + scales.length
                + " channels. Export the data again.");
      }
      return spool.finish(multiplexed, scales);
    }
  }

  /** Goes word by word, since one line may hold a whole channel. Returns the number of values. */
  private long copyLine(Path data, long skip, char decimalSign, Spool spool) throws IOException {
    line++;
    long words = 0;
    StringBuilder word = new StringBuilder();
    while (true) {
      char c = next();
      if (c > ' ') {
        if (word.length() < LONGEST_WORD) {
          word.append(c == decimalSign ? '.' : c);
        }
      } else if (word.length() > 0) {
        if (words++ >= skip) {
          spool.add(number(data, word.toString()));
        }
        word.setLength(0);
      }
      if (c == '\n') {
        return Math.max(0, words - skip);
      }
    }
  }

  private double number(Path data, String word) {
    OptionalDouble value = Numbers.parse(word);
    if (value.isEmpty() && !word.equalsIgnoreCase("NaN")) {
      throw new InputException(
          data,
          "line "
              + line
              + ": "
              + Words.quote(word)
              + " is not a number. Check DecimalSymbol, SkipLines and SkipColumns in the header.");
    }
    return value.orElse(Double.NaN);
  }

  /** The next character, with any line end, and the end of the file, as one line feed. */
  private char next() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
      ended = limit == 0;
    }
    char c = ended ? '\n' : buffer[position++];
    boolean secondHalf = afterReturn && c == '\n' && !ended;
    afterReturn = c == '\r';
    return secondHalf ? ' ' : afterReturn ? '\n' : c;
  }
}
