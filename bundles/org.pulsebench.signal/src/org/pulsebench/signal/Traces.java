package org.pulsebench.signal;

/**
 * Interpolation within a trace, and the average reference of several.
 *
 * @since 0.2
 */
public final class Traces {
  /** In samples. A position this near to one is taken for it. */
  private static final double ON_SAMPLE = 1e-6;

  private Traces() {}

  /**
   * {@return a trace's value on the line between two samples, or that of the nearer end beyond
   * them} On a sample, a NaN beside it has no effect.
   *
   * @param trace at least one sample
   * @param position in samples from 0
   */
  public static double interpolate(double[] trace, double position) {
    double place = Math.max(0, Math.min(trace.length - 1, position));
    int below = (int) (place + ON_SAMPLE);
    return place - below < ON_SAMPLE
        ? trace[below]
        : trace[below] + (place - below) * (trace[below + 1] - trace[below]);
  }

  /**
   * {@return the mean of some traces at each time}
   *
   * @param traces at least one, all of the same length
   */
  public static double[] mean(double[][] traces) {
    double[] mean = new double[traces[0].length];
    for (double[] trace : traces) {
      Vectors.addScaled(mean, 1, trace);
    }
    Vectors.scale(mean, 1.0 / traces.length);
    return mean;
  }

  /**
   * {@return each trace less the mean of all, in new arrays}
   *
   * @param traces channels × times
   */
  public static double[][] averageReference(double[][] traces) {
    double[] mean = mean(traces);
    double[][] referenced = Vectors.copy(traces);
    for (double[] trace : referenced) {
      Vectors.addScaled(trace, -1, mean);
    }
    return referenced;
  }

  /**
   * {@return the RMS of the traces' mean over that of the traces: 0 under the average reference, 1
   * if they are all equal, and NaN if they are all zero}
   *
   * @param traces channels × times
   */
  public static double commonShare(double[][] traces) {
    return Vectors.norm(mean(traces)) * Math.sqrt(traces.length / Matrices.dot(traces, traces));
  }
}
