package org.pulsebench.cleaning;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Rejects trials that are far larger than the others on most channels. Blinks stay, for ICA to
 * remove.
 */
public final class OutliersStep implements Step<Epochs, OutliersStep.Settings> {
  /** It stands in for TESA's rejection by joint probability and by eye. */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "5",
              min = 1,
              help =
                  "The robust z-score of a trial's log amplitude, on its median channel, above"
                      + " which it goes.")
          double threshold) {}

  /** However even the trials are, one goes only from about 1.6 times the usual amplitude. */
  private static final double SMALLEST_SPREAD = 0.1;

  private static final double SETTLED_MS = 50;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.onlyRejecting();
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int[] good = input.montage().goodEeg();
    int[] samples =
        IntStream.range(0, input.times().count())
            .filter(i -> input.times().timeMs(i) < -5 || input.times().timeMs(i) > SETTLED_MS)
            .toArray();
    double[] sizes = new double[input.size()];
    context.forEach(
        sizes.length,
        k -> {
          double[][] trial = input.trial(k);
          sizes[k] =
              Vectors.median(
                  Arrays.stream(good)
                      .mapToDouble(
                          c -> {
                            double mean =
                                Arrays.stream(samples)
                                    .mapToDouble(i -> trial[c][i])
                                    .average()
                                    .orElse(0);
                            return 0.5
                                * Math.log(
                                    Arrays.stream(samples)
                                        .mapToDouble(
                                            i -> (trial[c][i] - mean) * (trial[c][i] - mean))
                                        .sum());
                          })
                      .toArray());
        });
    double median = Vectors.median(sizes);
    double spread = Math.max(SMALLEST_SPREAD, 1.4826 * Vectors.medianDeviation(sizes));
    Map<Integer, String> reasons = new TreeMap<>();
    IntStream.range(0, sizes.length)
        .filter(k -> sizes[k] > median + settings.threshold() * spread)
        .forEach(
            k ->
                reasons.put(
                    input.number(k),
                    "has "
                        + Numbers.format(Math.exp(sizes[k] - median), 1)
                        + " times the usual amplitude"));
    if (!reasons.isEmpty()) {
      context.report(
          FindingCode.TRIALS_REJECTED
              .of(
                  "Rejected "
                      + Words.list("trial", reasons.keySet())
                      + " for being far larger than the others.")
              .inTrials(reasons.keySet()));
    }
    return input.reject(reasons);
  }

  @Override
  public String describe(Settings settings) {
    return "Trials were rejected if the log amplitude of their median channel had a robust z-score"
        + " above "
        + Numbers.brief(settings.threshold())
        + ".";
  }
}
