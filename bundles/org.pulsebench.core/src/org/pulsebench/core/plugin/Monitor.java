package org.pulsebench.core.plugin;

/** The user's end of a run: a terminal, a window or a test. It is called from any thread. */
public interface Monitor {
  /** Shows nothing, and never cancels. */
  Monitor SILENT = new Monitor() {};

  /** Shows the present task, and the share of the whole run that is done. */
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

  /** Shows a command's output, which may have several lines. */
  default void print(String text) {}

  /** Shows an interim result of a run that is still going on, if it knows how. */
  default void show(Object interim) {}

  /** Whether the user wants the run to stop. */
  default boolean isCancelled() {
    return false;
  }
}
