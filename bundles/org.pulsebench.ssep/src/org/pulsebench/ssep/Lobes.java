package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

/**
 * The response's course along the map of the peak that was taken for N20. A high-pass gives every
 * wave smaller lobes of the other sign, so any wave, and an artifact too, has a pair of opposed
 * peaks. The lobes round that pair show whether it is N20 and its successor.
 */
final class Lobes {
  /** Nothing cortical comes this early, even in a small child. */
  private static final double EARLIEST_MS = 9;

  private static final double AFTER_SECOND_MS = 25;

  /** The share of the largest lobe that the filter's own lobes before a wave do not reach. */
  private static final double MAJOR = 0.5;

  /**
   * The least correlation of a lobe's map with the first peak's. The far-field P14 has another map.
   */
  private static final double SAME_SOURCE = 0.6;

  /**
   * A lone wave has equal lobes on both sides, whereas an N20 adds to the one before its successor.
   */
  private static final double SYMMETRIC = 0.9;

  private final TimeAxis times;
  private final SsepPeaks peaks;
  private final double[] course;
  private final double[] correlation;
  private final int from;
  private final int to;

  Lobes(Evoked response, SsepPeaks peaks) {
    this.peaks = peaks;
    times = response.times();
    from = Math.max(1, Math.min(times.from(EARLIEST_MS), peaks.first()));
    to = times.to(times.timeMs(peaks.second()) + AFTER_SECOND_MS);
    double[] first = SsepPeaks.map(response, peaks.first());
    Vectors.scale(first, 1 / Vectors.norm(first));
    course = new double[to];
    correlation = new double[to];
    for (int i = 0; i < to; i++) {
      double[] map = SsepPeaks.map(response, i);
      course[i] = Vectors.dot(first, map);
      correlation[i] = course[i] / Vectors.norm(map);
    }
  }

  /**
   * Whether the map is stronger round the stimulus than at the peaks, as a decay is than its
   * ringing.
   */
  boolean startsAtStimulus() {
    return largest(times.from(-2), from)
        > Math.max(course[peaks.first()], MAJOR * largest(from, to));
  }

  /**
   * The time of another peak that is as likely to be N20, since N20 is its source's first major
   * lobe.
   */
  OptionalDouble otherCandidateMs() {
    double major = MAJOR * largest(from, to);
    int own = lobePeak(peaks.first());
    int onset =
        IntStream.range(from, to)
            .filter(i -> Math.abs(course[i]) >= major && Math.abs(correlation[i]) >= SAME_SOURCE)
            .findFirst()
            .orElse(own);
    boolean sameLobe =
        IntStream.rangeClosed(Math.min(onset, own), Math.max(onset, own))
            .allMatch(i -> course[i] > 0);
    boolean weakButReal =
        onset > own && course[Vectors.argMax(course, peaks.second(), to)] < SYMMETRIC * course[own];
    return sameLobe || weakButReal
        ? OptionalDouble.empty()
        : OptionalDouble.of(times.timeMs(lobePeak(onset)));
  }

  /** The top of the lobe on which the first peak lies, which may be beyond the end of its range. */
  double lobePeakMs() {
    return times.timeMs(lobePeak(peaks.first()));
  }

  private int lobePeak(int sample) {
    double sign = Math.signum(course[sample]);
    int start = sample;
    int end = sample;
    while (start > from && sign * course[start - 1] > 0) {
      start--;
    }
    while (end < to && sign * course[end] > 0) {
      end++;
    }
    return Vectors.argMax(
        Arrays.stream(course).map(Math::abs).toArray(), start, Math.max(end, start + 1));
  }

  private double largest(int start, int end) {
    return Arrays.stream(course, Math.min(start, end), end).map(Math::abs).max().orElse(0);
  }

  /** The flags that would find an N20 at some time. */
  static String flagsFor(double ms) {
    return "--set n20.fromMs="
        + Math.max(8, Math.round(ms) - 3)
        + " --set n20.toMs="
        + (Math.round(ms) + 3);
  }
}
