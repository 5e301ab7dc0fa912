package org.pulsebench.steps.screen;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Marks channels bad by the z-score of their log power against the common average. */
public final class NoisyStep implements Step<Recording, NoisyStep.Settings> {
  /** The defaults are Schreiner's, with the robust score added. */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "6",
              min = 1,
              help = "A channel with a larger z-score is bad.")
          double threshold,
      @Setting(
              label = "Robust",
              initial = "true",
              help =
                  "Also scores by median and MAD. A plain z-score cannot reach 6 below 38 channels,"
                      + " and bad channels mask each other in it.")
          boolean robust,
      @Setting(
              label = "Low edge",
              unit = "Hz",
              initial = "0.5",
              min = 0.01,
              max = 10,
              help = "The lower edge of the band whose power counts.")
          double lowHz,
      @Setting(
              label = "High edge",
              unit = "Hz",
              initial = "30",
              min = 11,
              max = 1000,
              help = "Its upper edge.")
          double highHz) {}

  /** In a very even cap the MAD is so small that twice the usual power would be an outlier. */
  private static final double SMALLEST_SPREAD = 0.35;

  private static final int FEWEST = 5;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    int[] channels = input.montage().goodEeg();
    float[][] slow =
        channels.length < FEWEST
            ? new float[1][0]
            : SlowSignals.of(input, channels, settings.lowHz(), settings.highHz(), context);
    if (slow[0].length < FEWEST) {
      context.note(
          "The recording had too few channels or samples for this step, which was skipped.");
      return input;
    }
    Set<Integer> bad = new TreeSet<>();
    // A wild channel is in the average that the others are measured against, so the search is
    // repeated without it.
    int before = -1;
    while (bad.size() > before && 4 * bad.size() < channels.length) {
      before = settings.robust() ? bad.size() : channels.length;
      bad.addAll(outliers(logPowers(slow, bad), settings));
    }
    Montage montage = input.montage();
    for (int k : bad) {
      montage =
          montage.with(
              channels[k],
              montage.get(channels[k]).withFault("has far more power than the others"));
    }
    if (!bad.isEmpty()) {
      List<String> names = montage.pick(bad.stream().mapToInt(k -> channels[k]).toArray()).names();
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of(
                  "Left out "
                      + Words.list("channel", names)
                      + " for having far more power than the others.")
              .onChannels(names));
    }
    return input.withMontage(montage);
  }

  private static double[] logPowers(float[][] slow, Set<Integer> bad) {
    double[] average = new double[slow[0].length];
    for (int c = 0; c < slow.length; c++) {
      double weight = bad.contains(c) ? 0 : 1.0 / (slow.length - bad.size());
      for (int i = 0; i < average.length; i++) {
        average[i] += weight * slow[c][i];
      }
    }
    double[] powers = new double[slow.length];
    for (int c = 0; c < slow.length; c++) {
      for (int i = 0; i < average.length; i++) {
        powers[c] += (slow[c][i] - average[i]) * (slow[c][i] - average[i]);
      }
      powers[c] = bad.contains(c) || powers[c] == 0 ? Double.NaN : Math.log(powers[c]);
    }
    return powers;
  }

  private static List<Integer> outliers(double[] values, Settings settings) {
    double[] known = Arrays.stream(values).filter(Double::isFinite).toArray();
    double mean = Vectors.mean(known, 0, known.length);
    double sd = Vectors.standardDeviation(known);
    double median = Vectors.median(known);
    double spread = Math.max(SMALLEST_SPREAD, 1.4826 * Vectors.medianDeviation(known));
    double limit =
        Math.min(
            mean + settings.threshold() * sd,
            settings.robust() ? median + settings.threshold() * spread : Double.POSITIVE_INFINITY);
    return IntStream.range(0, values.length).filter(c -> values[c] > limit).boxed().toList();
  }

  @Override
  public String describe(Settings settings) {
    return "Channels were left out if the "
        + (settings.robust() ? "plain or the robust " : "")
        + "z-score of their log power at "
        + Numbers.brief(settings.lowHz())
        + "–"
        + Numbers.brief(settings.highHz())
        + " Hz, against the common average, exceeded "
        + Numbers.brief(settings.threshold())
        + ".";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.SCHREINER_2024);
  }
}
