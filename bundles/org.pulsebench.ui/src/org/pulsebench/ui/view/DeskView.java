package org.pulsebench.ui.view;

/**
 * Keeps views that were built against 0.1.0 working. DataView then inherited from a class of this
 * name, and javac names that class where an inner class of a view calls {@code reveal}.
 */
public final class DeskView {
  private DeskView() {}

  /** The same as {@link WorkbenchView#reveal}. */
  public static void reveal(String id) {
    WorkbenchView.reveal(id);
  }
}
