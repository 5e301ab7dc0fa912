package org.pulsebench.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as tables and sentences give them. */
final class Digits {
  private Digits() {}

  /** Four significant digits. */
  static String figure(double value) {
    return significant(value, 4);
  }

  private static String significant(double value, int digits) {
    return Double.isFinite(value)
        ? String.format(
                Locale.ROOT,
                Math.abs(value) >= Math.pow(10, digits) - 1 ? "%.0f" : "%." + digits + "g",
                value)
            .replaceFirst("^-", "−")
        : "–";
  }

  static String interval(Estimate estimate) {
    return Double.isNaN(estimate.lower())
        ? "–"
        : figure(estimate.lower()) + " to " + figure(estimate.upper());
  }

  /** Three significant digits, for a sentence. */
  static String brief(double value) {
    return significant(value, 3);
  }

  /** The label of a tick. */
  static String tick(double value) {
    return new BigDecimal(value)
        .round(new MathContext(8))
        .stripTrailingZeros()
        .toPlainString()
        .replace('-', '−');
  }

  static String df(double df) {
    return Double.isFinite(df)
        ? String.format(Locale.ROOT, Math.abs(df - Math.rint(df)) < 0.005 ? "%.0f" : "%.1f", df)
        : "–";
  }

  static String p(double p) {
    return p < 0.001 ? "p < 0.001" : "p = " + probability(p);
  }

  /** Rounding must not hide on which side of 0.05 it lies. */
  static String probability(double p) {
    if (Double.isNaN(p)) {
      return "–";
    }
    return p < 0.001
        ? "< 0.001"
        : String.format(Locale.ROOT, Math.abs(p - 0.05) < 0.0005 ? "%.5f" : "%.3f", p);
  }
}
