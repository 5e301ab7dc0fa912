package org.pulsebench.core.plugin;

/**
 * What a step attaches when it has removed the mains.
 *
 * @param fromAverage whether it worked on the average, so that the trials behind it still hold the
 *     mains
 * @since 0.2
 */
public record MainsRemoval(boolean fromAverage) {}
