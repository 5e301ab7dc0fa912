package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TrialOperator;

/**
 * A step that learns from all trials, and then treats each by itself. During a recording, its last
 * fit cleans the newest trial at once, while the next is made in the background.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 * @since 0.3
 */
public interface FittedStep<S extends Record> extends Step<Epochs, S> {
  /** What the step has learnt. */
  @FunctionalInterface
  interface Fit {
    /** Changes nothing. */
    Fit NONE = trials -> trials;

    /**
     * {@return a fit that passes each trial through an operator}
     *
     * @param operator also gets trials that were not fitted
     */
    static Fit of(TrialOperator operator) {
      return trials -> trials.map(operator);
    }

    /**
     * Applies the fit. It should read no more than the trials that it has not seen.
     *
     * @param trials those that were fitted, perhaps with some more or fewer, with the same good
     *     channels and times
     * @return the changed trials
     */
    Epochs applyTo(Epochs trials);
  }

  /**
   * Learns from the trials, and tells the context what it has found.
   *
   * @param input the result of the step before
   * @param settings the user's values, already checked
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @return the fit
   * @throws org.pulsebench.core.InputException if the input is of no use
   */
  Fit fit(Epochs input, S settings, Context context);

  @Override
  default Data apply(Epochs input, S settings, Context context) {
    return fit(input, settings, context).applyTo(input);
  }

  @Override
  default Traits traits(S settings) {
    return Traits.ALL_TRIALS;
  }
}
