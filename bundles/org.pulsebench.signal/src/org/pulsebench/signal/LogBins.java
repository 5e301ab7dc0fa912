package org.pulsebench.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Resamples a trace logarithmically in time by averaging in bins, which lowers the noise that
 * picking single samples would keep. No bin is narrower than a sample, so there may be fewer bins
 * than were asked for.
 */
public final class LogBins {
  private final int[] edges;

  /**
   * Makes bins over a range of samples.
   *
   * @param zero the index at which time is zero, which lies before {@code from}
   * @param from the first sample, from 0
   * @param to the sample after the last
   * @param wanted the most bins to make
   * @throws IllegalArgumentException unless the range has samples and lies after time zero, and a
   *     bin is wanted
   */
  public LogBins(double zero, int from, int to, int wanted) {
    if (!(zero < from && from < to && wanted > 0)) {
      throw new IllegalArgumentException("Logarithmic bins need samples that lie after time zero.");
    }
    double ratio = (to - zero) / (from - zero);
    edges =
        IntStream.rangeClosed(0, wanted)
            .map(k -> (int) Math.round(zero + (from - zero) * Math.pow(ratio, (double) k / wanted)))
            .distinct()
            .toArray();
  }

  /** {@return the number of bins} */
  public int count() {
    return edges.length - 1;
  }

  /**
   * {@return the first sample of a bin, as an index of the trace from 0}
   *
   * @param bin its index, from 0
   */
  public int from(int bin) {
    return edges[bin];
  }

  /**
   * {@return the number of samples in a bin}
   *
   * @param bin its index, from 0
   */
  public int width(int bin) {
    return edges[bin + 1] - edges[bin];
  }

  /**
   * {@return the mean of the trace in each bin}
   *
   * @param trace the whole trace, of which the bins cover a range
   */
  public double[] average(double[] trace) {
    double[] means = new double[count()];
    Arrays.setAll(means, bin -> Vectors.mean(trace, edges[bin], edges[bin + 1]));
    return means;
  }

  /**
   * {@return the bin means of an exponential that is 1 at the first sample, in closed form}
   *
   * @param tauSamples the time constant, in samples
   */
  public double[] exponential(double tauSamples) {
    double step = Math.expm1(-1 / tauSamples);
    double[] means = new double[count()];
    for (int bin = 0; bin < means.length; bin++) {
      double sum = Math.expm1(-width(bin) / tauSamples) / step;
      means[bin] = Math.exp((edges[0] - edges[bin]) / tauSamples) * sum / width(bin);
    }
    return means;
  }
}
