package org.pulsebench.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** The perturbational complexity index from state transitions (Comolatti et al. 2019). */
final class Pcist {
  private Pcist() {}

  /**
   * One principal component of the response: its share of the variance, its ratio of signal to
   * noise, and what it adds to the index.
   */
  record Component(double share, double snr, double complexity) {}

  /** Takes the baseline and the response, each channels × times. */
  static List<Component> of(double[][] baseline, double[][] response, PcistStep.Settings settings) {
    Matrices.Eigen eigen = Matrices.eigen(Matrices.gram(response));
    double total = Arrays.stream(eigen.values()).sum();
    List<Component> components = new ArrayList<>();
    double explained = 0;
    for (int k = 0; k < eigen.values().length && explained < settings.variance() * total; k++) {
      explained += eigen.values()[k];
      double[] before = LeastSquares.combine(baseline, eigen.vectors()[k]);
      double[] after = LeastSquares.combine(response, eigen.vectors()[k]);
      double snr = Vectors.rms(after, 0, after.length) / Vectors.rms(before, 0, before.length);
      if (snr > settings.snr()) {
        components.add(
            new Component(eigen.values()[k] / total, snr, complexity(before, after, settings)));
      }
    }
    return components;
  }

  private static double complexity(double[] before, double[] after, PcistStep.Settings settings) {
    double lowest =
        Vectors.median(
            Arrays.stream(before)
                .flatMap(x -> Arrays.stream(before).map(y -> Math.abs(x - y)))
                .toArray());
    double highest = Vectors.quantile(after, 1) - Vectors.quantile(after, 0);
    return Math.max(
        0,
        after.length
            * IntStream.range(0, settings.levels())
                .parallel()
                .mapToDouble(k -> lowest + (highest - lowest) * k / (settings.levels() - 1))
                .map(
                    level ->
                        transitions(after, level)
                            - settings.baselineWeight() * transitions(before, level))
                .max()
                .orElse(0));
  }

  /**
   * How often the trace comes within a distance of one of its own values, or leaves it; over the
   * square of its length.
   */
  private static double transitions(double[] trace, double level) {
    long count = 0;
    for (double state : trace) {
      for (int i = 1; i < trace.length; i++) {
        count +=
            Math.abs(trace[i] - state) <= level != Math.abs(trace[i - 1] - state) <= level ? 1 : 0;
      }
    }
    return count / Math.pow(trace.length, 2);
  }
}
