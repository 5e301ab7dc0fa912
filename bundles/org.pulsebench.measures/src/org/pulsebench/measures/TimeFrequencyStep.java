package org.pulsebench.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Figure;
import org.pulsebench.report.LinePlot;
import org.pulsebench.report.Measurement;
import org.pulsebench.report.Palette;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Measures how the pulse changes the power and the phase locking of some channels. */
public final class TimeFrequencyStep implements Measure<TimeFrequencyStep.Settings> {
  /** The frequencies and the wavelet are those of Rosanova et al. 2009. */
  public record Settings(
      @Setting(
              label = "Region",
              help = "The channels over which the results are averaged; by default all good ones.")
          List<String> roi,
      @Setting(
              label = "Lowest",
              unit = "Hz",
              initial = "8",
              min = 1,
              help = "The lowest frequency.")
          double lowHz,
      @Setting(
              label = "Highest",
              unit = "Hz",
              initial = "50",
              min = 1,
              max = 1000,
              help = "The highest frequency.")
          double highHz,
      @Setting(
              label = "Frequency step",
              unit = "Hz",
              initial = "1",
              min = 0.1,
              help = "The distance between frequencies.")
          double stepHz,
      @Setting(
              label = "Cycles",
              initial = "3.5",
              min = 1,
              max = 20,
              help = "More cycles tell frequencies apart better, and times worse.")
          double cycles,
      @Setting(
              label = "Time step",
              unit = "ms",
              initial = "5",
              min = 1,
              help = "About this much lies between the times of the result.")
          double stepMs,
      @Setting(
              label = "Trials from",
              unit = "ms",
              initial = "-600",
              max = 0,
              role = Role.NEEDED_START_MS,
              help = "Shorter trials are lengthened to start here.")
          double fromMs,
      @Setting(
              label = "Trials to",
              unit = "ms",
              initial = "600",
              min = 0,
              role = Role.NEEDED_END_MS,
              help = "Shorter trials are lengthened to end here.")
          double toMs,
      @Setting(
              label = "Baseline from",
              unit = "ms",
              initial = "-450",
              max = 0,
              help = "The start of the baseline.")
          double baselineFromMs,
      @Setting(
              label = "Baseline to",
              unit = "ms",
              initial = "-150",
              max = 0,
              help = "Its end, early enough that no wavelet reaches the response.")
          double baselineToMs,
      @Setting(
              label = "Natural from",
              unit = "ms",
              initial = "20",
              min = 0,
              help = "The start of the range that gives the natural frequency.")
          double naturalFromMs,
      @Setting(
              label = "Natural to",
              unit = "ms",
              initial = "300",
              min = 0,
              help = "The end of that range.")
          double naturalToMs) {
    /** Checks the order. */
    public Settings {
      if (lowHz > highHz || baselineFromMs >= baselineToMs || naturalFromMs >= naturalToMs) {
        throw new IllegalArgumentException(
            "The frequencies, the baseline and the range of the natural frequency must each start"
                + " before they end.");
      }
    }
  }

  /** A value is contaminated by what lies within this many of its wavelet's standard deviations. */
  private static final double WIDTHS = 2;

  @Override
  public Data apply(Evoked input, Settings settings, Context context) {
    TimeAxis times = input.times();
    requireEnough(times, settings);
    Evoked region = input.pick(input.montage().region(settings.roi()));
    TimeFrequency result = transform(region, settings, context);
    double[][] change =
        result.decibels(result.power(), settings.baselineFromMs(), settings.baselineToMs());
    double[][] induced =
        result.decibels(result.induced(), settings.baselineFromMs(), settings.baselineToMs());
    double[] sums =
        Arrays.stream(change)
            .mapToDouble(row -> result.mean(row, settings.naturalFromMs(), settings.naturalToMs()))
            .toArray();
    int best = Vectors.argMax(sums, 0, sums.length);
    double naturalHz = sums[best] > 0 ? result.frequenciesHz()[best] : Double.NaN;
    int first = region.firstValidOfAll(region.montage().goodEeg());
    String[][] marks =
        Arrays.stream(result.frequenciesHz())
            .mapToObj(
                hz ->
                    Arrays.stream(result.timesMs())
                        .mapToObj(
                            ms ->
                                mark(
                                    ms,
                                    WIDTHS * Morlet.widthMs(hz, settings.cycles()),
                                    times,
                                    first))
                        .toArray(String[]::new))
            .toArray(String[][]::new);
    context.attach(
        new Measurement(
            "time-frequency",
            "Time and frequency",
            List.of(
                "frequency_hz",
                "time_ms",
                "power_uv2",
                "evoked_uv2",
                "change_db",
                "induced_change_db",
                "itc",
                "contaminated"),
            rows(result, change, induced, marks),
            Map.of("naturalFrequencyHz", naturalHz),
            Stream.of(
                    figure("Change in power", " dB", change, result, marks),
                    figure("Evoked power", " µV²", result.evoked(), result, marks),
                    figure("Change in induced power", " dB", induced, result, marks),
                    figure("Inter-trial coherence", "", result.coherence(), result, marks))
                .flatMap(Optional::stream)
                .toList(),
            "Means over "
                + (settings.roi().isEmpty()
                    ? "all good channels"
                    : Words.list(region.montage().names()))
                + ". Red is more and blue is less, up to the value in each title. In the grey"
                + " regions the wavelet reaches the end of the trial or the bridge over the pulse. "
                + (Double.isNaN(naturalHz)
                    ? "The power rises at no frequency."
                    : "The natural frequency is "
                        + Numbers.brief(naturalHz)
                        + " Hz"
                        + (best == 0 || best == sums.length - 1
                            ? ", but that is the end of the range, so the true one may lie beyond."
                            : "."))));
    return input;
  }

