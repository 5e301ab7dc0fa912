package org.pulsebench.decay.nnls;

import java.util.List;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Fits each channel with many exponentials, whose signs are chosen first. */
public final class NnlsModel implements DecayModel<NnlsModel.Settings> {
  /** The defaults are the paper's, where it gives one. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "1.5",
              min = 0,
              help = "Where the fit starts; later on a channel that is still clipped.")
          double startMs,
      @Setting(
              label = "Bins",
              initial = "200",
              min = 10,
              max = 2000,
              help = "Logarithmic bins in which the samples are averaged.")
          int bins,
      @Setting(
              label = "Exponentials",
              initial = "200",
              min = 2,
              max = 2000,
              help = "The size of the dictionary.")
          int exponentials,
      @Setting(
              label = "Fastest time constant",
              unit = "ms",
              initial = "1",
              min = 0.001,
              help = "The shortest time constant.")
          double fastestTauMs,
      @Setting(
              label = "Slowest time constant",
              unit = "ms",
              initial = "1000",
              max = 1e6,
              help = "The longest time constant.")
          double slowestTauMs,
      @Setting(
              label = "Sign changes",
              initial = "2",
              min = 0,
              max = 2,
              help = "How often the sign may change from the fastest exponential to the slowest.")
          int signChanges,
      @Setting(
              label = "Good fit",
              unit = "µV",
              initial = "2",
              min = 0,
              help = "A weighted RMS residual at which no further sign change is tried.")
          double goodFitUv,
      @Setting(
              label = "Required gain",
              initial = "0.6",
              min = 0,
              max = 1,
              help = "A further sign change must bring the residual below this share.")
          double residualShare,
      @Setting(
              label = "Response from",
              unit = "ms",
              initial = "60",
              min = 0,
              help = "The start of the span in which a broad response can pass for a slow decay.")
          double responseFromMs,
      @Setting(label = "Response to", unit = "ms", initial = "300", min = 0, help = "Its end.")
          double responseToMs,
      @Setting(
              label = "Response weight",
              initial = "0.3",
              min = 0.01,
              max = 1,
              help =
                  "What a residual in that span counts when signs and time constants are chosen."
                      + " The fit itself is not weighted.")
          double responseWeight) {
    /** Checks the order of the time constants, and of the times. */
    public Settings {
      if (responseFromMs >= responseToMs) {
        throw new IllegalArgumentException("responseFromMs must be less than responseToMs.");
      }
      if (fastestTauMs >= slowestTauMs) {
        throw new IllegalArgumentException("fastestTauMs must be less than slowestTauMs.");
      }
    }
  }

  private static final int FEWEST_SAMPLES = 5;

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    double[][] samples = input.samples();
    DecayFit fit = new DecayFit(input);

    context.forEach(
        samples.length,
        channel -> {
          int first = input.firstUsable(channel, settings.startMs());
          if (first + FEWEST_SAMPLES <= input.times().count()) {
            ExponentialFit fitter = ExponentialFit.of(input.times(), first, settings);
            fit.set(channel, first, fitter.artifact(samples[channel]));
          }
        });
    return fit;
  }

  @Override
  public String describe(Settings settings) {
    return "In each channel, the samples from "
        + Numbers.brief(settings.startMs())
        + " ms on were averaged in logarithmic bins and fitted by non-negative least squares with "
        + settings.exponentials()
        + " exponentials (time constants "
        + Numbers.brief(settings.fastestTauMs())
        + " to "
        + Numbers.brief(settings.slowestTauMs())
        + " ms), whose signs were the best pattern with up to "
        + Words.count(settings.signChanges(), "change")
        + ". The paper leaves that choice open. Here the signs, and the slowest exponential that a"
        + " channel needs, were judged with residuals at "
        + Words.span(settings.responseFromMs(), settings.responseToMs())
        + " weighted by "
        + Numbers.brief(settings.responseWeight())
        + ".";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.GRUENWALD_2025);
  }
}
