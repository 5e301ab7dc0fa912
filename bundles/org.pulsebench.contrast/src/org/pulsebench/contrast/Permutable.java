package org.pulsebench.contrast;

import java.util.List;

/**
 * The data of a cluster test, each observation with its channels end to end. A permutation is a
 * choice of observations: those of the first group, or those that keep their sign.
 */
interface Permutable {
  int size();

  /** How many the observed choice has: all of them if signs are flipped. */
  int inFirst();

  default boolean flipsSigns() {
    return inFirst() == size();
  }

  int degreesOfFreedom();

  /** The difference, or the slope. */
  double estimate(int sample);

  double standardError(int sample);

  /** The standard deviation of an observation about the model. */
  double deviation(int sample);

  /** For each choice, t where its size exceeds a threshold, and zero elsewhere. */
  float[][] beyond(double threshold, List<int[]> choices);
}
