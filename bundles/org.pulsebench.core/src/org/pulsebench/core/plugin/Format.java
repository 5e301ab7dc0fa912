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
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Format<S extends Record> extends Plugin<S> {
  /** {@return the endings of its file names, in lower case and with the dot} */
  List<String> suffixes();

  /**
   * Reads recordings.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   */
  interface RecordingReader<S extends Record> extends Format<S> {
    /**
     * Opens a recording, with voltages in µV. The platform then checks the limits, makes names
     * unique, adds standard positions and reports events that lie outside.
     *
     * @param file the one that the user named
     * @param settings the user's values, already checked
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @return an open recording, which the caller closes
     * @throws IOException if a file cannot be read
     */
    Recording read(Path file, S settings, Context context) throws IOException;

    /**
     * Says whether its files often lie beside a recording of another format, as copies or results
     * of it.
     *
     * @return true if a study should then pass over them
     * @since 0.2
     */
    default boolean oftenAccompanies() {
      return false;
    }
  }

  /**
   * Writes recordings.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   */
  interface RecordingWriter<S extends Record> extends Format<S> {
    /**
     * Writes a new file, and any others beside it. Warns of what the format cannot hold.
     *
     * @param recording what to write, with voltages in µV
     * @param file the one that the user named
     * @param settings the user's values, already checked
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @throws IOException if a file cannot be written
     */
    void write(Recording recording, Path file, S settings, Context context) throws IOException;
  }

  /**
   * Writes recordings while they are made.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   */
  interface StreamWriter<S extends Record> extends Format<S> {
    /**
     * Creates the files, none of which may exist.
     *
     * @param file the one that the user named
     * @param montage the channels, in the order of the rows
     * @param rateHz samples per second
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @return takes the samples and events; the caller closes it
     * @throws IOException if a file exists or cannot be created
     */
    Appender begin(Path file, Montage montage, double rateHz, Context context) throws IOException;
  }

  /**
   * A recording that is being written. After every call its files can be opened, also if the call
   * failed.
   */
  interface Appender extends Closeable {
    /**
     * Appends samples.
     *
     * @param block channels × samples, with voltages in µV
     * @throws IOException if they cannot be written
     */
    void samples(double[][] block) throws IOException;

    /**
     * Adds an event.
     *
     * @param event its sample counts from the start of the recording, from 0
     * @throws IOException if it cannot be written
     */
    void event(Event event) throws IOException;

    /**
     * Says that a sample does not follow on from the one before.
     *
     * @param sample the first after the gap, from 0
     * @throws IOException if that cannot be written
     */
    void gap(long sample) throws IOException;

    /**
     * Waits until what was written is on the disk itself. It alone may be called from another
     * thread.
     *
     * @throws IOException if the disk fails
     */
    void sync() throws IOException;
  }

  /**
   * Reads electrode positions.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   */
  interface ElectrodeReader<S extends Record> extends Format<S> {
    /**
     * Reads the positions in a file.
     *
     * @param file the one that the user named
     * @param settings the user's values, already checked
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @return positions by electrode name, converted to the unit and axes of {@link Position}
     * @throws IOException if the file cannot be read
     */
    Map<String, Position> readPositions(Path file, S settings, Context context) throws IOException;
  }

  /**
   * Reads the independent components that a file stores.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   * @since 0.2
   */
  interface ComponentReader<S extends Record> extends Format<S> {
    /**
     * Reads the decomposition in a file.
     *
     * @param file the one that the user named
     * @param settings the user's values, already checked
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @return the components in the file's order and scale, without verdicts; of their channels
     *     only the names count
     * @throws IOException if the file cannot be read
     */
    Components readComponents(Path file, S settings, Context context) throws IOException;
  }

  /**
   * Applies files that lie beside a recording of any format. Its suffixes end a file's name before
   * the dot, as "_eeg" does.
   *
   * @param <S> its settings, a record whose components have a {@code @Setting}
   */
  interface Sidecars<S extends Record> extends Format<S> {
    /**
     * Applies the files that lie beside a recording.
     *
     * @param recording as it was read; the first of its files is the one that was named
     * @param settings the user's values, already checked
     * @param context gives progress, cancellation and other plug-ins, and takes findings
     * @return the recording with what the files say of its channels and events
     * @throws IOException if one of them cannot be read
     */
    Recording amend(Recording recording, S settings, Context context) throws IOException;
  }
}
