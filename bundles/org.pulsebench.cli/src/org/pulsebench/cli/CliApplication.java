package org.pulsebench.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.pulsebench.core.plugin.Catalog;

/** The Equinox application behind the command line. */
@NonNullByDefault({})
public final class CliApplication implements IApplication {

  /**
   * Loads the classes that the start script then archives. A command that the product lacks fails,
   * and does no harm.
   */
  private static final List<String> TRAINING_RUN =
      List.of(
          "plugins",
          "simulate both --out . --set simulator.channels=8 --set simulator.trials=14 --set"
              + " simulator.rateHz=3000",
          "info recording.vhdr --json",
          "info recording.vhdr",
          "tep recording.vhdr --out tep",
          "tep recording.vhdr --out auto --pipeline auto --roi C3",
          "stability recording.vhdr --out stability --roi C3");

  @Override
  public Object start(IApplicationContext context) {
    String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    Terminal terminal = new Terminal(Boolean.getBoolean("pulsebench.terminal"));
    CompletableFuture<Integer> finished = new CompletableFuture<>();
    new Signals(terminal, finished).install();
    Version version = FrameworkUtil.getBundle(CliApplication.class).getVersion();
    int exit = 1;
    try {
      Shell shell =
          new Shell(
              Catalog.installed(),
              terminal,
              version.getMajor() + "." + version.getMinor() + "." + version.getMicro());
      if (Boolean.getBoolean("pulsebench.training")) {
        TRAINING_RUN.forEach(line -> shell.run(List.of(line.split(" "))));
        exit = 0;
        return exit;
      }
      exit = shell.run(List.of(args));
      return exit;
    } finally {
      finished.complete(exit);
    }
  }

  @Override
  public void stop() {}
}
