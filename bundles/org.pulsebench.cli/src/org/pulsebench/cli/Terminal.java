package org.pulsebench.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.text.Words;

/** Output goes to stdout; progress, findings and errors go to stderr. Both are UTF-8. */
final class Terminal implements Monitor {
  private static final int BAR_WIDTH = 30;

  private final PrintStream out;
  private final PrintStream err;
  private final List<Finding> held = new ArrayList<>();
  private final boolean interactive;
  private volatile boolean cancelled;
  private boolean live;
  private String shownTask = "";
  private int shownPercent = -1;

  Terminal(boolean interactive) {
    this(stream(FileDescriptor.out), stream(FileDescriptor.err), interactive);
  }

  Terminal(PrintStream out, PrintStream err, boolean interactive) {
    this.out = out;
    this.err = err;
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
  public synchronized void finding(Finding finding) {
    held.add(finding);
    if (live) {
      showFindings();
    }
  }

  /** From now on each finding is shown as it comes. */
  synchronized void goLive() {
    live = true;
  }

  /** Findings wait for the command's output or its end, so that the doubts can come first. */
  synchronized void showFindings() {
    clearBar();
    for (Finding finding : Finding.doubtsFirst(held)) {
      String label =
          finding.isDoubt()
              ? "Doubt: "
              : FindingCode.WARNING.marks(finding) ? "Warning: " : "Note: ";
      printMessage(
          label + finding.message() + (finding.isDoubt() ? " [" + finding.code() + "]" : ""));
    }
    held.clear();
  }

  @Override
  public synchronized void print(String text) {
    showFindings();
    text.lines().map(Words::printable).forEach(out::println);
  }

  synchronized void tell(String message) {
    showFindings();
    printMessage(message);
  }

  /**
   * Indented lines, such as a script's traceback, stay lines. They cannot pass for a message of
   * their own.
   */
  private void printMessage(String message) {
    Stream.of(message.split("\\n(?=  )")).map(Words::printable).forEach(err::println);
  }

  void printTrace(Throwable failure) {
    failure.printStackTrace(err);
  }

  private void clearBar() {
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
