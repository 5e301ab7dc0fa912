package org.pulsebench.core.plugin;

/**
 * A model of the decay artifact, on the extension point {@code org.pulsebench.core.decayModels}.
 * Users call it a remover. It only fits: the platform subtracts and plots.
 */
public interface DecayModel<S extends Record> extends Plugin<S> {
  /** Fits the artifact in an average or in one trial. It may run on several threads at once. */
  DecayFit fit(DecayInput input, S settings, Context context);
}
