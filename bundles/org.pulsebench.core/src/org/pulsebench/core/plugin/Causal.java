package org.pulsebench.core.plugin;

/**
 * A step that returns epochs attaches this to say that, on this input, no trial's result depended
 * on a later trial. It counts only for a step that declares no traits.
 *
 * @param fewestTrials the smallest n, of the step's input, for which that holds
 * @deprecated return {@link Traits#CAUSAL} or {@link Traits#PER_TRIAL} from {@link Step#traits}
 */
@Deprecated(since = "0.3")
public record Causal(int fewestTrials) {}
