package org.pulsebench.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Measurement;
import org.pulsebench.signal.Resampler;

/** Measures PCIst on the good channels of an average. */
public final class PcistStep implements Measure<PcistStep.Settings> {
  /** The defaults are those of Comolatti et al. for TMS. Each range is without its last sample. */
  public record Settings(
      @Setting(
              label = "Baseline from",
              unit = "ms",
              initial = "-400",
              max = 0,
              role = Role.NEEDED_START_MS,
              help = "The start of the baseline.")
          double baselineFromMs,
      @Setting(
              label = "Baseline to",
              unit = "ms",
              initial = "-50",
              max = 0,
              help = "The end of the baseline.")
          double baselineToMs,
      @Setting(
              label = "From",
              unit = "ms",
              initial = "0",
              min = 0,
              help = "The start of the response.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "300",
              min = 0,
              role = Role.NEEDED_END_MS,
              help = "The end of the response.")
          double toMs,
      @Setting(
              label = "Variance",
              initial = "0.99",
              min = 0.01,
              max = 1,
              help = "The share of the response's variance that the components must explain.")
          double variance,
      @Setting(
              label = "Signal to noise",
              initial = "1.1",
              min = 0,
              help = "A component counts if its RMS exceeds that of its baseline by this factor.")
          double snr,
      @Setting(
              label = "Baseline weight",
              initial = "1.2",
              min = 0,
              help = "The weight of the baseline's transitions.")
          double baselineWeight,
      @Setting(
              label = "Levels",
              initial = "100",
              min = 2,
              max = 1000,
              help = "The number of thresholds that are tried.")
          int levels,
      @Setting(
              label = "Highest rate",
              unit = "Hz",
              initial = "1000",
              min = 100,
              max = 5000,
              help = "A faster average is resampled to this, since the index depends on the rate.")
          double highestRateHz) {
    /** Checks the order. */
    public Settings {
      if (baselineFromMs >= baselineToMs || fromMs >= toMs) {
        throw new IllegalArgumentException(
            "The baseline and the response must each start before they end.");
      }
    }
  }

  private static final int FEWEST_SAMPLES = 5;

  @Override
  public Data apply(Evoked input, Settings settings, Context context) {
    TimeAxis times = input.times();
    if (times.position(settings.baselineFromMs()) <= -1
        || times.position(settings.toMs()) > times.count()) {
      throw new InputException(
          "PCIst needs "
              + Words.span(settings.baselineFromMs(), settings.toMs())
              + ", but the trials cover "
              + Words.span(times.startMs(), times.endMs())
              + ". Give longer ones, or change pcist.baselineFromMs and pcist.toMs.");
    }
    Evoked good = input.pick(input.montage().goodEeg());
    List<Pcist.Component> components =
        Pcist.of(
            cut(good, settings.baselineFromMs(), settings.baselineToMs(), settings),
            cut(good, settings.fromMs(), settings.toMs(), settings),
            settings);
    double index = components.stream().mapToDouble(Pcist.Component::complexity).sum();
    context.attach(
        new Measurement(
            "pcist",
            "Complexity",
            List.of("component", "variance_share", "snr", "complexity"),
            IntStream.range(0, components.size())
                .mapToObj(
                    k ->
                        List.<Object>of(
                            k + 1,
                            components.get(k).share(),
                            components.get(k).snr(),
                            components.get(k).complexity()))
                .toList(),
            Map.of("pcist", index),
            List.of(),
            "PCIst is "
                + Numbers.format(index, 1)
                + ", the sum over "
                + Words.count(components.size(), "component")
                + ". It grows with the number of trials and with any artifact that is left, so"
                + " compare only results that were made alike."));
    return input;
  }

  private static double[][] cut(Evoked evoked, double fromMs, double toMs, Settings settings) {
    TimeAxis times = evoked.times();
    int from = times.from(fromMs);
    double step = Math.max(1, times.rateHz() / settings.highestRateHz());
    int count = (int) Math.round((times.from(toMs) - from) / step);
    if (count < FEWEST_SAMPLES) {
      throw new InputException(
          "PCIst has only "
              + Words.count(count, "sample")
              + " at "
              + Words.span(fromMs, toMs)
              + ". Widen that range.");
    }
    Resampler resampler = new Resampler(from, step, count);
    return IntStream.range(0, evoked.montage().size())
        .mapToObj(c -> evoked.bridge(c, evoked.trace(c)))
        .map(
            trace ->
                step > 1.001
                    ? resampler.apply(trace)
                    : Arrays.copyOfRange(trace, from, from + count))
        .toArray(double[][]::new);
  }

  @Override
  public String describe(Settings settings) {
    return "PCIst was computed at no more than "
        + Numbers.brief(settings.highestRateHz())
        + " Hz, from a baseline of "
        + Words.span(settings.baselineFromMs(), settings.baselineToMs())
        + " and a response of "
        + Words.span(settings.fromMs(), settings.toMs())
        + ".";
  }

  @Override
  public List<Citation> citations() {
    return List.of(
        new Citation(
            "Comolatti et al. 2019",
            "A fast and general method to empirically estimate the complexity of brain responses to"
                + " transcranial and intracranial stimulations. Brain Stimulation.",
            "10.1016/j.brs.2019.05.013"));
  }
}
