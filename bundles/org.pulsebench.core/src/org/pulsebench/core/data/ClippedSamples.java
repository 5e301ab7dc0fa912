package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The samples at which the amplifier clipped, by trial number and channel. Most trials have none.
 */
record ClippedSamples(Map<Integer, List<BitSet>> byNumber) {
  static final ClippedSamples NONE = new ClippedSamples(Map.of());

  static ClippedSamples copyOf(Map<Integer, List<BitSet>> clipped) {
    Map<Integer, List<BitSet>> own = new HashMap<>();
    clipped.forEach(
        (number, sets) -> {
          if (!sets.stream().allMatch(BitSet::isEmpty)) {
            own.put(number, sets.stream().map(set -> set.get(0, set.length())).toList());
          }
        });
    return new ClippedSamples(own);
  }

  /** In any of some trials. */
  BitSet of(int channel, List<Integer> numbers) {
    BitSet any = new BitSet();
    for (int number : byNumber.isEmpty() ? List.<Integer>of() : numbers) {
      List<BitSet> trial = byNumber.get(number);
      if (trial != null) {
        any.or(trial.get(channel));
      }
    }
    return any;
  }

  /** For new channels, each of which takes the samples of an old one; of none, for −1. */
  ClippedSamples rearranged(int[] channels) {
    Map<Integer, List<BitSet>> own = new HashMap<>();
    byNumber.forEach(
        (number, sets) ->
            own.put(
                number,
                Arrays.stream(channels)
                    .mapToObj(c -> c < 0 ? new BitSet(0) : sets.get(c))
                    .toList()));
    return new ClippedSamples(own);
  }
}
