package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.function.LongUnaryOperator;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.SampleSource;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Resampler;

/** Lowers the sampling rate of a recording, trials or an average. */
public final class ResampleStep implements Step<Data, ResampleStep.Settings> {
  /** Data that is no faster stays as it is. */
  public record Settings(
      @Setting(
              label = "Rate",
              unit = "Hz",
              initial = "1000",
              min = 10,
              help = "The new sampling rate.")
          double rateHz) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear().costly();
  }

  @Override
  public Data apply(Data input, Settings settings, Context context) {
    double step = input.rateHz() / settings.rateHz();

    if (step <= 1) {
      context.note("It was no faster than that, and stayed as it was.");
      return input;
    }
    if (input instanceof Recording recording) {
      return continuous(recording, settings.rateHz(), step, context);
    }
    TimeLocked data = (TimeLocked) input;
    TimeAxis old = data.times();
    double stepMs = 1000 / settings.rateHz();
    double first = Math.ceil(old.startMs() / stepMs - 1e-9);
    TimeAxis times =
        new TimeAxis(
            first * stepMs,
            settings.rateHz(),
            (int) Math.max(1, Math.floor(old.endMs() / stepMs + 1e-9) - first + 1));
    Resampler resampler = new Resampler(old.position(times.startMs()), step, times.count());
    return data.retime(times, resampler::apply);
  }

  private static Recording continuous(
      Recording input, double rateHz, double step, Context context) {
    if (input.trialTimes().isPresent()) {
      throw new InputException(
          "A file of trials must be cut before it is resampled. Put \"resample\" after \"epoch\".");
    }
    long count = (long) Math.ceil(input.sampleCount() / step);
    LongUnaryOperator moved = sample -> Math.min(count - 1, Math.round(sample / step));
    long reach = (long) Math.ceil(Resampler.REACH * step) + 1;
    context.report(
        FindingCode.RINGING.of(
            "The recording is resampled before the pulse is bridged, so any pulse rings for "
                + Numbers.brief(1000 * Resampler.REACH / rateHz)
                + " ms on each side."));
    SampleSource source =
        (from, length) -> {
          long start = Math.max(0, (long) (from * step) - reach);
          long end = Math.min(input.sampleCount(), (long) ((from + length) * step) + reach);
          Resampler resampler = new Resampler(from * step - start, step, length);
          return Arrays.stream(input.read(start, (int) (end - start)))
              .map(resampler::apply)
              .toArray(double[][]::new);
        };
    return new Recording(input.montage(), rateHz, count, source)
        .withEvents(
            input.events().stream()
                .map(
                    event ->
                        event
                            .withSample(moved.applyAsLong(event.sample()))
                            .withLength(Math.round(event.length() / step)))
                .toList())
        .withGaps(input.gaps().stream().map(gap -> moved.applyAsLong(gap)).toList())
        .withBadSpans(
            input.badSpans().stream()
                .map(
                    span ->
                        new BadSpan(
                            (long) (span.start() / step),
                            (long) Math.ceil(span.end() / step),
                            span.label(),
                            span.channels()))
                .toList())
        .withFiles(input.files())
        .withTrialLog(
            new TrialLog(
                input.trialLog().onsets().stream().map(onset -> moved.applyAsLong(onset)).toList(),
                input.trialLog().rejected()));
  }

  @Override
  public String describe(Settings settings) {
    return "The data was resampled to "
        + Numbers.brief(settings.rateHz())
        + " Hz through a Kaiser-windowed anti-aliasing filter.";
  }
}
