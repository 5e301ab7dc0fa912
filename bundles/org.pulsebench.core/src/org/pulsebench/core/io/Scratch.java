package org.pulsebench.core.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** Room on the disk for what does not fit in memory. */
public final class Scratch {
  private Scratch() {}

  /**
   * {@return a new, empty file that vanishes when it is closed, or when the process ends}
   *
   * @throws IOException if the folder of temporary files cannot be written
   */
  public static FileChannel open() throws IOException {
    return FileChannel.open(
        Files.createTempFile("pulsebench", ".samples"),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }
}
