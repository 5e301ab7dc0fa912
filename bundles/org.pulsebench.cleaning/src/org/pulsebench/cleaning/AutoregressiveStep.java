package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Autoregression;

/** Bridges the pulse by a blend of what each side predicts. */
public final class AutoregressiveStep implements Step<TimeLocked, AutoregressiveStep.Settings> {
  /** The defaults are AARATEP's. */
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
              initial = "12",
              min = 0,
              help = "The last time that is replaced.")
          double toMs,
      @Setting(
              label = "Context",
              unit = "ms",
              initial = "20",
              min = 1,
              max = 200,
              help = "The stretch on each side that a model is fitted to.")
          double contextMs) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.bridging();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    return Gap.apply(
        input, settings.fromMs(), settings.toMs(), blend(Gap.samples(settings.contextMs(), input)));
  }

  static Gap blend(int known) {
    return (trace, from, to) -> {
      int start = Math.max(0, from - known);
      double[] early = Arrays.copyOfRange(trace, start, Math.min(trace.length, to + known));
      double[] late = early.clone();
      Autoregression.extend(early, from - start, 1, to - from, known);
      Autoregression.extend(late, to - 1 - start, -1, to - from, known);
      System.arraycopy(
          Autoregression.splice(early, late, from - start, to - start),
          0,
          trace,
          start,
          early.length);
      return trace;
    };
  }

  @Override
  public String describe(Settings settings) {
    return "The samples from "
        + Words.span(settings.fromMs(), settings.toMs())
        + " were replaced by a blend of autoregressive predictions from "
        + Numbers.brief(settings.contextMs())
        + " ms on each side, made round that side's mean.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.AARATEP);
  }
}
