package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Data;

/**
 * One step of a pipeline, on the extension point {@code org.pulsebench.core.steps}.
 *
 * @param <I> the data that it takes; {@code TimeLocked} for epochs and averages alike
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Step<I extends Data, S extends Record> extends Plugin<S> {
  /**
   * Does the step's work.
   *
   * @param input the result of the step before, which stays as it is
   * @param settings the user's values, already checked
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @return the new data
   * @throws org.pulsebench.core.InputException if the input is of no use
   */
  Data apply(I input, S settings, Context context);

  /**
   * Declares what the step does. The default is always safe: it only costs time, as when a live
   * recording has to clean all trials again for each pulse.
   *
   * @param settings the user's values, already checked
   * @return what holds for any input with these settings
   * @since 0.3
   */
  default Traits traits(S settings) {
    return Traits.UNDECLARED;
  }
}
