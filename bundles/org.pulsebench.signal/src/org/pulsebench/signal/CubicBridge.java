package org.pulsebench.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Replaces a range of samples by the cubic that fits both of its flanks best. Safe for any thread.
 *
 * @since 0.2
 */
public final class CubicBridge {
  private final int from;
  private final int to;
  private final int flank;
  private final int[] known;
  private final LeastSquares fit;

  /**
   * Prepares for traces of one length.
   *
   * @param from the first sample to replace, from 0
   * @param to the sample after the last
   * @param flank the number of samples to fit on each side, as far as there are any
   * @param length the number of samples in a trace
   */
  public CubicBridge(int from, int to, int flank, int length) {
    this.from = from;
    this.to = to;
    this.flank = flank;
    known =
        IntStream.range(Math.max(0, from - flank), Math.min(length, to + flank))
            .filter(i -> i < from || i >= to)
            .toArray();
    fit =
        new LeastSquares(
            IntStream.range(0, 4)
                .mapToObj(
                    k -> Arrays.stream(known).mapToDouble(i -> Math.pow(place(i), k)).toArray())
                .toArray(double[][]::new),
            1e-12);
  }

  private double place(int sample) {
    return (2.0 * sample - from - to) / (to - from + 2 * flank);
  }

  /**
   * Bridges a trace in place.
   *
   * @param trace of the length that was prepared for
   * @return the same array
   */
  public double[] apply(double[] trace) {
    double[] flanks = new double[known.length];
    for (int k = 0; k < flanks.length; k++) {
      flanks[k] = trace[known[k]];
    }
    double[] c = fit.solve(flanks);
    for (int i = from; i < to; i++) {
      double u = place(i);
      trace[i] = c[0] + u * (c[1] + u * (c[2] + u * c[3]));
    }
    return trace;
  }
}
