package org.pulsebench.core.data;

/**
 * Changes one trial in place. It runs at every reading and on several threads at once, so it must
 * give the same result each time, and keep no array that it is given.
 *
 * @since 0.3
 */
@FunctionalInterface
public interface TrialOperator {
  /**
   * Changes a trial.
   *
   * @param number the trial's number, from 1; 0 for the mean of the trials, which only the operator
   *     of a linear step gets
   * @param trial µV, channels × samples
   */
  void apply(int number, double[][] trial);
}
