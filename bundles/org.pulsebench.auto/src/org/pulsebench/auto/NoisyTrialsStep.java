package org.pulsebench.auto;

import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Rejects the trials that would add more noise to the average than they take away. */
public final class NoisyTrialsStep implements FittedStep<NoisyTrialsStep.Settings> {
  /**
   * A trial does harm from twice the mean power on; the default leaves room for bursts of alpha.
   */
  public record Settings(
      @Setting(
              label = "Threshold",
              initial = "5",
              min = 1,
              help =
                  "A trial goes if its deviation from the median trial has this many times the"
                      + " median power.")
          double threshold) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.onlyRejecting();
  }

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    Optional<BinnedTrials> binned = BinnedTrials.of(input, 1, context);
    double[] powers =
        binned.map(all -> BinnedTrials.powers(all.deviations())).orElse(new double[0]);
    // In data without noise, rounding must not decide.
    double typical = Math.max(0.01, Vectors.median(powers));
    Map<Integer, Double> ratios = new ConcurrentHashMap<>();
    IntStream.range(0, powers.length)
        .forEach(k -> ratios.put(input.number(k), powers[k] / typical));
    Function<Epochs, Map<Integer, String>> judge =
        trials -> {
          Map<Integer, String> found = new TreeMap<>();
          for (int k = 0; binned.isPresent() && k < trials.size(); k++) {
            int index = k;
            double ratio =
                ratios.computeIfAbsent(
                    trials.number(k),
                    number ->
                        BinnedTrials.powers(
                                new double[][][] {binned.get().deviationOf(trials.trial(index))})[0]
                            / typical);
            if (ratio > settings.threshold()) {
              found.put(
                  trials.number(k),
                  "deviates "
                      + Numbers.format(Math.sqrt(ratio), 1)
                      + " times as much as the typical trial");
            }
          }
          return found;
        };
    Map<Integer, String> reasons = judge.apply(input);
    if (!reasons.isEmpty()) {
      context.report(
          FindingCode.TRIALS_REJECTED
              .of(
                  "Rejected "
                      + Words.list("trial", reasons.keySet())
                      + " for deviating far more than the others, as after a movement.")
              .inTrials(reasons.keySet()));
    }
    context.note("This rejected " + Words.count(reasons.size(), "trial") + ".");
    return trials -> trials.reject(judge.apply(trials));
  }

  @Override
  public String describe(Settings settings) {
    return "Trials were rejected if their deviation from the median trial had more than "
        + Numbers.brief(settings.threshold())
        + " times the median power.";
  }
}
