package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Data;

/**
 * One step of a pipeline, on the extension point {@code org.pulsebench.core.steps}.
 *
 * @param <I> the data that it takes; {@code TimeLocked} for epochs and averages alike
 */
public interface Step<I extends Data, S extends Record> extends Plugin<S> {
  /** Returns the new data; throws an {@code InputException} if the input is of no use. */
  Data apply(I input, S settings, Context context);
}
