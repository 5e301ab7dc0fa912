package org.pulsebench.steps.reject;

import java.util.List;
import org.pulsebench.signal.RunningMedian;
import org.pulsebench.signal.Vectors;

/** One channel's accepted trials, kept so that judging the next takes no pass over the others. */
final class ChannelHistory {
  /** Far below any amplifier's noise; keeps rounding from counting in data without noise. */
  private static final double SMALLEST_SD_UV = 0.01;

  private final RunningMedian median;
  private final double[] mean;
  private double squares;
  private int count;

  ChannelHistory(int length, RunningMedian median) {
    this.median = median;
    mean = new double[length];
  }

  void add(double[] trace) {
    squares = squaresWith(trace);
    count++;
    for (int i = 0; i < mean.length; i++) {
      mean[i] += (trace[i] - mean[i]) / count;
    }
    median.add(trace);
  }

  /** Welford's update of the squared deviations, summed over time. */
  private double squaresWith(double[] trace) {
    double[] deviation = trace.clone();
    Vectors.addScaled(deviation, -1, mean);
    return squares + Vectors.dot(deviation, deviation) * count / (count + 1);
  }

  /** The area of a trace's large z-scores, in samples, among the accepted traces and itself. */
  double area(double[] trace, double threshold) {
    double sd = Math.sqrt(squaresWith(trace) / count / mean.length);
    return area(trace, median.medianWith(trace), sd, threshold);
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
      double[] deviation = traces.get(k).clone();
      Vectors.addScaled(deviation, -1, centre);
      spreads[k] = Vectors.rms(deviation, 0, deviation.length);
    }
    double sd = Vectors.median(spreads);
    return traces.stream().mapToDouble(trace -> area(trace, centre, sd, threshold)).toArray();
  }

  private static double area(double[] trace, double[] centre, double sd, double threshold) {
    double spread = Math.max(sd, SMALLEST_SD_UV);
    double sum = 0;
    for (int i = 0; i < trace.length; i++) {
      double deviation = Math.abs(trace[i] - centre[i]);
      if (deviation >= threshold * spread) {
        sum += deviation;
      }
    }
    return sum / spread;
  }
}
