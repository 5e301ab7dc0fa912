package org.pulsebench.core.review;

import java.util.List;
import org.pulsebench.core.plugin.Components;

/**
 * What the step that subtracts components attaches, so that a person's choice can find them again.
 *
 * @param number which ICA of the pipeline, from 1
 * @param classified the components with the classifier's verdicts
 * @param removed the same with the verdicts that were carried out
 * @since 0.2
 */
public record IcaRound(int number, Components classified, Components removed) {
  /**
   * What a job attaches when it cleans some of the trials anew. They have components of their own,
   * and those whose maps are like one that a person chose get its verdict.
   *
   * @param rounds the rounds of ICA on all trials
   */
  public record OfAllTrials(List<IcaRound> rounds) {}
}
