package org.pulsebench.cleaning;

import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;

/**
 * Lowers the rate by averaging neighbouring samples. Unlike a sharper filter, that does not make
 * the pulse ring.
 */
public final class DecimateStep implements Step<Epochs, DecimateStep.Settings> {
  /** The default keeps the shape of a twitch, and the trials of a fast amplifier in memory. */
  public record Settings(
      @Setting(
              label = "Highest rate",
              unit = "Hz",
              initial = "2500",
              min = 100,
              help =
                  "The rate is divided by the smallest whole number that brings it to this or"
                      + " below.")
          double maxRateHz) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().costly();
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int factor = (int) Math.ceil(input.rateHz() / settings.maxRateHz() - 1e-9);
    if (factor <= 1) {
      return input;
    }
    TimeAxis old = input.times();
    int first = old.from(0) % factor;
    TimeAxis times =
        new TimeAxis(
            old.timeMs(first), old.rateHz() / factor, (old.count() - first - 1) / factor + 1);
    int[] firstValid =
        IntStream.range(0, input.montage().size())
            .map(c -> times.from(old.timeMs(input.firstValid(c) + factor / 2)))
            .toArray();
    context.note("That gave " + Numbers.brief(times.rateHz()) + " Hz.");
    return input
        .retimeInto(times, (trace, into) -> decimate(trace, first, factor, into))
        .withFirstValid(firstValid);
  }

  /** Centred on a sample; with an even factor the two outermost count half. */
  private static void decimate(double[] trace, int first, int factor, double[] into) {
    int half = factor / 2;
    double edge = factor % 2 == 0 ? 0.5 : 1;
    int from = Math.min(into.length, first < half ? 1 : 0);
    int to =
        Math.max(
            from,
            Math.min(into.length, Math.floorDiv(trace.length - 1 - half - first, factor) + 1));
    pairs(trace, first, factor, half, edge / factor, into, from, to);
    for (int shift = 1 - half; shift < half; shift++) {
      addEvery(trace, first + shift, factor, into, from, to);
    }
    for (int k = 0; k < from; k++) {
      into[k] = atAnEnd(trace, first + k * factor, factor);
    }
    for (int k = to; k < into.length; k++) {
      into[k] = atAnEnd(trace, first + k * factor, factor);
    }
  }

  private static void pairs(
      double[] trace,
      int first,
      int step,
      int half,
      double weight,
      double[] into,
      int from,
      int to) {
    for (int k = from; k < to; k++) {
      into[k] = weight * (trace[first + k * step - half] + trace[first + k * step + half]);
    }
  }

  private static void addEvery(
      double[] trace, int first, int step, double[] into, int from, int to) {
    double weight = 1.0 / step;
    for (int k = from; k < to; k++) {
      into[k] += weight * trace[first + k * step];
    }
  }

  /** Beyond its ends, the trace repeats them. */
  private static double atAnEnd(double[] trace, int centre, int factor) {
    double sum = 0;
    for (int shift = -factor / 2; shift <= factor / 2; shift++) {
      sum +=
          (2 * Math.abs(shift) == factor ? 0.5 : 1)
              * trace[Math.max(0, Math.min(trace.length - 1, centre + shift))];
    }
    return sum / factor;
  }

  @Override
  public String describe(Settings settings) {
    return "Trials sampled faster than "
        + Numbers.brief(settings.maxRateHz())
        + " Hz were decimated by averaging neighbouring samples.";
  }
}
