package org.pulsebench.simulation;

/** One part of a simulated recording. Any range can be asked for, in any order. */
@FunctionalInterface
interface Source {
  /**
   * Adds its part to samples, channels × any number, whose first is the recording's sample {@code
   * from}.
   */
  void addTo(double[][] samples, long from);
}
