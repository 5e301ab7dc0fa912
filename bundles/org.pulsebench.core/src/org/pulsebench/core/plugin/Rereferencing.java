package org.pulsebench.core.plugin;

import org.pulsebench.core.data.TimeLocked;

/**
 * What a step that changes the reference attaches to its {@link Context}.
 *
 * @param before the data with the reference that it had
 */
public record Rereferencing(TimeLocked before) {}
