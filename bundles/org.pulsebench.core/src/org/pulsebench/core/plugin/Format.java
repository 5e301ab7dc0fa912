package org.pulsebench.core.plugin;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;

/**
 * A file format, on the extension point {@code org.pulsebench.core.formats}. A class implements one
 * or more of the three interfaces below. For a damaged file, throw an {@code InputException}.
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

  /** Reads electrode positions. */
  interface ElectrodeReader<S extends Record> extends Format<S> {
    /** Returns positions by electrode name, converted to the unit and axes of {@link Position}. */
    Map<String, Position> readPositions(Path file, S settings, Context context) throws IOException;
  }
}
