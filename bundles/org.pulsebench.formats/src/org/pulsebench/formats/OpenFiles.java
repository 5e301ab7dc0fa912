package org.pulsebench.formats;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.io.Scratch;

/**
 * The files that a reader has open. They are closed with it, unless it hands them to a recording.
 */
public final class OpenFiles implements Closeable {
  private final List<Closeable> files = new ArrayList<>();

  /** Opens a file for reading. */
  public FileChannel read(Path file) throws IOException {
    return add(FileChannel.open(file));
  }

  /** A new file that vanishes when it is closed. */
  public FileChannel temporary() throws IOException {
    return add(Scratch.open());
  }

  /** Takes charge of anything else. */
  public <T extends Closeable> T add(T file) {
    files.add(file);
    return file;
  }

  /** A source that reads as the given one does, and from now on owns all the files. */
  public SampleSource handTo(SampleSource source) {
    OpenFiles owned = new OpenFiles();
    owned.files.addAll(files);
    files.clear();
    return new SampleSource() {
      @Override
      public double[][] read(long from, int count) throws IOException {
        return source.read(from, count);
      }

      @Override
      public void close() throws IOException {
        owned.close();
      }
    };
  }

  @Override
  public void close() throws IOException {
    for (Closeable file : files) {
      file.close();
    }
  }
}
