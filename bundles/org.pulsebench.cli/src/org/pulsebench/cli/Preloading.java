package org.pulsebench.cli;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Role;

/**
 * Does on another core, while the arguments are parsed, what a command on a recording needs soon
 * after.
 */
final class Preloading {
  private Preloading() {}

  static void start(Extension<Command<?>> command, Catalog catalog) {
    if (command.settings().fields().stream()
        .anyMatch(field -> field.spec().role() == Role.RECORDING)) {
      Catalog own = catalog.snapshot();
      // What fails here fails again where it is needed, and is reported there.
      ForkJoinPool.commonPool()
          .submit(
              () ->
                  List.of(
                      own.working(ExtensionPoint.FORMATS),
                      own.code(List.of(command.declaration().bundle()))));
    }
  }
}
