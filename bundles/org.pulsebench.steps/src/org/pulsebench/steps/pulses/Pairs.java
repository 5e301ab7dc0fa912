package org.pulsebench.steps.pulses;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Vectors;

/** Finds the second of two pulses, where it lies in the wake of the first. */
final class Pairs {
  /** Sooner than this, a pulse cannot be told from the ringing of the one before. */
  private static final double SOONEST_MS = 0.9;

  /** Without a marker to go by, it must also be told from an amplifier that leaves its rail. */
  private static final double SOONEST_UNMARKED_MS = 2.9;

  private static final double FURTHEST_MS = 300;
  private static final double JITTER_MS = 0.5;
  private static final int EXAMINED = 3;

  private Pairs() {}

  private record Known(double[] jumps) {}

  /** The onset of a pulse that comes about {@code apart} samples after the one at {@code first}. */
  static OptionalLong follower(Recording input, long first, long apart) {
    int slack = Jumps.samples(JITTER_MS, input);
    int count =
        (int)
            Math.min(
                input.segmentEnd(first) - first,
                Math.min(Jumps.samples(FURTHEST_MS, input), apart) + 2 * slack);
    double[] jumps = Jumps.read(input, first, count);
    return onsets(
            jumps,
            Math.max(Jumps.samples(SOONEST_MS, input), (int) Math.min(count, apart - slack)),
            0.25 * jumps[Vectors.argMax(jumps, 0, count)],
            slack)
        .mapToLong(i -> first + i)
        .findFirst();
  }

  /** Where jumps rise to a size from far below it. */
  private static IntStream onsets(double[] jumps, int from, double size, int reach) {
    return IntStream.range(Math.max(from, 2), jumps.length)
        .filter(
            i ->
                jumps[i] > size
                    && jumps[i]
                        > 3 * jumps[Vectors.argMax(jumps, Math.max(0, i - 1 - reach), i - 1)])
        .map(i -> jumps[i - 1] > size / 3 ? i - 1 : i);
  }

  /**
   * Warns if each of the first pulses has another beside it, at one distance, that has no marker.
   */
  static void warnOfUnmarked(Recording input, Context context) {
    TrialLog log = input.trialLog();
    List<Long> distances = new ArrayList<>();
    for (int number : log.accepted().stream().limit(EXAMINED).toList()) {
      long onset = log.onset(number);
      int reach = Jumps.samples(FURTHEST_MS, input);
      int near = Jumps.samples(SOONEST_UNMARKED_MS, input);
      long from = Math.max(input.segmentStart(onset), onset - reach);
      int count = (int) (Math.min(input.segmentEnd(onset), onset + reach) - from);
      double[] jumps =
          Carryover.keep(
                  context,
                  List.of(from, count, input.montage()),
                  Known.class,
                  () -> new Known(Jumps.read(input, from, count)))
              .jumps();
      int own = (int) (onset - from);
      double size =
          Math.max(
              Jumps.threshold(jumps),
              0.5 * jumps[Vectors.argMax(jumps, own, Math.min(jumps.length, own + near))]);
      OptionalLong other =
          onsets(jumps, 0, size, Jumps.samples(JITTER_MS, input))
              .mapToLong(i -> from + i)
              .filter(at -> log.onsets().stream().allMatch(known -> Math.abs(known - at) >= near))
              .findFirst();
      if (other.isEmpty()
          || !distances.isEmpty() && Math.abs(other.getAsLong() - onset - distances.get(0)) > 2) {
        return;
      }
      distances.add(other.getAsLong() - onset);
    }
    if (distances.size() > 1) {
      String ms = Numbers.format(distances.get(0) * 1000 / input.rateHz(), 1);
      context.report(
          FindingCode.UNMARKED_PULSE.of(
              "A second artifact as large as a pulse lies "
                  + ms
                  + " ms from each, has no marker, and is not removed. If these are paired pulses,"
                  + " give --set pulses.pairMs="
                  + ms
                  + "."));
    }
  }
}
