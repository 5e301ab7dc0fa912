package org.pulsebench.statistics.display;

import java.util.List;

/**
 * The mean of a subject's rows in one cell.
 *
 * @param part the levels of the columns in {@code --points}
 * @param x NaN if the horizontal axis has levels
 */
record Point(String subject, List<String> part, double x, double y) {
  /** What tells one line from another. */
  String name() {
    return (subject + " " + String.join(" ", part)).strip();
  }
}
