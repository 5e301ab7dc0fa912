package org.pulsebench.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * The bins in which trials are compared with each other.
 *
 * @param channels the good EEG
 * @param starts each bin's first sample
 * @param width in samples
 * @param timesMs each bin's centre
 */
record Binning(int[] channels, int[] starts, int width, double[] timesMs) {
  private static final double BIN_MS = 8;
  private static final double BEFORE_MS = -4;
  private static final double SETTLED_MS = 40;

  static Binning of(Epochs epochs) {
    TimeAxis times = epochs.times();
    int[] channels = epochs.montage().goodEeg();
    int width = (int) Math.max(1, Math.round(BIN_MS / times.stepMs()));
    int[] starts =
        IntStream.concat(
                IntStream.iterate(
                    times.from(BEFORE_MS) % width,
                    i -> i + width <= times.from(BEFORE_MS),
                    i -> i + width),
                IntStream.iterate(
                    Math.max(times.from(SETTLED_MS), epochs.firstValidOfAll(channels)),
                    i -> i + width <= times.count(),
                    i -> i + width))
            .toArray();
    return new Binning(
        channels,
        starts,
        width,
        Arrays.stream(starts)
            .mapToDouble(i -> times.timeMs(i) + (width - 1) * times.stepMs() / 2)
            .toArray());
  }

  /** Whether it has the same bins as another, on all of that one's channels. */
  boolean covers(Binning other) {
    return Arrays.equals(timesMs, other.timesMs)
        && Arrays.stream(other.channels).allMatch(c -> Arrays.binarySearch(channels, c) >= 0);
  }

  /** Of a trial: its good channels × the bins. */
  double[][] means(double[][] trial) {
    double[][] means = new double[channels.length][starts.length];
    for (int c = 0; c < channels.length; c++) {
      for (int bin = 0; bin < starts.length; bin++) {
        means[c][bin] = Vectors.mean(trial[channels[c]], starts[bin], starts[bin] + width);
      }
    }
    return means;
  }
}
