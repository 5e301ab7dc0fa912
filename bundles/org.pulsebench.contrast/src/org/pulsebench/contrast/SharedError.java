package org.pulsebench.contrast;

import java.util.function.BiFunction;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * The error that all trials of a side share if the sides have different artifacts. No permutation
 * shows it, so the test is told.
 *
 * @param uv its standard deviation, by channel and time
 * @param methods how it was found, in prose; empty if there is none
 */
record SharedError(BiFunction<String, Double, Double> uv, String methods) {
  static final SharedError NONE = new SharedError((channel, ms) -> 0.0, "");

  /**
   * A fit's own uncertainty is too small by about a half, and its errors last, so that even a
   * slight excess would make a heavy cluster.
   */
  private static final double FACTOR = 3;

  private static SharedError of(BiFunction<String, Double, Double> uv, String what) {
    return new SharedError(
        (channel, ms) -> FACTOR * uv.apply(channel, ms),
        "Since the two sides had different artifacts, three times "
            + what
            + " was added in quadrature to the standard error of the observed t. ");
  }

  /** From the standard deviation of the fitted artifacts. */
  static SharedError ofFits(BiFunction<String, Double, Double> uncertaintyUv) {
    return of(uncertaintyUv, "the uncertainty of the artifacts' fit");
  }

  /**
   * Without such a fit: the largest decay that the difference of two averages can hold. It is there
   * from the first valid sample, keeps its sign and never grows, whereas a response has to rise.
   */
  static SharedError ofDecay(Evoked first, Evoked second) {
    TimeAxis times = first.times();
    double[][] decays = new double[first.montage().size()][times.count()];
    for (int c = 0; c < decays.length; c++) {
      int from = Math.max(first.firstValid(c), second.firstValid(c));
      double[] difference = first.trace(c);
      Vectors.addScaled(difference, -1, second.trace(c));
      double size = Double.POSITIVE_INFINITY;
      for (int i = from; i < times.count() && size > 0; i++) {
        size = Math.max(0, Math.min(size, Math.signum(difference[from]) * difference[i]));
        decays[c][i] = size;
      }
    }
    return of(
        (channel, ms) ->
            decays[first.montage().indexOf(channel)][Math.min(times.count() - 1, times.from(ms))],
        "the largest monotonic decay that the difference held from its first valid sample");
  }
}
