package org.pulsebench.decay.classic;

import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.settings.Setting;

/** Finds no artifact. */
public final class NoModel implements DecayModel<NoModel.Settings> {
  /** The pulse itself is still bridged, as with any remover. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "1.5",
              min = 0,
              help = "The time from which samples count as data.")
          double startMs) {}

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    DecayFit fit = new DecayFit(input);
    for (int channel = 0; channel < input.montage().size(); channel++) {
      fit.set(
          channel,
          input.firstUsable(channel, settings.startMs()),
          new double[input.times().count()]);
    }
    return fit;
  }

  @Override
  public String describe(Settings settings) {
    return "The remover \"none\" was chosen, whose fit is zero: any decay remains.";
  }
}
