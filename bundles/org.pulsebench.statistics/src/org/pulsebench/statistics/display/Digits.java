package org.pulsebench.statistics.display;

import java.util.Locale;

/** Numbers as a paper's table has them. */
final class Digits {
  private Digits() {}

  /** Three significant digits, and all before the point. */
  static String of(double value) {
    return !Double.isFinite(value)
        ? "–"
        : String.format(Locale.ROOT, Math.abs(value) >= 999 ? "%.0f" : "%.3g", value)
            .replace('-', '−');
  }

  static String span(double from, double to) {
    return Double.isFinite(from + to) ? of(from) + " to " + of(to) : "–";
  }

  static String p(double p) {
    return !Double.isFinite(p)
        ? "–"
        : p < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "%.3f", p);
  }
}
