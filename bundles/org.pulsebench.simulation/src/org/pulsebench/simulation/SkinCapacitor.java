package org.pulsebench.simulation;

/**
 * Freche's model of one electrode: charge that spreads through the skin by the two-dimensional
 * cable equation, averaged over the electrode's disc. Lengths are in the unit that charge diffuses
 * in 1 ms.
 *
 * @param radius the electrode's radius, b
 * @param spreadMs the width of the initial Gaussian, σ, as the time that it would take to form
 * @param offset how far that Gaussian lies from the electrode's centre, μ
 */
record SkinCapacitor(double radius, double spreadMs, double offset) {
  /** The skin's own leak, which is slow beside the spreading. */
  private static final double LEAK_MS = 1000;

  /**
   * The voltage against ground for a unit charge. It falls as 1/t; a difference of two, as 1/t².
   */
  double voltage(double timeMs) {
    double width = 4 * (timeMs + spreadMs);
    double disc = radius * radius / width;
    double shift = offset * offset / width;
    // The Gaussian's share within the disc is a non-central χ² probability: a Poisson mixture.
    double weight = Math.exp(-shift);
    double term = Math.exp(-disc);
    double inside = -Math.expm1(-disc);
    double share = 0;
    for (int k = 1; k <= shift || weight * inside > 1e-15 * share; k++) {
      share += weight * inside;
      weight *= shift / k;
      term *= disc / k;
      inside -= term;
    }
    return share / (Math.PI * radius * radius) * Math.exp(-timeMs / LEAK_MS);
  }
}
