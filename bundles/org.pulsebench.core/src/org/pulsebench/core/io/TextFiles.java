package org.pulsebench.core.io;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import org.pulsebench.core.Limits;
import org.pulsebench.core.internal.files.Texts;

/**
 * Decodes text as people save it: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16
 * without one, and otherwise the Western, Cyrillic, Chinese, Japanese or Korean code page that it
 * looks like.
 */
public final class TextFiles {

  private TextFiles() {}

  /**
   * Reads a header or settings file whole, within {@link Limits#HEADER_BYTES}.
   *
   * @param file in any of these encodings
   * @return its text, without a byte-order mark
   * @throws org.pulsebench.core.InputException if it is past the limit
   * @throws IOException if it cannot be read
   */
  public static String read(Path file) throws IOException {
    return Texts.read(file);
  }

  /**
   * Decodes a whole text.
   *
   * @param bytes in any of these encodings
   * @return the text, without a byte-order mark
   */
  public static String decode(byte[] bytes) {
    return Texts.decode(bytes);
  }

  /**
   * Opens a text of any size, judging its encoding by its first megabyte.
   *
   * @param file in any of these encodings
   * @return a reader after any byte-order mark, which the caller closes
   * @throws IOException if the file cannot be read
   */
  public static BufferedReader open(Path file) throws IOException {
    return Texts.open(file);
  }
}
