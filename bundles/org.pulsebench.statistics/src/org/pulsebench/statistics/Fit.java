package org.pulsebench.statistics;

import java.util.List;
import java.util.Optional;

/**
 * A fitted model.
 *
 * @param method what was done, in words for a paper
 * @param coefficients those of the design's columns; a correlation has none
 * @param fitted what the fixed effects predict for each observation
 */
record Fit(
    String title,
    String method,
    List<Estimate> estimates,
    Optional<Coefficients> coefficients,
    double[] observed,
    double[] fitted,
    boolean isSingular,
    boolean hasConverged) {
  /** One that was computed directly, without a search that could fail. */
  Fit(
      String title,
      String method,
      List<Estimate> estimates,
      Optional<Coefficients> coefficients,
      double[] observed,
      double[] fitted) {
    this(title, method, estimates, coefficients, observed, fitted, false, true);
  }
}
