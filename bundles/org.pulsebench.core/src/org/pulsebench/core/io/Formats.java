package org.pulsebench.core.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.admission.ElectrodeAxes;
import org.pulsebench.core.internal.admission.EventMarks;
import org.pulsebench.core.internal.admission.RecordingValidator;
import org.pulsebench.core.internal.admission.SignalChecks;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Format;
import org.pulsebench.core.plugin.Format.ElectrodeReader;
import org.pulsebench.core.plugin.Format.RecordingReader;
import org.pulsebench.core.plugin.Format.RecordingWriter;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.text.Words;

/** Reads and writes files through whichever installed format knows the ending of their name. */
public final class Formats {
  private Formats() {}

  private interface Call<T> {
    T with(Format<?> format, Configured<?> settings) throws IOException;
  }

  /**
   * Opens a recording, which the caller closes.
   *
   * @param file its ending chooses the format
   * @param context has the formats and their settings, and takes findings
   * @return the recording, with unique names, voltages in µV, what its sidecar files say, and the
   *     gaps and bad spans that its events mark
   * @throws InputException if the file is missing, damaged, past a limit or of no installed format
   */
  public static Recording open(Path file, Context context) {
    // Some formats, such as EGI's, keep a recording as a folder with an ending.
    if (!Files.isDirectory(file) || !reads(file, context)) {
      requireFile(file);
    }
    Recording recording =
        call(
            file,
            RecordingReader.class,
            "reads recordings from",
            context,
            (format, settings) -> read((RecordingReader<?>) format, settings, file, context));
    try {
      Recording admitted = RecordingValidator.admit(recording, file, context);
      for (Extension<Format<?>> format : able(Format.Sidecars.class, context)) {
        if (knows(format, Path.of(file.toString().replaceFirst("\\.\\w+$", "")))) {
          Recording before = admitted;
          admitted =
              call(
                  format,
                  file,
                  context,
                  (sidecars, settings) ->
                      amend((Format.Sidecars<?>) sidecars, settings, before, context));
        }
      }
      Recording marked = RecordingValidator.withEventsInside(EventMarks.apply(admitted), context);
      return TriggerChannels.supply(
          SignalChecks.apply(marked, unitRemedy(file, context), context), file, context);
    } catch (RuntimeException refusal) {
      try {
        recording.close();
      } catch (IOException e) {
        refusal.addSuppressed(e);
      }
      throw refusal;
    }
  }

  private static String unitRemedy(Path file, Context context) {
    return able(RecordingReader.class, context).stream()
        .filter(format -> knows(format, file))
        .findFirst()
        .filter(format -> format.configure(Map.of()).values().containsKey("unit"))
        .map(
            format ->
                "Give their unit, such as V, mV, uV or nV, as in --set " + format.id() + ".unit=V.")
        .orElse("Export the recording again with its true unit.");
  }

  /**
   * {@return whether an installed format reads recordings from files with such a name}
   *
   * @param file only its name is looked at
   * @param context has the formats
   */
  public static boolean reads(Path file, Context context) {
    return able(RecordingReader.class, context).stream().anyMatch(format -> knows(format, file));
  }

  /**
   * Turns positions if their labels or fiducials ask for it.
   *
   * @param positions by label, with any fiducials
   * @param file is named in messages
   * @param context is told if the axes were turned
   * @return the positions by label, with x to the right and y to the nose
   * @throws InputException if they are mirrored
   */
  public static Map<String, Position> checkAxes(
      Map<String, Position> positions, Path file, Context context) {
    return ElectrodeAxes.checked(positions, file, context);
  }

  /**
   * Says whether a file may be a copy or a result of a recording beside it.
   *
   * @param file any path
   * @param context knows the formats
   * @return what its reader's {@link RecordingReader#oftenAccompanies} says
   * @since 0.2
   */
  public static boolean oftenAccompanies(Path file, Context context) {
    return able(RecordingReader.class, context).stream()
        .anyMatch(
            format ->
                knows(format, file) && ((RecordingReader<?>) format.plugin()).oftenAccompanies());
  }

  private static <S extends Record> Recording amend(
      Format.Sidecars<S> format, Configured<?> settings, Recording recording, Context context)
      throws IOException {
    return format.amend(recording, settings.settingsFor(format), context);
  }

  /**
   * Writes a recording. Write into a {@link ResultFolder}, so that nothing is overwritten.
   *
   * @param recording what to write
   * @param file its ending chooses the format
   * @param context has the formats and their settings, and takes findings
   * @throws InputException if no installed format writes such files, or writing fails
   */
  public static void write(Recording recording, Path file, Context context) {
    call(
        file,
        RecordingWriter.class,
        "writes",
        context,
        (format, settings) ->
            write((RecordingWriter<?>) format, settings, recording, file, context));
  }

  /**
   * Begins a recording that is written as it comes.
   *
   * @param file its ending chooses the format; it must not exist
   * @param montage the channels, in the order of the rows
   * @param rateHz samples per second
   * @param context has the formats and their settings, and takes findings
   * @return takes the samples and events; the caller closes it
   * @throws InputException if no installed format records to such files, or they cannot be created
   */
  public static Format.Appender append(Path file, Montage montage, double rateHz, Context context) {
    return call(
        file,
        Format.StreamWriter.class,
        "records to",
        context,
        (format, settings) ->
            ((Format.StreamWriter<?>) format).begin(file, montage, rateHz, context));
  }

