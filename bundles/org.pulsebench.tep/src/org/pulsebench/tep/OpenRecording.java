package org.pulsebench.tep;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import org.pulsebench.core.data.Recording;

/**
 * A job's recording, which is closed with the job unless a result in the window may still read
 * trials from it.
 */
final class OpenRecording implements Closeable {
  final Recording recording;
  private boolean isKept;

  OpenRecording(Recording recording) {
    this.recording = recording;
  }

  /** Its thread starts with the first result that needs it. */
  private static final class Closer {
    static final Cleaner CLEANER = Cleaner.create();
  }

  /** Leaves it open until nothing refers to a result any more. */
  void keepFor(Object result) {
    isKept = true;
    Closer.CLEANER.register(
        result,
        () -> {
          try {
            recording.close();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @Override
  public void close() throws IOException {
    if (!isKept) {
      recording.close();
    }
  }
}
