package org.pulsebench.core.plugin;

import java.util.Map;

/**
 * What a step attaches when it has fitted the mean artifact and scaled it to each trial. An error
 * of that fit cancels between two conditions only as far as their artifacts are equally large.
 *
 * @param byTrial each trial's artifact as a multiple of the mean one, by its number from 1
 * @since 0.2
 */
public record ArtifactSizes(Map<Integer, Double> byTrial) {}
