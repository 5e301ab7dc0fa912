package org.pulsebench.steps;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.text.Words;

/** Checks settings that give a range of time. */
final class Spans {
  private static final Pattern SPAN =
      Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*(?:-|–|\\.\\.|:|to)\\s*(\\d+(?:\\.\\d+)?)(?:\\s*ms)?");

  private Spans() {}

  static BridgedSpan parse(String text) {
    Matcher parts = SPAN.matcher(text.strip());
    if (!parts.matches()
        || Double.parseDouble(parts.group(1)) >= Double.parseDouble(parts.group(2))) {
      throw new IllegalArgumentException(
          "A span is written like 44-48, not " + Words.quote(text) + ".");
    }
    return new BridgedSpan(Double.parseDouble(parts.group(1)), Double.parseDouble(parts.group(2)));
  }

  static void requireOrder(double fromMs, double toMs) {
    if (fromMs >= toMs) {
      throw new IllegalArgumentException("fromMs must be less than toMs.");
    }
  }
}
