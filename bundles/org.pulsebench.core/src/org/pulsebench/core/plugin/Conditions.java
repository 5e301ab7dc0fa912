package org.pulsebench.core.plugin;

import java.util.List;
import java.util.Map;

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
}
