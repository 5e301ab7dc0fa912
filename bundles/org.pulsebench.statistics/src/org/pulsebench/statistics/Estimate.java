package org.pulsebench.statistics;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * One row of estimates.csv.
 *
 * @param se NaN for what has no test, such as a variance component
 * @param df the degrees of freedom of its t statistic; infinite for a z statistic
 */
record Estimate(String term, double value, double se, double df) {
  static Estimate untested(String term, double value) {
    return new Estimate(term, value, Double.NaN, Double.NaN);
  }

  boolean isTested() {
    return !Double.isNaN(se);
  }

  private RealDistribution distribution() {
    return df > 0 && df < 1e7 ? new TDistribution(df) : new NormalDistribution();
  }

  /** Half the width of the 95% interval. */
  double margin() {
    return se * distribution().inverseCumulativeProbability(0.975);
  }

  /** Two-sided, against zero. */
  double p() {
    return se > 0 ? 2 * distribution().cumulativeProbability(-Math.abs(value / se)) : Double.NaN;
  }
}
