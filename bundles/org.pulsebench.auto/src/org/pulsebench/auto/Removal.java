package org.pulsebench.auto;

import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TrialOperator;
import org.pulsebench.core.plugin.FittedStep;

/**
 * An artifact's removal, after which each channel holds data from its sample in {@code firstValid}
 * on.
 */
record Removal(int[] firstValid, TrialOperator operator) implements FittedStep.Fit {
  @Override
  public Epochs applyTo(Epochs trials) {
    return trials.withFirstValid(firstValid).map(operator);
  }
}
