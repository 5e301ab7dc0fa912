package org.pulsebench.core.plugin;

/**
 * The settings of a job that belong to none of its steps, on the extension point {@code
 * org.pulsebench.core.jobSettings}. Users change them with {@code --set}, and a pipeline file
 * stores them.
 *
 * @param <S> the settings, a record whose components have a {@code @Setting}
 * @since 0.3
 */
public interface JobSettings<S extends Record> extends Plugin<S> {
  /** {@return the id of the command whose settings they are} */
  String command();
}
