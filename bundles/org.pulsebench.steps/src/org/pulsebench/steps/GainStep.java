package org.pulsebench.steps;

import java.util.Arrays;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Vectors;

/** Takes out the gain of a preamplifier that the file does not account for. */
public final class GainStep implements Step<Recording, GainStep.Settings> {
  /** The default changes nothing. */
  public record Settings(
      @Setting(
              label = "Gain",
              role = Role.OF_RECORDING,
              initial = "1",
              min = 1e-6,
              max = 1e9,
              help = "What the EEG is divided by; 10 for g.Pangolin.")
          double gain) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    int[] eeg = input.montage().eeg();
    return settings.gain() == 1
        ? input
        : input.mapLazily(
            block -> {
              Arrays.stream(eeg).forEach(c -> Vectors.scale(block[c], 1 / settings.gain()));
              return block;
            });
  }

  @Override
  public String describe(Settings settings) {
    return settings.gain() == 1
        ? "No gain was removed."
        : "The EEG was divided by a gain of " + Numbers.precise(settings.gain()) + ".";
  }
}
