package org.pulsebench.steps;

import java.util.Arrays;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Shortens trials or an average, such as those that were cut wide for a filter to settle in. */
public final class CropStep implements Step<TimeLocked, CropStep.Settings> {
  /** Data that is shorter already stays as it is. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-100",
              max = 0,
              help = "The first time that is kept.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "300",
              min = 0,
              help = "The last time that is kept.")
          double toMs) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int from = times.from(settings.fromMs());
    int to = times.to(settings.toMs());
    if (from >= to) {
      throw new InputException(
          "No sample lies within "
              + Words.span(settings.fromMs(), settings.toMs())
              + ". Widen crop.fromMs and crop.toMs.");
    }
    return input.retime(
        new TimeAxis(times.timeMs(from), times.rateHz(), to - from),
        trace -> Arrays.copyOfRange(trace, from, to));
  }

  @Override
  public String describe(Settings settings) {
    return "The range from " + Words.span(settings.fromMs(), settings.toMs()) + " was kept.";
  }
}
