package org.pulsebench.auto;

import java.util.Map;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.FittedStep;

/** Marks the channels that a step has found to be bad. */
final class ChannelFaults {
  private ChannelFaults() {}

  /** Takes the faults by the channels' indices. */
  static FittedStep.Fit marking(Map<Integer, String> faults) {
    return trials -> {
      Montage montage = trials.montage();
      for (int c : faults.keySet()) {
        montage = montage.with(c, montage.get(c).withFault(faults.getOrDefault(c, "")));
      }
      return faults.isEmpty() ? trials : trials.withMontage(montage);
    };
  }
}
