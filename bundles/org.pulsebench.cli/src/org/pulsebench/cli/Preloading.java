package org.pulsebench.cli;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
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

  /**
   * The caller waits for it before it ends, since no plug-in may load while the framework stops.
   */
  static ForkJoinTask<?> start(Extension<Command<?>> command, Catalog catalog) {
    Catalog own = catalog.snapshot();
    // What fails here fails again where it is needed, and is reported there.
    return ForkJoinPool.commonPool()
        .submit(
            () -> {
              if (command.settings().fields().stream()
                  .anyMatch(field -> field.spec().role() == Role.RECORDING)) {
                own.working(ExtensionPoint.FORMATS);
                own.code(List.of(command.declaration().bundle()));
              }
            });
  }
}
