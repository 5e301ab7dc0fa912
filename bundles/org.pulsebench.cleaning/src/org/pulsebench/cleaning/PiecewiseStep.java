package org.pulsebench.cleaning;

import java.util.List;
import org.pulsebench.core.InputException;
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
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Vectors;

/**
 * A high-pass that spreads nothing from round the pulse: each side is continued by prediction, and
 * filtered alone.
 */
public final class PiecewiseStep implements Step<TimeLocked, PiecewiseStep.Settings> {
  /** The defaults are AARATEP's. */
  public record Settings(
      @Setting(
              label = "Edge",
              unit = "Hz",
              initial = "1",
              min = 0.01,
              max = 20,
              help = "The high-pass edge.")
          double lowHz,
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-6",
              max = 0,
              help = "The start of the span that no filter sees.")
          double fromMs,
      @Setting(label = "To", unit = "ms", initial = "36", min = 0, help = "Its end.")
          double toMs) {}

  private static final double EXTENSION_MS = 500;
  private static final double BEFORE_MS = 100;
  private static final double AFTER_MS = 30;

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.costly();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    int count = input.times().count();
    int from = input.times().from(settings.fromMs());
    int to = input.times().to(settings.toMs());
    if (from < 2 || to + 2 > count || 2 * settings.lowHz() >= input.rateHz()) {
      throw new InputException(
          "The piecewise high-pass needs samples on both sides of "
              + Words.span(settings.fromMs(), settings.toMs())
              + ", at over twice its edge. Give longer trials.");
    }
    int extension = Math.max(to - from, Gap.samples(EXTENSION_MS, input));
    int end = Math.min(count, from + extension);
    int start = Math.max(0, to - extension);
    IirFilter filter = IirFilter.pass(2, settings.lowHz() / input.rateHz(), 0.5);
    int pad = (int) (3 * input.rateHz() / settings.lowHz());
    return input.mapTracesLazily(
        (channel, trace) -> {
          double[] early = trace.clone();
          double[] late = trace.clone();
          Autoregression.extend(early, from, 1, end - from, Gap.samples(BEFORE_MS, input));
          Autoregression.extend(late, to - 1, -1, to - start, Gap.samples(AFTER_MS, input));
          Vectors.addScaled(early, -1, filter.apply(early, pad));
          Vectors.addScaled(late, -1, filter.apply(late, pad));
          Vectors.addScaled(trace, -1, Autoregression.splice(early, late, from, to));
          return trace;
        });
  }

  @Override
  public String describe(Settings settings) {
    return "A zero-phase Butterworth high-pass at "
        + Numbers.brief(settings.lowHz())
        + " Hz was applied apart to each side of "
        + Words.span(settings.fromMs(), settings.toMs())
        + ", continued by autoregressive prediction.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Sources.AARATEP);
  }
}
