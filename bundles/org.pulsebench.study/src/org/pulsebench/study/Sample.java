package org.pulsebench.study;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.pulsebench.report.Axis;

/** The finite ones among some values, and how a paper would sum them up. */
record Sample(double[] values) {
  private static final Map<Integer, Double> CRITICAL_T = new ConcurrentHashMap<>();

  static Sample of(DoubleStream values) {
    return new Sample(values.filter(Double::isFinite).toArray());
  }

  double mean() {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  /** NaN for fewer than two. */
  double deviation() {
    double mean = mean();
    return values.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum()
                / (values.length - 1));
  }

  /** Half the width of the mean's 95% confidence interval. */
  double reach() {
    return values.length < 2
        ? Double.NaN
        : CRITICAL_T.computeIfAbsent(
                values.length - 1,
                freedom -> new TDistribution(freedom).inverseCumulativeProbability(0.975))
            * deviation()
            / Math.sqrt(values.length);
  }

  /** As in "12.5 ± 3.0 (8 to 17)", or the one value that all have. */
  String describe(int decimals) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return values.length == 0
        ? "–"
        : range.getMin() == range.getMax()
            ? Axis.label(range.getMin(), decimals)
            : fixed(mean(), decimals)
                + " ± "
                + fixed(deviation(), decimals)
                + " ("
                + Axis.label(range.getMin(), decimals)
                + " to "
                + Axis.label(range.getMax(), decimals)
                + ")";
  }

  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
            .replaceFirst("^-(?=[0.]*$)", "")
            .replace('-', '−')
        : "–";
  }
}
