package org.pulsebench.steps.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.RunningMedian;
import org.pulsebench.signal.Vectors;

/**
 * One channel's accepted trials. Their exact median takes a pass over all of them, so a trace is
 * first judged by bounds on the median, which clear nearly every one.
 */
final class ChannelHistory {
  /** Far below any amplifier's noise; keeps rounding from counting in data without noise. */
  private static final double SMALLEST_SD_UV = 0.01;

  /** Bounds serve until the trials have grown by this share. More would make them wide. */
  private static final double GROWTH = 0.25;

  private static final int MOST_UNCOUNTED = 8;

  private final Overflow overflow;
  private final List<Supplier<float[]>> rows = new ArrayList<>();

  /** Counted several at a time, while the histogram is in the processor's cache. */
  private final List<float[]> uncounted = new ArrayList<>();

  /** Welford's running mean and squared deviations, for each time. */
  private final double[] mean;

  private final double[] squares;
  private double allSquares;

  private Optional<MedianBounds> bounds = Optional.empty();
  private int boundedRows;

  /** The trace that was judged last, and its {@link #squaresWith}. */
  private double[] judged = {};

  private double judgedSquares;

  ChannelHistory(int length, Overflow overflow) {
    this.overflow = overflow;
    mean = new double[length];
    squares = new double[length];
  }

  void add(double[] trace) {
    allSquares = squaresWith(trace);
    judged = new double[0];
    float[] row = Vectors.toFloats(trace);
    rows.add(overflow.store(row));
    uncounted.add(row);
    update(trace, 1.0 / rows.size());
    if (uncounted.size() >= MOST_UNCOUNTED) {
      bounds.ifPresent(this::count);
    }
  }

  private void update(double[] trace, double share) {
    for (int i = 0; i < mean.length; i++) {
      double deviation = trace[i] - mean[i];
      mean[i] += share * deviation;
      squares[i] += (1 - share) * deviation * deviation;
    }
  }

  private void count(MedianBounds histogram) {
    uncounted.forEach(histogram::add);
    uncounted.clear();
  }

  /** The squared deviations summed over time, with one more trace. */
  private double squaresWith(double[] trace) {
    if (trace != judged) {
      judged = trace;
      judgedSquares = allSquares + squaredDistance(trace, mean) * rows.size() / (rows.size() + 1);
    }
    return judgedSquares;
  }

  /** Two sums, so that an addition need not wait for the one before. */
  private static double squaredDistance(double[] a, double[] b) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i + 1 < a.length; i += 2) {
      even += (a[i] - b[i]) * (a[i] - b[i]);
      odd += (a[i + 1] - b[i + 1]) * (a[i + 1] - b[i + 1]);
    }
    return even + odd + (i < a.length ? (a[i] - b[i]) * (a[i] - b[i]) : 0);
  }

  private double sdWith(double[] trace) {
    return Math.max(SMALLEST_SD_UV, Math.sqrt(squaresWith(trace) / rows.size() / mean.length));
  }

  /** A value that {@link #area} does not exceed. More work goes into it if it is above a limit. */
  double mostArea(double[] trace, double threshold, double limit) {
    double sd = sdWith(trace);
    double most = mostSum(trace, bounds(), threshold * sd) / sd;
    return most > limit ? mostSum(trace, bound(1), threshold * sd) / sd : most;
  }

  /** Bounds that hold with the next trace, whatever it is. */
  MedianBounds bounds() {
    return rows.size() < boundedRows
        ? bounds.orElseThrow()
        : bound(1 + (int) (GROWTH * rows.size()));
  }

  private static double mostSum(double[] trace, MedianBounds median, double leastUv) {
    double[] lower = median.lower;
    double[] upper = median.upper;
    double sum = 0;
    for (int i = 0; i < trace.length; i++) {
      if (trace[i] - lower[i] >= leastUv || upper[i] - trace[i] >= leastUv) {
        sum += Math.max(trace[i] - lower[i], upper[i] - trace[i]);
      }
    }
    return sum;
  }

  /** Bounds on the median of the trials so far and up to {@code more} others. */
  private MedianBounds bound(int more) {
    boundedRows = rows.size() + more;
    bounds.ifPresent(this::count);
    // A median that has drifted out of its bins gets new ones.
    if (bounds.isEmpty() || !bounds.get().allowFor(more) && Double.isFinite(allSquares)) {
      double[] sds = new double[mean.length];
      Arrays.setAll(sds, i -> Math.max(SMALLEST_SD_UV, Math.sqrt(squares[i] / rows.size())));
      MedianBounds fresh = new MedianBounds(mean, sds);
      rows.forEach(row -> fresh.add(row.get()));
      uncounted.clear();
      fresh.allowFor(more);
      bounds = Optional.of(fresh);
    }
    return bounds.orElseThrow();
  }

  /** The area of a trace's large z-scores, in samples, among the accepted traces and itself. */
  double area(double[] trace, double threshold) {
    double sd = sdWith(trace);
    MedianBounds known = bounds();
    float[][] all = rows.parallelStream().map(Supplier::get).toArray(float[][]::new);
    double[] centre = trace.clone();
    Progress.NONE.forEach(
        trace.length,
        i -> {
          if (Math.max(trace[i] - known.lower[i], known.upper[i] - trace[i]) >= threshold * sd) {
            centre[i] = median(all, i, trace[i], known);
          }
        });
    return area(trace, centre, sd, threshold);
  }

  /** Of a column and one more value. Only the few values within the bounds need to be sorted. */
  private static double median(float[][] rows, int column, double more, MedianBounds known) {
    double lower = known.lower[column];
    double upper = known.upper[column];
    double[] within = new double[rows.length + 1];
    int count = 0;
    int below = 0;
    for (int k = 0; k <= rows.length; k++) {
      double value = k < rows.length ? rows[k][column] : more;
      within[count] = value;
      below += value < lower ? 1 : 0;
      count += value >= lower & value <= upper ? 1 : 0;
    }
    Arrays.sort(within, 0, count);
    return (within[rows.length / 2 - below] + within[(rows.length + 1) / 2 - below]) / 2;
  }

  /**
   * The areas of traces judged together. Their spread is that of the median trace, which an outlier
   * among so few would otherwise set.
   */
  static double[] areas(List<double[]> traces, double threshold) {
    RunningMedian all = new RunningMedian();
    traces.forEach(all::add);
    double[] centre = all.median();
    double[] spreads = new double[traces.size()];
    for (int k = 0; k < spreads.length; k++) {
      spreads[k] = Math.sqrt(squaredDistance(traces.get(k), centre) / centre.length);
    }
    double sd = Math.max(SMALLEST_SD_UV, Vectors.median(spreads));
    return traces.stream().mapToDouble(trace -> area(trace, centre, sd, threshold)).toArray();
  }

  private static double area(double[] trace, double[] centre, double sd, double threshold) {
    double sum = 0;
    for (int i = 0; i < trace.length; i++) {
      double deviation = Math.abs(trace[i] - centre[i]);
      if (deviation >= threshold * sd) {
        sum += deviation;
      }
    }
    return sum / sd;
  }
}
