package org.pulsebench.core.internal.files;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import org.pulsebench.core.Limits;

/** Decodes text in whichever encoding it seems to have. */
public final class Texts {
  private static final int SNIFFED_BYTES = 1 << 20;

  private Texts() {}

  /** Reads a header or settings file whole, within {@link Limits#HEADER_BYTES}. */
  public static String read(Path file) throws IOException {
    Limits.HEADER_BYTES.check(file, Files.size(file));
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(Limits.HEADER_BYTES.most());
    }
    return decode(bytes);
  }

  /** Decodes a whole text. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    return text.startsWith("\ufeff") ? text.substring(1) : text;
  }

  /** Opens a text of any size, judging its encoding by its first megabyte. */
  public static BufferedReader open(Path file) throws IOException {
    Charset charset;
    try (InputStream in = Files.newInputStream(file)) {
      charset = charsetOf(in.readNBytes(SNIFFED_BYTES));
    }
    BufferedReader reader =
        new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
    reader.mark(1);
    if (reader.read() != '\ufeff') {
      reader.reset();
    }
    return reader;
  }

  private static Charset charsetOf(byte[] bytes) {
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("fffe0000") || start.equals("0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (start.matches("fffe.*|..00..00")) {
      return StandardCharsets.UTF_16LE;
    }
    if (start.matches("feff.*|00..00..")) {
      return StandardCharsets.UTF_16BE;
    }
    // One stray byte in UTF-8 spoils one character; in a code page nearly every accent is invalid.
    String asUtf8 = new String(bytes, StandardCharsets.UTF_8);
    long invalid = asUtf8.chars().filter(c -> c == 0xfffd).count();
    boolean utf8 = 2 * invalid <= asUtf8.chars().filter(c -> c > 0x7f).count();
    return utf8 ? StandardCharsets.UTF_8 : CodePages.guess(bytes);
  }
}
