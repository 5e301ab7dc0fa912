package org.pulsebench.core.plugin;

/** The user's end of a run: a terminal, a window or a test. It is called from any thread. */
public interface Monitor {
  /** Shows nothing, and never cancels. */
  Monitor SILENT = new Monitor() {};

  /**
   * Shows the present task, and the share of the whole run that is done.
   *
   * @param task its name for the user; empty if it has none
   * @param fraction from 0 to 1
   */
  default void progress(String task, double fraction) {}

  /**
   * Shows the message of a finding, unless {@link #finding} is overridden.
   *
   * @param sentence for the user
   */
  default void warning(String sentence) {}

  /**
   * Shows a note or a doubt. By default its message goes to {@link #warning}.
   *
   * @param finding one that this run has not given before
   * @since 0.2
   */
  default void finding(Finding finding) {
    warning(finding.message());
  }

  /**
   * Shows a command's output, which may have several lines.
   *
   * @param text without a final line break
   */
  default void print(String text) {}

  /**
   * Shows an interim result of a run that is still going on, if it knows how.
   *
   * @param interim an object of any class
   */
  default void show(Object interim) {}

  /** {@return whether the user wants the run to stop} */
  default boolean isCancelled() {
    return false;
  }

  /**
   * Takes a result of the command, to show it when the command has ended.
   *
   * @param result of any class
   * @since 0.3
   */
  default void deliver(Object result) {}
}
