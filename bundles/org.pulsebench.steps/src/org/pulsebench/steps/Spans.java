package org.pulsebench.steps;

/** Checks settings that give a range of time. */
final class Spans {
  private Spans() {}

  static void requireOrder(double fromMs, double toMs) {
    if (fromMs >= toMs) {
      throw new IllegalArgumentException("fromMs must be less than toMs.");
    }
  }
}
