package org.pulsebench.live;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Monitor;

/**
 * Passes warnings and output on, but has its own reason to stop: ending a recording must not cancel
 * its results.
 */
record ForwardingMonitor(Context outer, BooleanSupplier stop) implements Monitor {
  /** It knows the warnings so far, so that the results can list them. */
  static Context of(
      Context outer, Map<String, Map<String, Object>> settings, BooleanSupplier stop) {
    Context context = new Context(outer.catalog(), new ForwardingMonitor(outer, stop)).withSettings(settings);
    outer.warnings().forEach(context::warn);
    return context;
  }

  @Override
  public void warning(String sentence) {
    outer.warn(sentence);
  }

  @Override
  public void print(String text) {
    outer.print(text);
  }

  @Override
  public boolean isCancelled() {
    return stop.getAsBoolean();
  }
}
