package org.pulsebench.statistics;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * One row of estimates.csv. What it does not have is NaN.
 *
 * @param lower of the 95% interval
 * @param df the degrees of freedom of its statistic; infinite for a z statistic
 */
record Estimate(
    String term,
    double value,
    double se,
    double lower,
    double upper,
    double statistic,
    double df,
    double p) {
  /** With the interval and the two-sided test against zero that t gives. */
  static Estimate of(String term, double value, double se, double df) {
    // Without a generator, whose seeding would cost more than all else.
    RealDistribution t =
        df > 0 && df < 1e7 ? new TDistribution(null, df) : new NormalDistribution(null, 0, 1);
    double margin = se * t.inverseCumulativeProbability(0.975);
    return new Estimate(
        term,
        value,
        se,
        value - margin,
        value + margin,
        value / se,
        df,
        se > 0 ? 2 * t.cumulativeProbability(-Math.abs(value / se)) : Double.NaN);
  }

  static Estimate untested(String term, double value) {
    return between(term, value, Double.NaN, Double.NaN);
  }

  static Estimate between(String term, double value, double lower, double upper) {
    return new Estimate(term, value, Double.NaN, lower, upper, Double.NaN, Double.NaN, Double.NaN);
  }

  /** False for a mere description of the fit, such as a variance component. */
  boolean isTested() {
    return !Double.isNaN(se) || !Double.isNaN(lower) || !Double.isNaN(p);
  }
}
