package org.pulsebench.statistics.display;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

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

  /** One number of decimals for all values of a measure, which gives their range three digits. */
  static DoubleFunction<String> alike(DoubleStream values) {
    DoubleSummaryStatistics all = values.summaryStatistics();
    double range = all.getMax() - all.getMin();
    if (!(range > 1e-6)) {
      return Digits::of;
    }
    String format = "%." + Math.max(0, 2 - (int) Math.floor(Math.log10(range))) + "f";
    return value ->
        Double.isFinite(value) ? String.format(Locale.ROOT, format, value).replace('-', '−') : "–";
  }

  static String span(double from, double to, DoubleFunction<String> text) {
    return Double.isFinite(from + to) ? text.apply(from) + "\u00a0to\u00a0" + text.apply(to) : "–";
  }

  static String p(double p) {
    return !Double.isFinite(p)
        ? "–"
        : p < 0.001
            ? "<\u00a00.001"
            : String.format(Locale.ROOT, Math.abs(p - 0.05) < 0.0005 ? "%.5f" : "%.3f", p);
  }
}
