package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LogBins;
import org.pulsebench.signal.Vectors;

/**
 * Logarithmic bins on both sides of the pulse. Those before it hold no decay, but show where the
 * slow background stood when the pulse came.
 */
final class Bins {
  private static final int AFTER = 80;
  private static final int BEFORE = 14;
  private static final double LEAD_MS = 1.5;
  private static final double EARLIEST_MS = -100;

  private final TimeAxis times;

  /** For each bin, its first sample and the one after its last. */
  private final List<int[]> ranges = new ArrayList<>();

  Bins(TimeAxis times, int start) {
    this.times = times;
    // A slow amplifier's filter rings for a few samples before the pulse.
    int end = times.from(-Math.max(LEAD_MS, 3 * times.stepMs()));
    int length = end - times.from(EARLIEST_MS);
    if (length > 0) {
      LogBins mirrored = new LogBins(end - times.position(0), 0, length, BEFORE);
      for (int bin = mirrored.count() - 1; bin >= 0; bin--) {
        ranges.add(
            new int[] {end - mirrored.from(bin) - mirrored.width(bin), end - mirrored.from(bin)});
      }
    }
    LogBins after = new LogBins(times.position(0), start, times.count(), AFTER);
    for (int bin = 0; bin < after.count(); bin++) {
      ranges.add(new int[] {after.from(bin), after.from(bin) + after.width(bin)});
    }
  }

  int count() {
    return ranges.size();
  }

  double[] centresMs() {
    return ranges.stream()
        .mapToDouble(range -> (times.timeMs(range[0]) + times.timeMs(range[1] - 1)) / 2)
        .toArray();
  }

  double[] average(double[] trace) {
    return ranges.stream().mapToDouble(range -> Vectors.mean(trace, range[0], range[1])).toArray();
  }

  double[] average(DoubleUnaryOperator byMs) {
    return average(Arrays.stream(times.timesMs()).map(byMs).toArray());
  }

  /** The covariance of the bin means of a stationary process, given its covariance by lag in ms. */
  double[][] stationary(DoubleUnaryOperator byLagMs) {
    // The sum over a square block of each size; any rectangle is a combination of four.
    double[] square = new double[times.count() + 1];
    double edge = byLagMs.applyAsDouble(0);
    for (int size = 1; size < square.length; size++) {
      square[size] = square[size - 1] + edge;
      edge += 2 * byLagMs.applyAsDouble(size * times.stepMs());
    }
    double[][] covariance = new double[count()][count()];
    for (int i = 0; i < count(); i++) {
      for (int j = 0; j < count(); j++) {
        int[] a = ranges.get(i);
        int[] b = ranges.get(j);
        double sum =
            square[Math.abs(b[1] - a[0])]
                + square[Math.abs(b[0] - a[1])]
                - square[Math.abs(b[0] - a[0])]
                - square[Math.abs(b[1] - a[1])];
        covariance[i][j] = sum / 2 / (a[1] - a[0]) / (b[1] - b[0]);
      }
    }
    return covariance;
  }
}
