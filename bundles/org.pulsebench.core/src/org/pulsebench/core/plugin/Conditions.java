package org.pulsebench.core.plugin;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.text.Words;

/**
 * What the step that finds the stimuli attaches if they belong to several conditions. All trials
 * are then cleaned together, and each condition is averaged apart.
 *
 * @param labels the conditions as the user named them, in that order
 * @param byTrial the label of each trial, by its number from 1
 * @since 0.2
 */
public record Conditions(List<String> labels, Map<Integer, String> byTrial) {
  /**
   * Copies the collections.
   *
   * @param labels the conditions, in order
   * @param byTrial the label of each trial
   */
  public Conditions {
    labels = List.copyOf(labels);
    byTrial = Map.copyOf(byTrial);
  }

  /**
   * {@return the trials of one condition, with those of the others rejected}
   *
   * @param trials those of all conditions
   * @param label one of the {@link #labels}
   */
  public Epochs select(Epochs trials, String label) {
    Map<Integer, String> others = new TreeMap<>(byTrial);
    others.values().removeIf(label::equals);
    others.replaceAll((number, other) -> "belongs to the condition " + Words.quote(other));
    return trials.reject(others);
  }
}
