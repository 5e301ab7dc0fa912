package org.pulsebench.live;

import java.util.Map;
import java.util.function.BooleanSupplier;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Monitor;

/**
 * Passes findings and output on, but has its own reason to stop: ending a recording must not cancel
 * its results.
 */
record ForwardingMonitor(Context outer, BooleanSupplier stop) implements Monitor {
  /** It knows the findings so far, so that the results can list them. */
  static Context of(
      Context outer, Map<String, Map<String, Object>> settings, BooleanSupplier stop) {
    Context context =
        outer
            .withMonitor(new ForwardingMonitor(outer, stop))
            .withSettings(settings)
            .with(Mode.LIVE);
    outer.findings().forEach(context::report);
    return context;
  }

  @Override
  public void finding(Finding finding) {
    outer.report(finding);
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
