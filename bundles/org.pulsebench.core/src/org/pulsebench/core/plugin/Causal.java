package org.pulsebench.core.plugin;

/**
 * A step that returns epochs attaches this to say that, on this input, no trial's result depended
 * on a later trial. A job that needs the result for the first n trials may then reuse it.
 *
 * @param fewestTrials the smallest n, of the step's input, for which that holds
 */
public record Causal(int fewestTrials) {}
