package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.stream.IntStream;

/** What epochs and averages know beside their samples. */
record Frame(Montage montage, TimeAxis times, TrialLog log, int[] firstValid) {
  Frame(Montage montage, TimeAxis times, TrialLog log) {
    this(montage, times, log, IntStream.range(0, montage.size()).map(c -> times.from(0)).toArray());
  }

  Frame with(Montage other) {
    other.requireSize(montage.size());
    int[] valid =
        IntStream.range(0, other.size())
            .map(c -> mends(other, c) ? times.from(0) : firstValid[c])
            .toArray();
    return new Frame(other, times, log, valid);
  }

  /** A bad channel that becomes good gets new samples, to which its old clipping does not apply. */
  boolean mends(Montage other, int channel) {
    return montage.get(channel).fault().isPresent() && other.get(channel).fault().isEmpty();
  }

  Frame with(TrialLog other) {
    return new Frame(montage, times, other, firstValid);
  }

  Frame validFrom(int[] samples) {
    montage.requireSize(samples.length);
    int[] later = new int[samples.length];
    Arrays.setAll(later, c -> Math.min(times.count(), Math.max(samples[c], firstValid[c])));
    return new Frame(montage, times, log, later);
  }

  Frame at(TimeAxis other) {
    return new Frame(montage, other, log)
        .validFrom(
            Arrays.stream(firstValid).map(first -> other.from(times.timeMs(first))).toArray());
  }

  Frame pick(int[] channels) {
    int[] valid = Arrays.stream(channels).map(c -> firstValid[c]).toArray();
    return new Frame(montage.pick(channels), times, log, valid);
  }

  double[][] checked(double[][] samples) {
    montage.requireSize(samples.length);
    for (double[] trace : samples) {
      checked(trace, times);
    }
    return samples;
  }

  static double[] checked(double[] trace, TimeAxis times) {
    if (trace.length != times.count()) {
      throw new IllegalArgumentException(
          "A trace has " + trace.length + " samples, and its time axis " + times.count() + ".");
    }
    return trace;
  }

  static double[][] rows(double[][] samples, int[] channels) {
    return Arrays.stream(channels).mapToObj(c -> samples[c]).toArray(double[][]::new);
  }
}
