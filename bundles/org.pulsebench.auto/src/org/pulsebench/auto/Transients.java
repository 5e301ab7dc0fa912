package org.pulsebench.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * Finds spans of an average that are sharper than any response: there the fourth difference is as
 * large as the second.
 */
final class Transients {
  /** The fourth difference must be this many times its usual size, over the channels. */
  private static final double CLEAR = 5;

  /**
   * For a Gaussian wave with a standard deviation of 2 ms, the ratio of the two differences is
   * 0.65.
   */
  private static final double SHARPNESS = 0.8;

  /** Anything smaller is not worth a gap in the data. */
  private static final double SMALLEST_UV = 1;

  private static final double REACH_MS = 10;
  private static final int MOST_SPANS = 6;

  private final TimeAxis times;
  private final int lag;
  private final double[][] second;
  private final double[][] fourth;

  private Transients(Evoked average) {
    times = average.times();
    lag = (int) Math.max(1, Math.round(1 / times.stepMs()));
    int[] good = average.montage().goodEeg();
    second =
        Arrays.stream(good)
            .mapToObj(c -> difference(Smoothing.boxcar(average.trace(c), lag)))
            .toArray(double[][]::new);
    fourth = Arrays.stream(second).map(this::difference).toArray(double[][]::new);
  }

  /** Each span as its first sample and the one after its last, in order of time. */
  static List<int[]> find(Evoked average, double fromMs) {
    return new Transients(average)
        .spans(
            Math.max(
                average.times().from(fromMs),
                average.firstValidOfAll(average.montage().goodEeg()) + 4));
  }

  private double[] difference(double[] trace) {
    double[] difference = new double[trace.length];
    for (int i = lag; i + lag < trace.length; i++) {
      difference[i] = trace[i - lag] - 2 * trace[i] + trace[i + lag];
    }
    return difference;
  }

  private List<int[]> spans(int earliest) {
    int from = earliest + 2 * lag;
    int to = times.count() - 8 * lag;
    if (to - from < 20 * lag) {
      return List.of();
    }
    // Each channel in units of its own noise, so that a noisy one hides nothing.
    double[] noise =
        Arrays.stream(fourth)
            .mapToDouble(
                trace ->
                    1e-3 + 1.4826 * Vectors.medianDeviation(Arrays.copyOfRange(trace, from, to)))
            .toArray();
    double typical = Vectors.median(noise);
    for (int c = 0; c < noise.length; c++) {
      Vectors.scale(second[c], typical / noise[c]);
      Vectors.scale(fourth[c], typical / noise[c]);
    }
    double[] sharp = overChannels(fourth);
    double[] bent = overChannels(second);
    double[] left = sharp.clone();
    List<int[]> spans = new ArrayList<>();
    for (int tries = 0; tries < 4 * MOST_SPANS && spans.size() < MOST_SPANS; tries++) {
      int peak = Vectors.argMax(left, from, to);
      if (left[peak] < Math.max(CLEAR * typical, SMALLEST_UV)) {
        break;
      }
      int[] span = extent(peak, bent, earliest, to);
      // The falling edge of the pulse or of a twitch is no transient of its own.
      boolean standsAlone =
          sharp[Vectors.argMax(sharp, Math.max(0, peak - 7 * lag), Math.max(1, peak - 5 * lag))]
              < sharp[peak] / 2;
      if (standsAlone
          && sharp[peak] > SHARPNESS * bent[Vectors.argMax(bent, peak - 2 * lag, peak + 2 * lag)]) {
        spans.add(span);
      }
      Arrays.fill(
          left, Math.max(0, span[0] - 2 * lag), Math.min(left.length, span[1] + 2 * lag), 0);
    }
    return merged(spans);
  }

  private static double[] overChannels(double[][] traces) {
    return Arrays.stream(Matrices.transpose(traces))
        .mapToDouble(map -> Vectors.rms(map, 0, map.length))
        .toArray();
  }

  /** As far as the traces bend more than they do round about, with short pauses allowed. */
  private int[] extent(int peak, double[] bent, int from, int to) {
    int reach = (int) Math.round(REACH_MS / times.stepMs());
    double around =
        Vectors.quantile(
            Arrays.copyOfRange(
                bent, Math.max(from, peak - 2 * reach), Math.min(to, peak + 2 * reach)),
            0.4);
    double limit =
        Math.max(2.5 * around, 0.015 * bent[Vectors.argMax(bent, peak - 2 * lag, peak + 2 * lag)]);
    int first = peak;
    for (int i = peak; i >= Math.max(from, peak - reach / 2) && first - i <= 2 * lag; i--) {
      first = bent[i] > limit ? i : first;
    }
    int last = peak;
    for (int i = peak; i < Math.min(to, peak + reach) && i - last <= 3 * lag; i++) {
      last = bent[i] > limit ? i : last;
    }
    // The differences spread each edge by a millisecond, which serves as a margin.
    return new int[] {first, last + 1};
  }

  /** Spans so close that one's flank would reach into the other become one. */
  private List<int[]> merged(List<int[]> spans) {
    spans.sort(Comparator.comparingInt(span -> span[0]));
    List<int[]> merged = new ArrayList<>();
    for (int[] span : spans) {
      if (!merged.isEmpty() && span[0] - merged.get(merged.size() - 1)[1] < 4 * lag) {
        merged.get(merged.size() - 1)[1] = Math.max(span[1], merged.get(merged.size() - 1)[1]);
      } else {
        merged.add(span);
      }
    }
    return merged;
  }
}
