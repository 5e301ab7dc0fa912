package org.pulsebench.core.plugin;

/**
 * A publication.
 *
 * @param authorYear how a sentence refers to it, such as "Freche et al. 2018"
 * @param reference its title and journal
 * @param doi without a prefix; empty if it has none
 */
public record Citation(String authorYear, String reference, String doi) {}