  /**
   * Reads electrode positions by name, with any fiducials, and checks their axes.
   *
   * @param file its ending chooses the format
   * @param context has the formats and their settings, and takes findings
   * @return the positions by label, in the unit and axes of {@link Position}
   * @throws InputException if the file is missing, damaged, mirrored or of no installed format
   */
  public static Map<String, Position> readPositions(Path file, Context context) {
    requireFile(file);
    Map<String, Position> positions =
        call(
            file,
            ElectrodeReader.class,
            "reads electrode positions from",
            context,
            (format, settings) -> positions((ElectrodeReader<?>) format, settings, file, context));
    return ElectrodeAxes.checked(positions, file, context);
  }

  /**
   * {@return whether a file's name says that it holds electrode positions, and cannot be a
   * recording}
   *
   * @param file only its name is looked at
   * @param context has the formats
   */
  public static boolean holdsOnlyPositions(Path file, Context context) {
    return able(ElectrodeReader.class, context).stream().anyMatch(format -> knows(format, file))
        && !reads(file, context);
  }

  /**
   * {@return whether a file holds electrode positions, by its name or, where a recording may have
   * the same ending, by its contents}
   *
   * @param file need not exist
   * @param context has the formats
   * @since 0.2
   */
  public static boolean holdsPositions(Path file, Context context) {
    return holdsOnlyPositions(file, context)
        || Files.isRegularFile(file)
            && able(ElectrodeReader.class, context).stream()
                .anyMatch(
                    format ->
                        knows(format, file)
                            && format.plugin() instanceof ContentCheck check
                            && check.recognizes(file));
  }

  /**
   * {@return a context in which formats have the settings given after {@code --set}, which it
   * checks}
   *
   * @param context has the formats
   * @param assignments values by names such as "brainvision.encoding"
   * @param otherIds what else may be set, which is left to the caller
   * @throws InputException for an unknown id or setting, or a value that is not accepted
   */
  public static Context configured(
      Context context, Map<String, String> assignments, String... otherIds) {
    Map<String, Map<String, Object>> settings = Assignments.byPlugin(assignments);
    List<String> known = new ArrayList<>(List.of(otherIds));
    settings.keySet().removeAll(known);
    context.catalog().all(ExtensionPoint.FORMATS).forEach(format -> known.add(format.id()));
    settings.forEach(
        (id, values) -> {
          if (!known.contains(id)) {
            throw new InputException(
                "--set knows no " + Words.quote(id) + " here. " + Words.suggest(id, known));
          }
          context.catalog().get(ExtensionPoint.FORMATS, id).configure(values);
        });
    return context.withSettings(settings);
  }

  private static <S extends Record> Recording read(
      RecordingReader<S> format, Configured<?> settings, Path file, Context context)
      throws IOException {
    return format.read(file, settings.settingsFor(format), context);
  }

  private static <S extends Record> Path write(
      RecordingWriter<S> format,
      Configured<?> settings,
      Recording recording,
      Path file,
      Context context)
      throws IOException {
    format.write(recording, file, settings.settingsFor(format), context);
    return file;
  }

  private static <S extends Record> Map<String, Position> positions(
      ElectrodeReader<S> format, Configured<?> settings, Path file, Context context)
      throws IOException {
    return format.readPositions(file, settings.settingsFor(format), context);
  }

  /**
   * Reads the independent components that a file stores.
   *
   * @param file a file of a format that holds them, such as EEGLAB's
   * @param context gives the formats, and takes findings
   * @return the components in the file's order and scale; of their channels only the names count
   * @throws InputException if the file cannot be read, or has none
   * @since 0.2
   */
  public static Components readComponents(Path file, Context context) {
    requireFile(file);
    return call(
        file,
        Format.ComponentReader.class,
        "reads components from",
        context,
        (format, settings) ->
            components((Format.ComponentReader<?>) format, settings, file, context));
  }

  private static <S extends Record> Components components(
      Format.ComponentReader<S> format, Configured<?> settings, Path file, Context context)
      throws IOException {
    return format.readComponents(file, settings.settingsFor(format), context);
  }

  private static void requireFile(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file,
          Files.exists(file)
              ? "it is a folder or a stream. Name a file."
              : "there is no such file. Check the path.");
    }
  }

  private static List<Extension<Format<?>>> able(Class<?> ability, Context context) {
    return context.catalog().working(ExtensionPoint.FORMATS).stream()
        .filter(format -> ability.isInstance(format.plugin()))
        .toList();
  }

  private static List<String> suffixes(Extension<Format<?>> format) {
    try {
      return List.copyOf(format.plugin().suffixes());
    } catch (RuntimeException | LinkageError broken) {
      // It must not keep the other formats from their files.
      return List.of();
    }
  }

  private static boolean knows(Extension<Format<?>> format, Path file) {
    return suffixes(format).stream().anyMatch(file.toString().toLowerCase(Locale.ROOT)::endsWith);
  }

  private static <T> T call(
      Path file, Class<?> ability, String verb, Context context, Call<T> call) {
    Set<String> known = new TreeSet<>();
    for (Extension<Format<?>> format : able(ability, context)) {
      if (knows(format, file)) {
        return call(format, file, context, call);
      }
      known.addAll(suffixes(format));
    }
    throw new InputException(
        file.getFileName(),
        "no installed format "
            + verb
            + " such files. The known endings are "
            + Words.list(known)
            + ".");
  }

  private static <T> T call(Extension<Format<?>> format, Path file, Context context, Call<T> call) {
    Configured<Format<?>> configured = context.use(format);
    return configured.guard(
        () -> {
          try {
            return call.with(configured.plugin(), configured);
          } catch (IOException e) {
            throw new InputException(file, e);
          }
        });
  }
}
