package org.pulsebench.stability;

import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.Vectors;

/**
 * The concordance of one measure in one window, for each number of pulses.
 *
 * @param measure "local" or "gmfa"
 * @param noise the same for each of many draws of noise alone
 */
record Curve(String measure, Window window, double[] concordance, List<double[]> noise) {
  /** The first count from which all are above the threshold; NaN if not even the last is. */
  static double minimum(double[] concordance, int[] counts, double threshold) {
    int first = concordance.length;
    while (first > 0 && concordance[first - 1] > threshold) {
      first--;
    }
    return first < counts.length ? counts[first] : Double.NaN;
  }

  /** A quantile of the noise's concordance, for each count. */
  double[] noiseQuantile(double fraction) {
    return IntStream.range(0, concordance.length)
        .mapToDouble(
            k ->
                Vectors.quantile(
                    noise.stream().mapToDouble(draw -> draw[k]).filter(Double::isFinite).toArray(),
                    fraction))
        .toArray();
  }

  String title() {
    return (measure.equals("gmfa") ? "GMFA, " : "Local TEP, ") + window.words();
  }
}
