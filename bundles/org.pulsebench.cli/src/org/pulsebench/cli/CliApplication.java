package org.pulsebench.cli;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.Version;
import org.pulsebench.core.plugin.Catalog;

/** The Equinox application behind the command line. */
@NonNullByDefault({})
public final class CliApplication implements IApplication {
  private static final long SECONDS_TO_CLEAN_UP = 30;

  /**
   * Loads the classes that the start script then archives. A command that the product lacks fails,
   * and does no harm.
   */
  private static final List<String> TRAINING_RUN =
      List.of(
          "plugins",
          "simulate both --out . --set simulator.channels=8 --set simulator.trials=12 --set"
              + " simulator.rateHz=1000",
          "info recording.vhdr --json",
          "info recording.vhdr",
          "tep recording.vhdr --out tep");

  @Override
  public Object start(IApplicationContext context) {
    String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    Terminal terminal = new Terminal(Boolean.getBoolean("pulsebench.terminal"));
    CompletableFuture<Integer> finished = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(terminal, finished)));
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

  /**
   * On Ctrl-C, lets the job take its unfinished files away or, as a recording does, end in order.
   */
  private static void cancel(Terminal terminal, CompletableFuture<Integer> finished) {
    if (!finished.isDone()) {
      terminal.cancel();
      int exit = finished.completeOnTimeout(-1, SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS).join();
      if (exit == 0 || exit == 2) {
        Runtime.getRuntime().halt(exit);
      }
    }
  }

  @Override
  public void stop() {}
}
