package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Patterns over the electrodes, ordered by how much they hold that is not decay. The brain and the
 * muscles fill the first few; in the many others the decay lies almost bare.
 *
 * @param patterns orthonormal rows
 * @param powers their variances
 */
record Modes(double[][] patterns, double[] powers) {
  /** Below any amplifier's noise after averaging; keeps data without noise solvable. */
  static final double SMALLEST_VARIANCE = 1e-6;

  private static final double LATE_MS = 100;
  private static final double STRETCH_MS = 2;

  /**
   * Finds the patterns in what no decay can explain, so that none of it gets into them.
   *
   * @param undecayed the binned signal without all that the dictionary spans
   * @param noise samples of noise, channels × any number
   */
  static Modes of(double[][] undecayed, int freeBins, double[][] noise) {
    double[][] covariance =
        Matrices.combine(
            List.of(Matrices.gram(undecayed), Matrices.gram(noise)),
            new double[] {1.0 / Math.max(1, freeBins), 1.0 / Math.max(1, noise[0].length)});
    Matrices.Eigen eigen = Matrices.eigen(covariance);
    return new Modes(
        eigen.vectors(),
        Arrays.stream(eigen.values()).map(power -> Math.max(power, SMALLEST_VARIANCE)).toArray());
  }

  /** Where there are no trials: the changes between short stretches of the late signal. */
  static double[] lateChanges(double[] trace, TimeAxis times) {
    int width = (int) Math.max(1, STRETCH_MS / times.stepMs());
    int from = times.from(Math.min(LATE_MS, times.endMs() / 2));
    return IntStream.range(1, (times.count() - from) / width)
        .map(k -> from + k * width)
        .mapToDouble(
            at -> Vectors.mean(trace, at, at + width) - Vectors.mean(trace, at - width, at))
        .toArray();
  }

  /** Neighbouring modes of like power, which share their statistics: each a first and an end. */
  List<int[]> groups() {
    List<int[]> groups = new ArrayList<>();
    int from = 0;
    while (from < powers.length) {
      int to = from + 1;
      while (to < powers.length && powers[to] > powers[from] / 2 && to <= 2 * from) {
        to++;
      }
      groups.add(new int[] {from, to});
      from = to;
    }
    return groups;
  }
}
