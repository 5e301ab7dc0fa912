package org.pulsebench.steps.filter;

import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.FirFilter;

/** A zero-phase FIR band-pass, with the transition bands of EEGLAB's default filter. */
public final class BandPassStep implements Step<TimeLocked, BandPassStep.Settings> {
  /** The defaults are Freche's. Both frequencies are edges of the pass band. */
  public record Settings(
      @Setting(
              label = "Low edge",
              unit = "Hz",
              initial = "1",
              min = 0,
              help = "The lowest frequency that passes; 0 for no high-pass.")
          double lowHz,
      @Setting(
              label = "High edge",
              unit = "Hz",
              initial = "300",
              min = 0.1,
              help = "The highest frequency that passes.")
          double highHz) {
    /** Checks the band. */
    public Settings {
      if (lowHz >= highHz || lowHz > 0 && lowHz < 0.01) {
        throw new IllegalArgumentException("lowHz must be 0, or from 0.01 to below highHz.");
      }
    }
  }

  /** Beyond its ends a trial is continued at its mean over this time. */
  private static final double EDGE_MS = 20;

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().bridging().costly();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    double rateHz = input.rateHz();
    double nyquistHz = rateHz / 2;
    boolean lowPass = settings.highHz() < 0.95 * nyquistHz;
    if (settings.lowHz() >= 0.95 * nyquistHz) {
      throw new InputException(
          "A rate of "
              + Numbers.brief(rateHz)
              + " Hz is too low for the band. Lower bandpass.lowHz.");
    }
    if (!lowPass) {
      context.report(
          FindingCode.FILTER_SKIPPED.of(
              "A rate of "
                  + Numbers.brief(rateHz)
                  + " Hz is too low for a low-pass at "
                  + Numbers.brief(settings.highHz())
                  + " Hz, so there is none."));
    }
    int length = input.times().count();
    int edge = (int) Math.round(EDGE_MS / input.times().stepMs());
    double[] taps = {1};
    if (settings.lowHz() > 0) {
      double widthHz = Math.min(Math.max(settings.lowHz() / 4, 2), settings.lowHz());
      taps = FirFilter.bandPass((settings.lowHz() - widthHz / 2) / rateHz, 0.5, widthHz / rateHz);
    }
    if (lowPass) {
      double widthHz = Math.min(Math.max(settings.highHz() / 4, 2), nyquistHz - settings.highHz());
      taps =
          FirFilter.inSeries(
              taps,
              FirFilter.bandPass(0, (settings.highHz() + widthHz / 2) / rateHz, widthHz / rateHz));
    }
    FirFilter filter = new FirFilter(taps, length, edge);
    return input.mapTracesLazily((channel, trace) -> filter.apply(input.bridge(channel, trace)));
  }

  @Override
  public String describe(Settings settings) {
    return "A zero-phase, Hamming-windowed FIR filter passed "
        + Numbers.brief(settings.lowHz())
        + " to "
        + Numbers.brief(settings.highHz())
        + " Hz.";
  }
}
