package org.pulsebench.core.plugin;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;

/**
 * A file format, on the extension point {@code org.pulsebench.core.formats}. A class implements one
 * or more of the readers and writers below. For a damaged file, throw an {@code InputException}.
 */
public interface Format<S extends Record> extends Plugin<S> {
  /** The endings of its file names, in lower case and with the dot. */
  List<String> suffixes();

  /** Reads recordings. */
  interface RecordingReader<S extends Record> extends Format<S> {
    /**
     * Opens a recording, with voltages in µV. The platform then checks the limits, makes names
     * unique, adds standard positions and reports events that lie outside.
     */
    Recording read(Path file, S settings, Context context) throws IOException;
  }

  /** Writes recordings. */
  interface RecordingWriter<S extends Record> extends Format<S> {
    /** Writes a new file, and any others beside it. Warns of what the format cannot hold. */
    void write(Recording recording, Path file, S settings, Context context) throws IOException;
  }

  /** Writes recordings while they are made. */
  interface StreamWriter<S extends Record> extends Format<S> {
    /** Creates the files, none of which may exist. */
    Appender begin(Path file, Montage montage, double rateHz, Context context) throws IOException;
  }

  /**
   * A recording that is being written. After every call its files can be opened, also if the call
   * failed.
   */
  interface Appender extends Closeable {
    /** Appends samples, channels × samples. */
    void samples(double[][] block) throws IOException;

    /** Adds an event. */
    void event(Event event) throws IOException;

    /** Says that a sample does not follow on from the one before. */
    void gap(long sample) throws IOException;

    /**
     * Waits until what was written is on the disk itself. It alone may be called from another
     * thread.
     */
    void sync() throws IOException;
  }

  /** Reads electrode positions. */
  interface ElectrodeReader<S extends Record> extends Format<S> {
    /** Returns positions by electrode name, converted to the unit and axes of {@link Position}. */
    Map<String, Position> readPositions(Path file, S settings, Context context) throws IOException;
  }

  /**
   * Applies files that lie beside a recording of any format. Its suffixes end a file's name before
   * the dot, as "_eeg" does.
   */
  interface Sidecars<S extends Record> extends Format<S> {
    /**
     * Returns the recording with what the files say of its channels and events. The first of its
     * files is the one that was named.
     */
    Recording amend(Recording recording, S settings, Context context) throws IOException;
  }
}
