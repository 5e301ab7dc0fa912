package org.pulsebench.cleaning;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.CubicBridge;

/** Bridges the pulse by one cubic, fitted to both flanks. */
public final class CubicStep implements Step<TimeLocked, CubicStep.Settings> {
  /** The defaults are TESA's first bridge. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-2",
              max = 0,
              help = "The first time that is replaced.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "10",
              min = 0,
              help = "The last time that is replaced.")
          double toMs,
      @Setting(
              label = "Flank",
              unit = "ms",
              initial = "1",
              min = 0,
              max = 200,
              help = "The stretch on each side that is fitted; at least two samples.")
          double flankMs) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().bridging();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    int flank = Gap.samples(settings.flankMs(), input);
    return Gap.apply(
        input,
        settings.fromMs(),
        settings.toMs(),
        (trace, from, to) -> new CubicBridge(from, to, flank, trace.length).apply(trace));
  }

  @Override
  public String describe(Settings settings) {
    return "The samples from "
        + Words.span(settings.fromMs(), settings.toMs())
        + " were replaced by a cubic fitted to "
        + Numbers.brief(settings.flankMs())
        + " ms on each side.";
  }
}
