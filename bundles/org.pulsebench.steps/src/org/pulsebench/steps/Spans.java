package org.pulsebench.steps;

import org.pulsebench.core.text.Numbers;

/** Checks and words for settings that give a range of time. */
final class Spans {
  private Spans() {}

  static void requireOrder(double fromMs, double toMs) {
    if (fromMs >= toMs) {
      throw new IllegalArgumentException("fromMs must be less than toMs.");
    }
  }

  static String words(double fromMs, double toMs) {
    return (Numbers.brief(fromMs) + " to " + Numbers.brief(toMs) + " ms").replace('-', '−');
  }
}
