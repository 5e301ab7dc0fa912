package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Evoked;

/**
 * What a decay step attaches to its {@link Context}, for reports and views. Both are averages, even
 * where single trials were fitted.
 *
 * @param remover the id of the decay model
 * @param before the input of the step
 * @param artifact what was subtracted, which is zero before each channel's first valid sample
 */
public record DecayRemoval(String remover, Evoked before, Evoked artifact) {}
