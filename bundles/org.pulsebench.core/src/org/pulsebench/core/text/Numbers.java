package org.pulsebench.core.text;

import java.util.OptionalDouble;

/** Writes and reads numbers with a decimal point, whatever the locale. */
public final class Numbers {
  private static final long[] POWERS = {1, 10, 100, 1000, 10_000, 100_000, 1_000_000};

  private Numbers() {}

  /**
   * Rounds a number and drops trailing zeros.
   *
   * @param value any number, also NaN or an infinite one
   * @param decimals the most to write, from 0 to 6
   * @return text such as 1.5, 20 or NaN
   */
  public static String format(double value, int decimals) {
    return append(new StringBuilder(), value, decimals).toString();
  }

  /**
   * Appends what {@link #format} gives, for those who write very many.
   *
   * @param text is appended to
   * @param value any number, also NaN or an infinite one
   * @param decimals the most to write, from 0 to 6
   * @return the same builder
   */
  public static StringBuilder append(StringBuilder text, double value, int decimals) {
    if (!(Math.abs(value) < 1e12)) {
      return text.append(value);
    }
    long scaled = Math.round(Math.abs(value) * POWERS[decimals]);
    long whole = scaled / POWERS[decimals];
    int rest = (int) (scaled - whole * POWERS[decimals]);
    text.append(value < 0 && scaled > 0 ? "-" : "").append(whole);
    if (rest > 0) {
      // With a one in front for the leading zeros, which then becomes the point.
      int digits = rest + (int) POWERS[decimals];
      while (digits % 10 == 0) {
        digits /= 10;
      }
      int point = text.length();
      text.append(digits).setCharAt(point, '.');
    }
    return text;
  }

  /**
   * Appends what {@link #precise} gives.
   *
   * @param text is appended to
   * @param value any number, also NaN or an infinite one
   * @return the same builder
   */
  public static StringBuilder appendPrecise(StringBuilder text, double value) {
    return value != 0 && Math.abs(value) < 1e-3
        ? text.append((float) value)
        : append(text, value, 6);
  }

  /**
   * Formats a number for a sentence.
   *
   * @param value any number, also NaN or an infinite one
   * @return the number with at most 2 decimals
   */
  public static String brief(double value) {
    return format(value, 2);
  }

  /**
   * Formats a number for a data file.
   *
   * @param value any number, also NaN or an infinite one
   * @return the number with at most 6 decimals, or in single precision if it is smaller than 0.001
   */
  public static String precise(double value) {
    return appendPrecise(new StringBuilder(), value).toString();
  }

  /**
   * Reads a finite decimal number, with or without an exponent.
   *
   * @param text with a decimal point; spaces round it and a typographic minus are accepted
   * @return the number; empty for anything else
   */
  public static OptionalDouble parse(String text) {
    String plain = text.strip().replace('\u2212', '-');
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if ((c < '0' || c > '9') && ".-+eE".indexOf(c) < 0) {
        return OptionalDouble.empty();
      }
    }
    try {
      double value = Double.parseDouble(plain);
      return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    } catch (NumberFormatException e) {
      return OptionalDouble.empty();
    }
  }
}
