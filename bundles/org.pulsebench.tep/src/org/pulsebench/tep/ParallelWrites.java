package org.pulsebench.tep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.pulsebench.core.Progress;

/** Writes files side by side. */
final class ParallelWrites {
  private ParallelWrites() {}

  /** Some of the files. */
  @FunctionalInterface
  interface Part {
    void write() throws IOException;
  }

  /** Returns or throws only when no part is running any more. */
  static void run(Part... parts) throws IOException {
    try {
      Progress.NONE.forEach(
          parts.length,
          k -> {
            try {
              parts[k].write();
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }
}
