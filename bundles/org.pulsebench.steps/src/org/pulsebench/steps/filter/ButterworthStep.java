package org.pulsebench.steps.filter;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.IirFilter;

/** A zero-phase Butterworth filter. */
public final class ButterworthStep implements Step<TimeLocked, ButterworthStep.Settings> {
  /** The order is that of the design, as given to MATLAB's or SciPy's butter. */
  public record Settings(
      @Setting(
              label = "Low edge",
              unit = "Hz",
              initial = "1",
              min = 0,
              help = "The lower edge of the band; 0 for a low-pass.")
          double lowHz,
      @Setting(
              label = "High edge",
              unit = "Hz",
              initial = "100",
              min = 0,
              help = "The upper edge of the band; 0 for a high-pass.")
          double highHz,
      @Setting(
              label = "Order",
              initial = "2",
              min = 1,
              max = 10,
              help = "The order of the design, which runs forward and backward.")
          int order,
      @Setting(
              label = "Band-stop",
              initial = "false",
              help = "Stops the band in place of passing it.")
          boolean stop) {
    /** Checks the band. */
    public Settings {
      if (highHz > 0 ? lowHz >= highHz || stop && lowHz == 0 : lowHz == 0 || stop) {
        throw new IllegalArgumentException(
            "Give one edge, or a lowHz below highHz; a band-stop needs both.");
      }
    }
  }

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().bridging().costly();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    double rateHz = input.rateHz();
    double topHz = Math.max(settings.lowHz(), settings.highHz());
    if (topHz >= rateHz / 2) {
      throw new InputException(
          "A sampling rate of "
              + Numbers.brief(rateHz)
              + " Hz is too low for a filter edge at "
              + Numbers.brief(topHz)
              + " Hz, which needs more than "
              + Numbers.brief(2 * topHz)
              + " Hz. Lower the edge, as in --set butterworth.highHz="
              + Math.round(0.4 * rateHz)
              + ".");
    }
    double high = settings.highHz() > 0 ? settings.highHz() / rateHz : 0.5;
    IirFilter filter =
        settings.stop()
            ? IirFilter.stop(settings.order(), settings.lowHz() / rateHz, high)
            : IirFilter.pass(settings.order(), settings.lowHz() / rateHz, high);
    double slowestHz =
        settings.stop()
            ? settings.highHz() - settings.lowHz()
            : settings.lowHz() > 0 ? settings.lowHz() : settings.highHz();
    int pad = (int) Math.ceil(3 * rateHz / slowestHz);
    int[] good = input.montage().goodEeg();
    return good.length == 0
        ? input
        : input.mapLazily(
            trial -> {
              double[][] filtered =
                  filter.applyAll(
                      Arrays.stream(good)
                          .mapToObj(c -> input.bridge(c, trial[c]))
                          .toArray(double[][]::new),
                      pad);
              IntStream.range(0, good.length).forEach(k -> trial[good[k]] = filtered[k]);
              return trial;
            });
  }

  @Override
  public String describe(Settings settings) {
    String band =
        settings.lowHz() == 0 || settings.highHz() == 0
            ? (settings.lowHz() == 0 ? "low-pass at " : "high-pass at ")
                + Numbers.brief(settings.lowHz() + settings.highHz())
            : (settings.stop() ? "band-stop of " : "band-pass of ")
                + Numbers.brief(settings.lowHz())
                + "–"
                + Numbers.brief(settings.highHz());
    return "A Butterworth "
        + band
        + " Hz, of order "
        + settings.order()
        + ", was run forward and backward.";
  }
}
