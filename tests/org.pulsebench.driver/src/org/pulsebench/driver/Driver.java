package org.pulsebench.driver;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * Takes one order a line on stdin, with tabs between its words, and answers on stdout. Each answer
 * ends with a line that starts with {@link #END}. It answers once the workbench is idle, unless the
 * order starts with "!".
 */
public final class Driver implements IStartup {
  private static final String END = "--- done";
  private static final int QUIET_CHECKS = 4;
  private static final long PATIENCE_MS = 240_000;

  private final Display display = PlatformUI.getWorkbench().getDisplay();
  private final PrintStream out =
      new PrintStream(new FileOutputStream(FileDescriptor.out), true, StandardCharsets.UTF_8);

  @Override
  public void earlyStartup() {
    Thread thread =
        new Thread(
            () ->
                new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                    .lines()
                    .forEach(this::answer),
            "Driver");
    thread.setDaemon(true);
    thread.start();
  }

  private void answer(String line) {
    List<String> words = List.of(line.replaceFirst("^!", "").split("\t", -1));
    try {
      Runnable settle = line.startsWith("!") ? () -> display.syncExec(() -> {}) : this::awaitIdle;
      if (words.get(0).equals("quit")) {
        display.asyncExec(PlatformUI.getWorkbench()::close);
        return;
      }
      settle.run();
      Composite scope = display.syncCall(() -> Widgets.scope(words.get(1)));
      settle.run();
      if (words.get(0).equals("scroll")) {
        out.println(ScrollBenchmark.run(display, scope));
      } else if (words.get(0).equals("read")) {
        out.println(display.syncCall(() -> Widgets.text(scope)));
      } else {
        // Not at once, since what it starts may be a dialog that does not return.
        display.asyncExec(
            display.syncCall(
                () -> DriverCommands.prepare(scope, words.get(0), words.subList(2, words.size()))));
        settle.run();
      }
      out.println(END);
    } catch (RuntimeException e) {
      out.println(END + " with " + e);
    }
  }

  private void awaitIdle() {
    long deadline = System.currentTimeMillis() + PATIENCE_MS;
    for (int quiet = 0; quiet < QUIET_CHECKS; ) {
      LockSupport.parkNanos(25_000_000);
      boolean idle =
          display.syncCall(
              () ->
                  !PlatformUI.getWorkbench().isStarting()
                      && WorkbenchModel.get().jobs.running.get().isEmpty()
                      && Stream.of(display.getShells())
                          .flatMap(shell -> Widgets.visible(shell, FigureControl.class))
                          .noneMatch(FigureControl::isBehind));
      quiet = idle ? quiet + 1 : 0;
      if (System.currentTimeMillis() > deadline) {
        throw new IllegalStateException("The workbench does not come to rest.");
      }
    }
  }
}
