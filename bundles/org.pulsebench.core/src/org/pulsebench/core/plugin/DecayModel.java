package org.pulsebench.core.plugin;

/**
 * A model of the decay artifact, on the extension point {@code org.pulsebench.core.decayModels}.
 * Users call it a remover. It only fits: the platform subtracts and plots.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface DecayModel<S extends Record> extends Plugin<S> {
  /**
   * Fits the artifact in an average or in one trial. It may run on several threads at once.
   *
   * @param input the samples, with their times and channels
   * @param settings the user's values, already checked
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @return the artifact of each channel that could be fitted
   */
  DecayFit fit(DecayInput input, S settings, Context context);
}
