package org.pulsebench.steps.filter;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Smoothing;

/** A zero-phase moving average. */
public final class BoxcarStep implements Step<TimeLocked, BoxcarStep.Settings> {
  /** The default is Gruenwald's, and is 3 dB down at 148 Hz. */
  public record Settings(
      @Setting(
              label = "Width",
              unit = "ms",
              initial = "3",
              min = 0.001,
              max = 1000,
              help = "The length of the average.")
          double widthMs) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().bridging();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    double width = settings.widthMs() / input.times().stepMs();
    if (width <= 1) {
      context.report(
          FindingCode.FILTER_SKIPPED.of(
              "At "
                  + Numbers.brief(input.rateHz())
                  + " Hz the boxcar is no longer than a sample, so it does nothing."));
    }
    return input.mapTracesLazily(
        (channel, trace) -> Smoothing.boxcar(input.bridge(channel, trace), width));
  }

  @Override
  public String describe(Settings settings) {
    return "A zero-phase boxcar of " + Numbers.brief(settings.widthMs()) + " ms was applied.";
  }
}
