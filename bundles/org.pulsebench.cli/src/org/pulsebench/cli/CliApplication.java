package org.pulsebench.cli;

import java.util.List;
import java.util.concurrent.CountDownLatch;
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
  private static final long SECONDS_TO_CLEAN_UP = 5;

  @Override
  public Object start(IApplicationContext context) {
    String[] args = (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    Terminal terminal = new Terminal(Boolean.getBoolean("pulsebench.terminal"));
    CountDownLatch finished = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> cancel(terminal, finished)));
    Version version = FrameworkUtil.getBundle(CliApplication.class).getVersion();
    try {
      return new Shell(
              Catalog.installed(),
              terminal,
              version.getMajor() + "." + version.getMinor() + "." + version.getMicro())
          .run(List.of(args));
    } finally {
      finished.countDown();
    }
  }

  /** On Ctrl-C, lets the job notice and take its unfinished files away. */
  private static void cancel(Terminal terminal, CountDownLatch finished) {
    terminal.cancel();
    try {
      finished.await(SECONDS_TO_CLEAN_UP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void stop() {}
}
