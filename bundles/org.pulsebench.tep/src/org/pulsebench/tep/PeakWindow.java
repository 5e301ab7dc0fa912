package org.pulsebench.tep;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Where to look for a peak, whose name starts with its polarity, N or P. */
public record PeakWindow(String name, double fromMs, double toMs) {
  private static final Pattern FORM =
      Pattern.compile("([NP]\\w*)\\s*:\\s*(\\d+(?:\\.\\d+)?)\\s*-\\s*(\\d+(?:\\.\\d+)?)");

  /** Reads a window that is written like N15:10-22. */
  public static PeakWindow parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()
        || Double.parseDouble(parts.group(2)) >= Double.parseDouble(parts.group(3))) {
      throw new IllegalArgumentException(
          "A peak is written like N15:10-22, not " + Words.quote(text) + ".");
    }
    return new PeakWindow(
        parts.group(1), Double.parseDouble(parts.group(2)), Double.parseDouble(parts.group(3)));
  }

  /** −1 for a negative peak, and 1 for a positive one. */
  public int sign() {
    return name.startsWith("N") ? -1 : 1;
  }

  /** The latency in its name if that lies within it, and else its middle. */
  double nominalMs() {
    double named = Numbers.parse(name.substring(1)).orElse(-1);
    return named >= fromMs && named <= toMs ? named : (fromMs + toMs) / 2;
  }
}
