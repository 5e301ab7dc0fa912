package org.pulsebench.steps;

import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Subtracts each trace's mean over a range, which DC amplifiers need before anything else. */
public final class BaselineStep implements Step<TimeLocked, BaselineStep.Settings> {
  /** The range includes both ends. */
  public record Settings(
      @Setting(label = "From", unit = "ms", initial = "-100", help = "The start of the baseline.")
          double fromMs,
      @Setting(label = "To", unit = "ms", initial = "-5", help = "The end of the baseline.")
          double toMs) {
    /** Checks the order. */
    public Settings {
      Spans.requireOrder(fromMs, toMs);
    }
  }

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
          "The baseline of "
              + Words.span(settings.fromMs(), settings.toMs())
              + " holds no sample of trials that run from "
              + Words.span(times.startMs(), times.endMs())
              + ". Use trials that start before the pulse, or change baseline.fromMs and"
              + " baseline.toMs with --set.");
    }
    if (times.position(settings.fromMs()) < -1 || times.position(settings.toMs()) > times.count()) {
      context.report(
          FindingCode.TRIALS_SHORTENED
              .of(
                  "The trials hold only "
                      + Words.span(times.timeMs(from), times.timeMs(to - 1))
                      + " of the baseline.")
              .between(times.timeMs(from), times.timeMs(to - 1)));
    }

    return input.mapLazily(
        trial -> {
          for (double[] trace : trial) {
            double mean = Vectors.mean(trace, from, to);
            for (int i = 0; i < trace.length; i++) {
              trace[i] -= mean;
            }
          }
          return trial;
        });
  }

  @Override
  public String describe(Settings settings) {
    return "The mean from " + Words.span(settings.fromMs(), settings.toMs()) + " was subtracted.";
  }
}
