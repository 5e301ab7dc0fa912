package org.pulsebench.steps.filter;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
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
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Vectors;

/**
 * A cascade of zero-phase notches. A notch takes longer to settle than a trial lasts, so the steady
 * mains is fitted and subtracted first, as a notch on the continuous signal would have removed it.
 */
public final class NotchStep implements Step<TimeLocked, NotchStep.Settings> {
  /** The defaults are Schreiner's, where he gives one. */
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
              initial = "6",
              min = 1,
              max = 100,
              help = "The most multiples of the frequency to stop.")
          int harmonics,
      @Setting(
              label = "Width",
              unit = "Hz",
              initial = "2",
              min = 0.1,
              max = 10,
              help = "The width of each notch.")
          double widthHz) {}

  private static final int FEWEST_CYCLES = 5;

  /** The fit leaves out the early response, whose own frequencies are near the mains'. */
  private static final double SKIP_UNTIL_MS = 60;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Data apply(TimeLocked input, Settings settings, Context context) {
    TimeAxis times = input.times();
    double hz =
        settings.frequencyHz().orElseGet(() -> MainsFrequency.of(input, context).noted(context));
    int harmonics =
        (int)
            Math.min(
                settings.harmonics(),
                Math.ceil((times.rateHz() - settings.widthHz()) / 2 / hz) - 1);
    int skipFrom = times.from(0);
    int skipTo = times.from(SKIP_UNTIL_MS);
    if (harmonics < 1
        || (times.count() - skipTo + skipFrom) * hz / times.rateHz() < FEWEST_CYCLES) {
      context.report(
          FindingCode.FILTER_SKIPPED.of(
              "There is no notch filter: "
                  + (harmonics < 1
                      ? "the sampling rate is too low."
                      : "the data is too short for one.")));
      context.note("The data did not allow this filter, so it was not applied.");
      return input;
    }
    context.note(
        "They lay at "
            + Numbers.brief(hz)
            + " Hz"
            + (harmonics > 1
                ? " and its harmonics up to " + Numbers.brief(harmonics * hz) + " Hz."
                : "."));
    context.attach(new MainsRemoval(input instanceof Evoked));
    HarmonicFit steady =
        new HarmonicFit(hz / times.rateHz(), harmonics, times.count(), skipFrom, skipTo);
    double half = settings.widthHz() / 2;
    List<IirFilter> notches =
        IntStream.rangeClosed(1, harmonics)
            .mapToObj(
                k ->
                    IirFilter.stop(
                        2, (k * hz - half) / times.rateHz(), (k * hz + half) / times.rateHz()))
            .toList();
    return input.mapTraces(
        context,
        (channel, trace) -> {
          Vectors.addScaled(trace, -1, steady.fit(trace));
          double[] filtered = input.bridge(channel, trace);
          for (IirFilter notch : notches) {
            filtered = notch.apply(filtered, 0);
          }
          return filtered;
        });
  }

  @Override
  public String describe(Settings settings) {
    return "Second-order Butterworth notches, "
        + Numbers.brief(settings.widthHz())
        + " Hz wide, were run forward and backward.";
  }
}
