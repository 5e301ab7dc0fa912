package org.pulsebench.steps.filter;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.BoundedCache;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.internal.mains.MainsFrequency;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.MainsRemoval;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.HarmonicFit;
import org.pulsebench.signal.Vectors;

/** Subtracts a least-squares fit of the mains frequency and its harmonics. */
public final class MainsStep implements Step<TimeLocked, MainsStep.Settings> {
  /** By default, as in Gruenwald, every harmonic below the Nyquist frequency is fitted. */
  public record Settings(
      @Setting(
              label = "Frequency",
              unit = "Hz",
              initial = "auto",
              min = 10,
              max = 1000,
              help = "The mains frequency. Automatic chooses 50 or 60 Hz from the data.")
          Optional<Double> frequencyHz,
      @Setting(
              label = "Harmonics",
              initial = "500",
              min = 1,
              max = 1000,
              help =
                  "The most multiples of the frequency to fit, of those below the Nyquist"
                      + " frequency.")
          int harmonics,
      @Setting(
              label = "Skip until",
              unit = "ms",
              initial = "30",
              min = 0,
              help =
                  "Samples from the pulse to this time stay out of the fit, which would repeat a"
                      + " muscle burst in every cycle.")
          double skipUntilMs) {}

  /** With fewer cycles the fit takes too much of the response. */
  private static final int FEWEST_CYCLES = 5;

  /**
   * Preparing a fit can take longer than using it, and live pulses and groups of trials all need
   * the same.
   */
  private static final BoundedCache<List<Number>, HarmonicFit> FITS = new BoundedCache<>(4);

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    TimeAxis times = input.times();
    double frequencyHz =
        settings.frequencyHz().orElseGet(() -> MainsFrequency.of(input, context).noted(context));
    int harmonics =
        (int) Math.min(settings.harmonics(), Math.ceil(times.rateHz() / 2 / frequencyHz) - 1);
    int skipFrom = times.from(0);
    int skipTo =
        Math.max(
            times.from(settings.skipUntilMs()), input.firstValidOfAll(input.montage().goodEeg()));
    double cycles = (times.count() - (skipTo - skipFrom)) * frequencyHz / times.rateHz();
    if (harmonics < 1 || cycles < FEWEST_CYCLES) {
      context.report(
          FindingCode.FILTER_SKIPPED.of(
              "The mains was not cancelled: "
                  + (harmonics < 1
                      ? "the sampling rate is too low."
                      : "the trials are too short.")));
      context.note("The data did not allow this fit, so the mains was left in.");
      return input;
    }
    context.note(
        "It covered "
            + Numbers.brief(frequencyHz)
            + " Hz"
            + (harmonics > 1
                ? " and its harmonics up to " + Numbers.brief(harmonics * frequencyHz) + " Hz."
                : "."));
    context.attach(new MainsRemoval(input instanceof Evoked));
    double cyclesPerSample = frequencyHz / times.rateHz();
    HarmonicFit mains =
        FITS.get(
            List.of(cyclesPerSample, harmonics, times.count(), skipFrom, skipTo),
            () -> new HarmonicFit(cyclesPerSample, harmonics, times.count(), skipFrom, skipTo));
    return input.mapTraces(
        context,
        (channel, trace) -> {
          Vectors.addScaled(trace, -1, mains.fit(trace));
          return input.bridge(channel, trace);
        });
  }

  @Override
  public String describe(Settings settings) {
    return "Mains interference was cancelled by a least-squares fit that left out the first "
        + Numbers.brief(settings.skipUntilMs())
        + " ms after the pulse.";
  }
}
