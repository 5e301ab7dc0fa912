package org.pulsebench.steps.pulses;

import org.pulsebench.core.data.Recording;
import org.pulsebench.signal.Vectors;

/**
 * The size of the change from one sample to the next, over all EEG channels. A pulse dwarfs all
 * else in it.
 */
final class Jumps {
  /**
   * A pulse jumps by at least this, on average over the channels, and by far more than the noise.
   */
  private static final double SMALLEST_PULSE_UV = 20;

  private static final double TIMES_NOISE = 10;

  private Jumps() {}

  /** For each sample of a range, the mean absolute change into it; zero just after a gap. */
  static double[] read(Recording recording, long from, int count) {
    int lead = from > 0 ? 1 : 0;
    double[][] block = recording.read(from - lead, count + lead);
    int[] channels = recording.montage().goodEeg();
    double[] jumps = new double[count];
    for (int channel : channels) {
      add(block[channel], lead, jumps);
    }
    Vectors.scale(jumps, 1.0 / Math.max(1, channels.length));
    for (long gap = recording.segmentEnd(from - 1);
        gap < from + count;
        gap = recording.segmentEnd(gap)) {
      jumps[(int) (gap - from)] = 0;
    }
    return jumps;
  }

  private static void add(double[] trace, int lead, double[] jumps) {
    for (int i = 1; i < trace.length; i++) {
      double jump = Math.abs(trace[i] - trace[i - 1]);
      jumps[i - lead] += jump < Double.POSITIVE_INFINITY ? jump : 0;
    }
  }

  /** The size that a jump must exceed to be a pulse, among these. */
  static double threshold(double[] jumps) {
    // The lower quartile is still noise where a decay fills half of the range.
    return Math.max(SMALLEST_PULSE_UV, TIMES_NOISE * Vectors.quantile(jumps, 0.25));
  }

  /** The first sample of the artifact that has the largest jump of a range. */
  static int onset(double[] jumps, int from, int to) {
    double peak = jumps[Vectors.argMax(jumps, from, to)];
    int onset = from;
    while (jumps[onset] <= 0.1 * peak) {
      onset++;
    }
    // A pulse that rises slowly, or late within a sample, begins with smaller jumps.
    double foot = Math.max(0.02 * peak, threshold(jumps));
    while (onset > from && jumps[onset - 1] > foot) {
      onset--;
    }
    return onset;
  }

  static int samples(double ms, Recording recording) {
    return (int) Math.max(1, Math.round(ms * recording.rateHz() / 1000));
  }
}
