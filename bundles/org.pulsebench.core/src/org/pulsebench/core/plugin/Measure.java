package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.settings.Role;

/**
 * A step that measures an average and returns it unchanged. Users add it to any pipeline with
 * {@code --measures}. It attaches its result as a {@code Measurement} of the report bundle. If it
 * needs longer trials, it says so through the roles {@link Role#NEEDED_START_MS} and {@link
 * Role#NEEDED_END_MS}.
 *
 * @param <S> its settings
 * @since 0.2
 */
public interface Measure<S extends Record> extends Step<Evoked, S> {}
