package org.pulsebench.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.pulsebench.core.InputException;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** How well repeated measurements agree, after Shrout and Fleiss (1979). */
final class IntraclassCorrelation {
  private static final double MDC_PER_SEM = 1.96 * Math.sqrt(2);

  private final int n;
  private final int k;

  // The mean squares of the analysis of variance.
  private final double subjects;
  private final double sessions;
  private final double error;

  private IntraclassCorrelation(int n, int k, double subjects, double sessions, double error) {
    this.n = n;
    this.k = k;
    this.subjects = subjects;
    this.sessions = sessions;
    this.error = error;
  }

  static Fit fit(Repeats repeats) {
    int n = repeats.subjects();
    int k = repeats.levels().size();
    Coefficients means = repeats.means();
    double[] bySubject =
        Arrays.stream(Matrices.transpose(repeats.values()))
            .mapToDouble(own -> Vectors.mean(own, 0, k))
            .toArray();
    double grand = Vectors.mean(bySubject, 0, n);
    double[] y = Arrays.stream(repeats.values()).flatMapToDouble(Arrays::stream).toArray();
    double[] fitted =
        IntStream.range(0, y.length)
            .mapToDouble(i -> means.values()[i / n] + bySubject[i % n] - grand)
            .toArray();
    double error =
        IntStream.range(0, y.length).mapToDouble(i -> Math.pow(y[i] - fitted[i], 2)).sum()
            / ((n - 1) * (k - 1));
    if (!(Math.sqrt(error) > 1e-12 * Vectors.rms(y, 0, y.length))) {
      throw new InputException(
          "Every subject changes by exactly the same amount, which leaves no error to measure."
              + " Check that the formula names a measure, and not a column such as age.");
    }
    IntraclassCorrelation squares =
        new IntraclassCorrelation(
            n,
            k,
            k * Math.pow(Vectors.standardDeviation(bySubject), 2),
            n * Math.pow(Vectors.standardDeviation(means.values()), 2),
            error);
    return new Fit(
        "Intraclass correlation",
        "Intraclass correlations of a single measurement were computed from a two-way analysis of"
            + " variance of "
            + n
            + " subjects × "
            + k
            + " measurements, for absolute agreement, ICC(2,1), and for consistency, ICC(3,1), with"
            + " one-sided F-tests and 95% intervals (Shrout and Fleiss 1979). The standard error of"
            + " measurement (SEM) is the root of the residual mean square, and the minimal"
            + " detectable change (MDC) is 1.96 · √2 · SEM (Weir 2005). Their intervals come from"
            + " χ². A shift between the measurements was tested with "
            + (k == 2 ? "a paired t-test." : "Hotelling's T² and paired t-tests."),
        List.of(
            squares.agreement(),
            squares.consistency(),
            squares.spread("sem", 1),
            squares.spread("mdc", MDC_PER_SEM)),
        Optional.of(means),
        y,
        fitted);
  }

  private int errorDf() {
    return (n - 1) * (k - 1);
  }

  private Estimate agreement() {
    double icc = (subjects - error) / (subjects + (k - 1) * error + k * (sessions - error) / n);
    double ofSessions = k * icc * sessions;
    double ofError = (n * (1 + (k - 1) * icc) - k * icc) * error;
    double df =
        Math.pow(ofSessions + ofError, 2)
            / (ofSessions * ofSessions / (k - 1) + ofError * ofError / errorDf());
    double rest = k * sessions + (k * n - k - n) * error;
    // A negative estimate can take the approximate degrees of freedom to nothing.
    return tested(
        "icc_2_1",
        icc,
        df >= 0.5 ? df : Double.NaN,
        f -> n * (subjects - f * error) / (f * rest + n * subjects));
  }

  private Estimate consistency() {
    DoubleUnaryOperator icc = f -> (subjects - f * error) / (subjects + (k - 1) * f * error);
    return tested("icc_3_1", icc.applyAsDouble(1), errorDf(), icc);
  }

  /** The bounds are a function of F's quantiles. */
  private Estimate tested(String term, double value, double df, DoubleUnaryOperator bound) {
    DoubleUnaryOperator at =
        share ->
            Double.isNaN(df)
                ? df
                : bound.applyAsDouble(
                    new FDistribution(null, n - 1, df).inverseCumulativeProbability(share));
    FTest test = new FTest(subjects / error, n - 1, errorDf());
    return new Estimate(
        term,
        value,
        Double.NaN,
        at.applyAsDouble(0.975),
        at.applyAsDouble(0.025),
        test.f(),
        errorDf(),
        test.p());
  }

  private Estimate spread(String term, double factor) {
    ChiSquaredDistribution chi = new ChiSquaredDistribution(null, errorDf());
    DoubleUnaryOperator at =
        share -> factor * Math.sqrt(error * errorDf() / chi.inverseCumulativeProbability(share));
    return Estimate.between(
        term, factor * Math.sqrt(error), at.applyAsDouble(0.975), at.applyAsDouble(0.025));
  }
}
