package org.pulsebench.core.plugin;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;

/**
 * What a step attaches when it makes one trial of each pair or train of pulses. The earlier pulses
 * are listed as rejected, so that all keep their numbers, but they are no loss.
 *
 * @param numbers of the pulses, from 1, that are not the last of their pair or train
 * @since 0.2
 */
public record EarlierPulses(Set<Integer> numbers) {
  /** Copies the set, in order. */
  public EarlierPulses {
    numbers = Collections.unmodifiableSet(new TreeSet<>(numbers));
  }
}
