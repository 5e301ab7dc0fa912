package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LogBins;
import org.pulsebench.signal.Vectors;

/**
 * Logarithmic bins on both sides of the pulse. Those before it hold no decay, but show where the
 * slow background stood when the pulse came.
 */
final class Bins {
  private static final double PER_E_FOLD = 8;
  private static final int BEFORE = 7;
  private static final double LATEST_MS = 1000;
  private static final double LEAD_MS = 1.5;
  private static final double EARLIEST_MS = -100;

  private final TimeAxis times;

  /** For each bin, its first sample and the one after its last. */
  private final List<int[]> ranges = new ArrayList<>();

  private final double[] centresMs;

  private final int first;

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
    int last = Math.min(times.count(), Math.max(start + 30, times.to(LATEST_MS)));
    LogBins after =
        new LogBins(
            times.position(0),
            start,
            last,
            (int)
                Math.ceil(
                    PER_E_FOLD * Math.max(2, Math.log(times.timeMs(last) / times.timeMs(start)))));
    for (int bin = 0; bin < after.count(); bin++) {
      ranges.add(new int[] {after.from(bin), after.from(bin) + after.width(bin)});
    }
    centresMs =
        ranges.stream()
            .mapToDouble(range -> (times.timeMs(range[0]) + times.timeMs(range[1] - 1)) / 2)
            .toArray();
    first = where(ms -> ms < 0).length;
  }

  int count() {
    return ranges.size();
  }

  /** The first sample of a bin. */
  int from(int bin) {
    return ranges.get(bin)[0];
  }

  /** The sample after the last of a bin. */
  int to(int bin) {
    return ranges.get(bin)[1];
  }

  /** The bins whose centres pass a test. */
  int[] where(DoublePredicate byMs) {
    return IntStream.range(0, count()).filter(bin -> byMs.test(centresMs[bin])).toArray();
  }

  /**
   * Lines between the centres of the bins after the pulse, at every sample; zero before the first
   * of them.
   */
  double[] interpolate(double[] values) {
    double[] trace = new double[times.count()];
    int last = count() - 1;
    Arrays.fill(trace, from(first()), trace.length, values[last]);
    Arrays.fill(trace, from(first()), (int) centre(first()) + 1, values[first()]);
    for (int bin = first(); bin < last; bin++) {
      double start = centre(bin);
      double slope = (values[bin + 1] - values[bin]) / (centre(bin + 1) - start);
      int end = (int) centre(bin + 1);
      for (int i = (int) start + 1; i <= end; i++) {
        trace[i] = values[bin] + slope * (i - start);
      }
    }
    return trace;
  }

  /** A trace that has nearly these bin means. Lines through them alone would cut its peaks. */
  double[] trace(double[] means) {
    double[] trace = interpolate(means);
    for (int round = 0; round < 2; round++) {
      double[] rest = means.clone();
      Vectors.addScaled(rest, -1, average(trace));
      Vectors.addScaled(trace, 1, interpolate(rest));
    }
    return trace;
  }

  private double centre(int bin) {
    return (from(bin) + to(bin) - 1) / 2.0;
  }

  double[][] average(double[][] traces) {
    return Arrays.stream(traces).map(this::average).toArray(double[][]::new);
  }

  double[] centresMs() {
    return centresMs.clone();
  }

  /** The first bin after the pulse. */
  int first() {
    return first;
  }

  double[] average(double[] trace) {
    double[] means = new double[count()];
    for (int bin = 0; bin < means.length; bin++) {
      means[bin] = Vectors.mean(trace, from(bin), to(bin));
    }
    return means;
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
