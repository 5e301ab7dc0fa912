package org.pulsebench.cli;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;

/** A terminal whose streams can be read. */
final class Console {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final ByteArrayOutputStream err = new ByteArrayOutputStream();
  final Terminal terminal;

  Console(boolean interactive) {
    terminal =
        new Terminal(
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            interactive);
  }

  List<String> out() {
    return out.toString(StandardCharsets.UTF_8).lines().toList();
  }

  /** A carriage return ends a line, too. */
  List<String> err() {
    return err.toString(StandardCharsets.UTF_8).lines().toList();
  }

  static Extension<Command<?>> command(String id, Command<?> command) {
    return new Extension<>(
        ExtensionPoint.COMMANDS,
        new Declaration(id, id, "Does 100% of it.", "lab", "1.0.0"),
        () -> command);
  }
}
