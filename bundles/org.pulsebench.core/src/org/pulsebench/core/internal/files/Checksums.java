package org.pulsebench.core.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32C;

/** Tells whether a file has changed. */
public final class Checksums {
  private Checksums() {}

  /** A text that changes with its content. */
  public static String of(Path file) throws IOException {
    CRC32C sum = new CRC32C();
    byte[] block = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int length = in.read(block); length >= 0; length = in.read(block)) {
        sum.update(block, 0, length);
      }
    }
    return Files.size(file) + "-" + Long.toHexString(sum.getValue());
  }
}