  /**
   * Steps after the average have cleaned only the average, so each trial is taken as that plus its
   * own deviation.
   */
  private static TimeFrequency transform(Evoked region, Settings settings, Context context) {
    Optional<Epochs> trials = region.trials().filter(own -> own.times().equals(region.times()));
    double[][] correction =
        trials.isPresent()
            ? Matrices.addScaled(
                region.samples(), -1, trials.get().average(context.isolated()).samples())
            : region.samples();
    return TimeFrequency.of(
        k -> {
          double[][] trial =
              trials.isPresent()
                  ? Matrices.addScaled(trials.get().trial(k), 1, correction)
                  : region.samples();
          IntStream.range(0, trial.length).forEach(c -> region.bridge(c, trial[c]));
          return trial;
        },
        trials.map(Epochs::size).orElse(1),
        region.times(),
        settings,
        context);
  }

  private static void requireEnough(TimeAxis times, Settings settings) {
    if (2 * settings.highHz() >= times.rateHz()
        || times.position(settings.baselineFromMs()) <= -1) {
      throw new InputException(
          "Time-frequency needs a rate above "
              + Numbers.brief(2 * settings.highHz())
              + " Hz and trials from "
              + Numbers.brief(settings.baselineFromMs())
              + " ms on, but these have "
              + Numbers.brief(times.rateHz())
              + " Hz and cover "
              + Words.span(times.startMs(), times.endMs())
              + ". Change time-frequency.highHz or its baseline.");
    }
  }

  private static List<List<Object>> rows(
      TimeFrequency result, double[][] change, double[][] induced, String[][] marks) {
    List<List<Object>> rows = new ArrayList<>();
    for (int f = 0; f < marks.length; f++) {
      for (int i = 0; i < marks[f].length; i++) {
        rows.add(
            List.of(
                result.frequenciesHz()[f],
                result.timesMs()[i],
                result.power()[f][i],
                result.evoked()[f][i],
                change[f][i],
                induced[f][i],
                result.coherence()[f][i],
                marks[f][i]));
      }
    }
    return rows;
  }

  private static String mark(double ms, double reachMs, TimeAxis times, int firstValid) {
    if (ms - reachMs < times.startMs() || ms + reachMs > times.endMs()) {
      return "edge";
    }
    return firstValid > times.from(0) && ms + reachMs > 0 && ms - reachMs < times.timeMs(firstValid)
        ? "pulse"
        : "no";
  }

  /** Empty if there are no values, as for the coherence of one trial. */
  private static Optional<Figure> figure(
      String title, String unit, double[][] values, TimeFrequency result, String[][] marks) {
    int columns = result.timesMs().length;
    double limit =
        IntStream.range(0, values.length * columns)
            .filter(k -> !marks[k / columns][k % columns].equals("edge"))
            .mapToDouble(k -> Math.abs(values[k / columns][k % columns]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    int[] rgb =
        IntStream.range(0, values.length * columns)
            .map(
                k -> {
                  int f = values.length - 1 - k / columns;
                  return Palette.mix(
                      Palette.diverging(values[f][k % columns] / limit),
                      Palette.MUTED,
                      marks[f][k % columns].equals("no") ? 0 : 0.3);
                })
            .toArray();
    double[] hz = result.frequenciesHz();
    double halfHz = hz.length > 1 ? (hz[1] - hz[0]) / 2 : 0.5;
    return limit > 0
        ? Optional.of(
            new LinePlot(
                    title + ", to " + Numbers.format(limit, limit > 100 ? 0 : 2) + unit,
                    Axis.of(
                        "Time from the pulse (ms)",
                        result.timesMs()[0],
                        result.timesMs()[columns - 1]),
                    Axis.of("Frequency (Hz)", hz[0] - halfHz, hz[hz.length - 1] + halfHz))
                .image(rgb, columns)
                .colorBar(
                    Axis.of(unit.strip(), unit.equals(" dB") ? -limit : 0, limit),
                    value -> Palette.diverging(value / limit))
                .linked(1))
        : Optional.empty();
  }

  @Override
  public String describe(Settings settings) {
    return "Trials were convolved with Morlet wavelets of "
        + Numbers.brief(settings.cycles())
        + " cycles at "
        + Numbers.brief(settings.lowHz())
        + " to "
        + Numbers.brief(settings.highHz())
        + " Hz. Power was averaged over trials and channels, and given in dB against "
        + Words.span(settings.baselineFromMs(), settings.baselineToMs())
        + ". The natural frequency is that with the largest mean change at "
        + Words.span(settings.naturalFromMs(), settings.naturalToMs())
        + ".";
  }

  @Override
  public List<Citation> citations() {
    return List.of(
        new Citation(
            "Rosanova et al. 2009",
            "Natural frequencies of human corticothalamic circuits. Journal of Neuroscience.",
            "10.1523/JNEUROSCI.0445-09.2009"));
  }
}
