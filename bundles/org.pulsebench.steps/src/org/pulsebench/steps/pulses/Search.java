package org.pulsebench.steps.pulses;

import java.util.OptionalInt;
import java.util.OptionalLong;
import org.pulsebench.core.data.Recording;
import org.pulsebench.signal.Vectors;

/**
 * What the signal shows round one marker.
 *
 * @param onset the first sample of the artifact; the marker's own if there is none
 * @param sizeUv the largest jump nearby
 * @param held the pulse's sample if a sample-and-hold amplifier hides it
 */
record Search(Outcome outcome, long onset, double sizeUv, OptionalLong held) {
  /** How much further to look, only to tell the user that the range is too narrow. */
  static final double SURROUND_MS = 50;

  /** A held signal moves by less than this share of what it did just before. */
  private static final double QUIET_SHARE = 0.3;

  /** With fewer channels, the EEG itself is that quiet now and then. */
  private static final int FEWEST_CHANNELS = 4;

  /** The artifact appears this soon after the amplifier lets go. */
  private static final double RELEASE_MS = 1;

  enum Outcome {
    FOUND,
    NO_ARTIFACT,
    OUT_OF_RANGE
  }

  static Search around(Recording input, long marker, double searchMs) {
    int reach = Jumps.samples(searchMs, input);
    int wide = reach + Jumps.samples(SURROUND_MS, input);
    long start = Math.max(input.segmentStart(marker), marker - wide);
    double[] jumps =
        Jumps.read(
            input, start, (int) (Math.min(input.segmentEnd(marker), marker + wide + 1) - start));
    int own = (int) (marker - start);
    int from = Math.max(0, own - reach);
    int to = Math.min(jumps.length, own + reach + 1);
    double largest = jumps[Vectors.argMax(jumps, 0, jumps.length)];
    OptionalInt onset =
        largest > Jumps.threshold(jumps)
            ? OptionalInt.of(onset(input, jumps, from, to, largest))
            : OptionalInt.empty();
    return new Search(
        onset.isEmpty()
            ? Outcome.NO_ARTIFACT
            : onset.getAsInt() >= from && onset.getAsInt() < to
                ? Outcome.FOUND
                : Outcome.OUT_OF_RANGE,
        start + onset.orElse(own),
        largest,
        hold(input, jumps, own, reach, onset).stream().mapToLong(at -> start + at).findFirst());
  }

  private static int onset(Recording input, double[] jumps, int from, int to, double largest) {
    // The weaker of two paired pulses may be the marked one, but not by this much.
    if (jumps[Vectors.argMax(jumps, from, to)] > largest / 4) {
      int onset = Jumps.onset(jumps, from, to);
      int justBefore = Math.max(0, onset - Jumps.samples(0.5, input));
      if (onset == 0 || jumps[Vectors.argMax(jumps, justBefore, onset)] <= 0.1 * largest) {
        return onset;
      }
    }
    return Jumps.onset(jumps, 0, jumps.length);
  }

  /**
   * Looks for samples that stand still until the artifact begins. The pulse lies somewhere among
   * them, so a marker there is the best evidence of its time.
   */
  private static OptionalInt hold(
      Recording input, double[] jumps, int marker, int reach, OptionalInt artifact) {
    boolean many = input.montage().goodEeg().length >= FEWEST_CHANNELS;
    double quiet = many ? QUIET_SHARE * Vectors.quantile(jumps, 0.25) : 0;
    double pulse = Jumps.threshold(jumps);
    int first = 2;
    while (first < Math.min(jumps.length, marker + reach + 1)) {
      int end = first;
      while (end < jumps.length && jumps[end] <= quiet) {
        end++;
      }
      if (end > first && end < jumps.length && end >= marker - reach) {
        double within = jumps[Vectors.argMax(jumps, first, end)];
        // At a rail the signal also stands still, but the pulse has come by then.
        boolean sudden =
            within < QUIET_SHARE * Math.min(jumps[first - 1], jumps[first - 2])
                && jumps[Vectors.argMax(jumps, Math.max(0, first - reach), first)] <= pulse;
        boolean released =
            artifact.isEmpty()
                ? many
                : Math.abs(artifact.getAsInt() - end) <= Jumps.samples(RELEASE_MS, input);
        if (sudden && released && (end - first > 1 || many && within == 0)) {
          return OptionalInt.of(marker >= first - 1 && marker < end ? marker : first);
        }
      }
      first = end + 1;
    }
    return OptionalInt.empty();
  }

  /** Whether the marker has a pulse, seen or hidden, anywhere near it. */
  boolean showsPulse() {
    return outcome != Outcome.NO_ARTIFACT || held.isPresent();
  }

  Search foundAt(long sample) {
    return new Search(Outcome.FOUND, sample, sizeUv, held);
  }

  Search foundAtHold() {
    return held.isPresent() ? foundAt(held.getAsLong()) : this;
  }
}
