package org.pulsebench.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.text.Words;

/** Output goes to stdout; progress, warnings and errors go to stderr. Both are UTF-8. */
final class Terminal implements Monitor {
  private static final int BAR_WIDTH = 30;

  private final PrintStream out = stream(FileDescriptor.out);
  private final PrintStream err = stream(FileDescriptor.err);
  private final boolean interactive;
  private volatile boolean cancelled;
  private String shownTask = "";
  private int shownPercent = -1;

  Terminal(boolean interactive) {
    this.interactive = interactive;
  }

  private static PrintStream stream(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  @Override
  public synchronized void progress(String task, double fraction) {
    int percent = (int) (100 * Math.max(0, Math.min(1, fraction)));
    if (task.isEmpty() || task.equals(shownTask) && (!interactive || percent <= shownPercent)) {
      return;
    }
    if (interactive) {
      int filled = percent * BAR_WIDTH / 100;
      err.print(
          "\r["
              + "#".repeat(filled)
              + " ".repeat(BAR_WIDTH - filled)
              + "] "
              + percent
              + "% "
              + Words.printable(task)
              + "\033[K");
      shownPercent = percent;
    } else {
      err.println(Words.printable(task) + "…");
    }
    shownTask = task;
  }

  @Override
  public void warning(String sentence) {
    tell("Warning: " + sentence);
  }

  @Override
  public synchronized void print(String text) {
    clearBar();
    text.lines().map(Words::printable).forEach(out::println);
  }

  synchronized void tell(String message) {
    clearBar();
    err.println(Words.printable(message));
  }

  void printTrace(Throwable failure) {
    failure.printStackTrace(err);
  }

  synchronized void clearBar() {
    if (shownPercent >= 0) {
      err.print("\r\033[K");
      shownPercent = -1;
    }
  }

  void cancel() {
    cancelled = true;
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }
}
