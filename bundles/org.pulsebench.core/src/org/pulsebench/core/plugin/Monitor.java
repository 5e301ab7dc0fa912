package org.pulsebench.core.plugin;

/** The user's end of a run: a terminal, a window or a test. It is called from any thread. */
public interface Monitor {
  /** Shows nothing, and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Shows the present task, and the share of the whole run that is done. */
  default void progress(String task, double fraction) {}

  /** Shows a warning. */
  default void warning(String sentence) {}

  /** Shows a command's output, which may have several lines. */
  default void print(String text) {}

  /** Shows a finding of a run that is still going on, if it knows how. */
  default void show(Object finding) {}

  /** Whether the user wants the run to stop. */
  default boolean isCancelled() {
    return false;
  }
}
