package org.pulsebench.cleaning.adaptive;

import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Rejects the trials that would add more noise to the average than they take away. */
public final class NoisyTrialsStep implements Step<Epochs, NoisyTrialsStep.Settings> {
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
  public Data apply(Epochs input, Settings settings, Context context) {
    double[] powers =
        BinnedTrials.of(input, 1, context)
            .map(binned -> BinnedTrials.powers(binned.deviations()))
            .orElse(new double[0]);
    // In data without noise, rounding must not decide.
    double typical = Math.max(0.01, Vectors.median(powers));
    Map<Integer, String> reasons = new TreeMap<>();
    for (int k = 0; k < powers.length; k++) {
      if (powers[k] > settings.threshold() * typical) {
        reasons.put(
            input.number(k),
            "deviates "
                + Numbers.format(Math.sqrt(powers[k] / typical), 1)
                + " times as much as the typical trial");
      }
    }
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
    return input.reject(reasons);
  }

  @Override
  public String describe(Settings settings) {
    return "Trials were rejected if their deviation from the median trial had more than "
        + Numbers.brief(settings.threshold())
        + " times the median power.";
  }
}
