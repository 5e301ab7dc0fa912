package org.pulsebench.statistics;

import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;

/**
 * A test of several contrasts at once.
 *
 * @param df2 infinite for Wald's test, in which f · df1 is χ²
 */
record FTest(double f, int df1, double df2) {
  /** From the upper tail itself, which keeps the digits of a small p. */
  double p() {
    return df2 < 1e7
        ? Beta.regularizedBeta(df2 / (df2 + df1 * f), df2 / 2, df1 / 2.0)
        : Gamma.regularizedGammaQ(df1 / 2.0, df1 * f / 2);
  }

  /** As a paper gives it. */
  String describe() {
    return (df2 < 1e7
            ? "F(" + df1 + ", " + Digits.df(df2) + ") = " + Digits.brief(f)
            : "χ²(" + df1 + ") = " + Digits.brief(df1 * f))
        + ", "
        + Digits.p(p());
  }
}
