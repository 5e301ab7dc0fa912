package org.pulsebench.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Marks channels bad whose own noise is far above the EEG, as that of a loose electrode is. */
public final class NoisyElectrodesStep implements FittedStep<NoisyElectrodesStep.Settings> {
  /**
   * Below the default, a channel's noise harms the average less than estimating it from the others
   * would.
   */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "2.5",
              min = 1,
              help =
                  "A channel is bad if what the others cannot predict of it exceeds this many times"
                      + " the typical channel's whole background.")
          double threshold) {}

  private static final int FEWEST_CHANNELS = 8;

  /** Movement disturbs all channels, and must not count against any. */
  private static final double TYPICAL_TRIALS = 0.85;

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    Optional<BinnedTrials> binned = BinnedTrials.of(input, FEWEST_CHANNELS, context);
    if (binned.isEmpty()) {
      return Fit.NONE;
    }
    double[][][] deviations = binned.get().deviations();
    double[] sizes =
        Arrays.stream(deviations)
            .mapToDouble(
                trial -> Vectors.median(Arrays.stream(trial).mapToDouble(Vectors::norm).toArray()))
            .toArray();
    double usual = Vectors.quantile(sizes, TYPICAL_TRIALS);
    double[][] covariance = BinnedTrials.covariance(deviations, k -> sizes[k] <= usual);
    int count = covariance.length;
    double typical =
        Vectors.median(IntStream.range(0, count).mapToDouble(c -> covariance[c][c]).toArray());
    for (int c = 0; c < count; c++) {
      // A free common part, or the average reference would predict any channel from the others.
      covariance[c] = Arrays.stream(covariance[c]).map(value -> value + 1e3 * typical).toArray();
      covariance[c][c] += 0.02 * typical + Float.MIN_NORMAL;
    }
    double[][] precision = Matrices.invertCovariance(covariance);
    double[] noise =
        IntStream.range(0, count).mapToDouble(c -> Math.sqrt(1 / precision[c][c])).toArray();
    double limit = Math.max(settings.threshold() * Math.sqrt(typical), 4 * Vectors.median(noise));
    Map<Integer, String> faults = new TreeMap<>();
    for (int c = 0; c < count; c++) {
      if (noise[c] > limit) {
        faults.put(
            binned.get().binning().channels()[c],
            "has "
                + Numbers.format(noise[c], 0)
                + " µV of noise that the other channels do not share");
      }
    }
    List<String> names = faults.keySet().stream().map(c -> input.montage().get(c).name()).toList();
    if (!names.isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of(
                  "Marked "
                      + Words.list("channel", names)
                      + " bad, for noise like that of a loose electrode.")
              .onChannels(names));
    }
    return ChannelFaults.marking(faults);
  }

  @Override
  public String describe(Settings settings) {
    return "Channels were marked bad if the part of their noise that the others could not predict"
        + " exceeded "
        + Numbers.brief(settings.threshold())
        + " times the median channel's background.";
  }
}
