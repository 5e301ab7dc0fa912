package org.pulsebench.core.plugin;

/**
 * What a step attaches when it has fitted each condition's artifact by itself, as it must if they
 * differ. The errors of the fits then do not cancel between conditions, and the uncertainty of its
 * {@link DecayRemoval} is that of their difference.
 *
 * @since 0.2
 */
public record SeparateFits() {}
