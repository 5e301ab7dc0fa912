package org.pulsebench.steps.pulses;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Recording;
import org.pulsebench.signal.Vectors;

/** Finds pulses in a recording without markers, as the largest brief transients in it. */
final class PulseFinder {
  /** Within this time of a pulse, jumps belong to its decay and to the muscles. */
  private static final double REFRACTORY_MS = 20;

  /** Recharge blips and electrode pops are smaller than this share of a pulse. */
  private static final double SMALLEST_SHARE = 0.25;

  private record Transient(long onset, double size) {}

  private PulseFinder() {}

  static List<Long> find(Recording recording, Progress progress) {
    int refractory = Jumps.samples(REFRACTORY_MS, recording);
    int block = Math.max(recording.blockLength(), 10 * refractory);
    List<Transient> found = new ArrayList<>();
    long next = 0;
    for (long from = 0; from < recording.sampleCount(); from += block) {
      progress.advance((double) from / recording.sampleCount());
      double[] jumps =
          Jumps.read(recording, from, (int) Math.min(block, recording.sampleCount() - from));
      double threshold = Jumps.threshold(jumps);
      for (int i = 0; i < jumps.length; i++) {
        if (from + i >= next && jumps[i] > threshold) {
          Transient candidate = examine(recording, from + i, refractory);
          found.add(candidate);
          next = Math.max(from + i + 1, candidate.onset() + refractory);
        }
      }
    }
    Predicate<Transient> unmarked =
        one ->
            recording.badSpans().stream()
                .noneMatch(span -> span.overlaps(one.onset(), one.onset() + 1));
    // What was marked as bad may dwarf the pulses, unless it is the pulses that were marked.
    boolean some = 2 * found.stream().filter(unmarked).count() > found.size();
    double[] sizes =
        found.stream()
            .filter(one -> !some || unmarked.test(one))
            .mapToDouble(Transient::size)
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return List.of();
    }
    // Among many, the largest two may be accidents.
    double typical = sizes[sizes.length - (sizes.length >= 10 ? 3 : 1)];
    return found.stream()
        .filter(t -> t.size() >= SMALLEST_SHARE * typical)
        .map(Transient::onset)
        .toList();
  }

  /** Measures what starts at a sample. A step, which jumps once and stays, gets the size zero. */
  private static Transient examine(Recording recording, long sample, int refractory) {
    long from = Math.max(0, sample - refractory);
    int count = (int) (Math.min(recording.sampleCount(), sample + 2L * refractory) - from);
    double[] jumps = Jumps.read(recording, from, count);
    int start = (int) (sample - from);
    int onset = Jumps.onset(jumps, start, Math.min(count, start + refractory));
    double size = jumps[Vectors.argMax(jumps, onset, Math.min(count, onset + refractory))];
    double[][] block = recording.read(from, count);
    int[] channels = recording.montage().goodEeg();
    double lasting =
        Arrays.stream(channels)
            .mapToDouble(c -> Math.abs(block[c][count - 1] - block[c][Math.max(0, onset - 1)]))
            .filter(Double::isFinite)
            .sum();
    return new Transient(from + onset, lasting / channels.length > 0.8 * size ? 0 : size);
  }
}
