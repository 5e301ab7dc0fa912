package org.pulsebench.steps.pulses;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Corrects for an amplifier whose EEG comes later than its triggers. */
public final class DelayStep implements Step<Recording, DelayStep.Settings> {
  /** The default changes nothing. */
  public record Settings(
      @Setting(
              label = "Trigger delay",
              unit = "samples",
              initial = "0",
              min = -100_000,
              max = 100_000,
              help =
                  "How much later than a trigger its stimulus shows in the EEG; 6 for g.HIamp at"
                      + " 2,400 Hz.",
              role = Role.SHIFT_SAMPLES)
          int triggerDelay) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL;
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    TrialLog log = input.trialLog();
    return input.withTrialLog(
        new TrialLog(
            log.onsets().stream().map(onset -> onset + settings.triggerDelay()).toList(),
            log.rejected()));
  }

  @Override
  public String describe(Settings settings) {
    return settings.triggerDelay() == 0
        ? "No trigger delay was corrected."
        : "They were moved by "
            + Words.count(settings.triggerDelay(), "sample")
            + " for the amplifier's delay.";
  }
}
