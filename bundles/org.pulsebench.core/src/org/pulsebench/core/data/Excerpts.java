package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.pulsebench.signal.Vectors;

/**
 * A few short pieces from all over a recording, by which to judge it without reading it whole.
 *
 * @param pieces each has channels × samples
 * @since 0.2
 */
public record Excerpts(List<double[][]> pieces) {
  private static final int PIECES = 5;
  private static final double SECONDS = 0.25;
  private static final int FEWEST_SAMPLES = 100;
  private static final int MOST_POINTS = 100;

  /**
   * {@return pieces of a quarter of a second, or of 100 samples, from the first to the last}
   *
   * @param recording is read in five places
   */
  public static Excerpts of(Recording recording) {
    int length =
        (int)
            Math.min(
                Math.min(recording.sampleCount(), recording.blockLength()),
                Math.max(FEWEST_SAMPLES, SECONDS * recording.rateHz()));
    return new Excerpts(
        LongStream.range(0, PIECES)
            .map(k -> k * (recording.sampleCount() - length) / (PIECES - 1))
            .distinct()
            .mapToObj(from -> recording.read(from, length))
            .toList());
  }

  /**
   * {@return all samples of a channel, piece after piece}
   *
   * @param channel its index, from 0
   */
  public double[] samples(int channel) {
    return pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece[channel])).toArray();
  }

  /**
   * {@return up to 100 evenly spaced samples of each piece, less that piece's median, at the same
   * times for every channel}
   *
   * @param channel its index, from 0
   */
  public double[] deviations(int channel) {
    double[] all = new double[pieces.size() * MOST_POINTS];
    int done = 0;
    for (double[][] piece : pieces) {
      double[] trace = piece[channel];
      double[] points = new double[Math.min(MOST_POINTS, trace.length)];
      Arrays.setAll(points, i -> trace[(int) ((long) i * trace.length / points.length)]);
      double level = Vectors.median(finite(points, false));
      for (double point : points) {
        all[done++] = point - level;
      }
    }
    return Arrays.copyOf(all, done);
  }

  /**
   * {@return a quantile of the absolute values that are finite; NaN if there are none}
   *
   * @param values such as {@link #deviations}
   * @param fraction from 0 to 1
   */
  public static double size(double[] values, double fraction) {
    return Vectors.quantile(finite(values, true), fraction);
  }

  /** With NaN, which quantiles leave out, for what is infinite. */
  private static double[] finite(double[] values, boolean absolute) {
    double[] kept = new double[values.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] =
          !Double.isFinite(values[i]) ? Double.NaN : absolute ? Math.abs(values[i]) : values[i];
    }
    return kept;
  }
}
