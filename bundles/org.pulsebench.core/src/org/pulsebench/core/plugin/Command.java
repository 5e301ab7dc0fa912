package org.pulsebench.core.plugin;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Optional;
import org.pulsebench.core.InputException;

/**
 * A command of the {@code pulsebench} program, on the extension point {@code
 * org.pulsebench.core.commands}. Its settings are its arguments and flags.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Command<S extends Record> extends Plugin<S> {
  /**
   * Does the work. An {@code InputException} gives exit code 2, and any other exception 1.
   *
   * @param options its arguments and flags, already checked
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @throws IOException if a file cannot be read or written, which the user sees as unusable input
   */
  void run(S options, Context context) throws IOException;

  /**
   * Runs a command, as the shell does or as part of another command.
   *
   * @param command the command with its options
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @throws InputException for a wrong call, unusable input, or a file that cannot be read or
   *     written
   * @throws PluginException if the command has a bug
   */
  static void execute(Configured<Command<?>> command, Context context) {
    Context own = context.forCommand(command.extension().declaration());
    command.guard(() -> call(command.plugin(), command, own));
  }

  /**
   * Says whether it keeps what an earlier run left in its folder of results, and does only the
   * rest. The workbench then gives it the same folder again, and does not repeat it just for its
   * figures.
   *
   * @return false unless overridden
   * @since 0.2
   */
  default boolean resumes() {
    return false;
  }

  /**
   * Says whether the user acts on its findings while it runs, as during a recording. The terminal
   * then shows each at once, where it would wait in order to show the doubts first.
   *
   * @return false unless overridden
   * @since 0.2
   */
  default boolean isLive() {
    return false;
  }

  /**
   * Names the pipeline with which the workbench starts, where that is a better one than the default
   * that the command line has to keep.
   *
   * @return the id of a pipeline; empty unless overridden
   * @since 0.2
   */
  default Optional<String> recommendedPipeline() {
    return Optional.empty();
  }

  /**
   * Checks what can be checked without reading a recording, and returns a text that changes with
   * all that the results depend on but the recording. A study redoes a recording when it changes.
   *
   * @param options its arguments and flags, already checked
   * @param catalog the installed plug-ins
   * @return the options as text, unless overridden
   */
  default String fingerprint(S options, Catalog catalog) {
    return options.toString();
  }

  /**
   * {@return the {@link #fingerprint} of a command with its options}
   *
   * @param command the command with its options
   * @param catalog the installed plug-ins
   * @throws PluginException if the command has a bug
   */
  static String fingerprintOf(Configured<Command<?>> command, Catalog catalog) {
    return command.guard(() -> fingerprint(command.plugin(), command, catalog));
  }

  private static <S extends Record> String fingerprint(
      Command<S> command, Configured<?> options, Catalog catalog) {
    return command.fingerprint(options.settingsFor(command), catalog);
  }

  private static <S extends Record> Context call(
      Command<S> command, Configured<?> options, Context context) {
    try {
      command.run(options.settingsFor(command), context);
      return context;
    } catch (IOException e) {
      String file = e instanceof FileSystemException system ? system.getFile() : null;
      throw new InputException(Path.of(file == null ? options.extension().id() : file), e);
    }
  }
}
