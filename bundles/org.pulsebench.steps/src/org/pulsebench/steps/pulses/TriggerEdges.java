package org.pulsebench.steps.pulses;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Recorders can be set to mark both edges of a trigger. Such markers come in pairs, as those of
 * paired pulses do, but the signal has an artifact at only one of each pair.
 */
final class TriggerEdges {
  /** The usual lag of a trigger line. */
  static final double LAG_MS = 5;

  private static final double LONGEST_MS = 1000;

  /** Without an artifact to go by, only this short a trigger is likelier than two stimuli. */
  private static final double LONGEST_UNSEEN_MS = 300;

  /** A program that ends a trigger by a timer misses its width by this much. */
  private static final double LEAST_JITTER_MS = 2;

  private static final double MOST_JITTER_MS = 20;

  private static final double JITTER_SHARE = 0.2;

  /** An edge may leak into the EEG, by less than this share of a pulse. */
  private static final double CROSSTALK_SHARE = 0.05;

  private static final int EXAMINED = 7;

  /** Which marker of a pair has a pulse. */
  private enum Pulse {
    FIRST,
    SECOND,
    BOTH,
    NEITHER
  }

  private TriggerEdges() {}

  /** The markers, in order and distinct, with one for each trigger. */
  static List<Long> single(Recording input, List<Long> markers, Context context) {
    if (markers.size() < 4) {
      return markers;
    }
    double msPerSample = 1000 / input.rateHz();

    double[] intervals =
        IntStream.range(1, markers.size())
            .mapToDouble(k -> markers.get(k) - markers.get(k - 1))
            .toArray();
    double width = Vectors.quantile(intervals, 0.25);
    double slack =
        Math.max(LEAST_JITTER_MS, Math.min(MOST_JITTER_MS, JITTER_SHARE * width * msPerSample))
            / msPerSample;
    List<Integer> firsts = new ArrayList<>();
    int next = 0;
    while (next < intervals.length) {
      if (Math.abs(intervals[next] - width) <= slack) {
        firsts.add(next++);
      }
      next++;
    }
    double period = Vectors.quantile(intervals, 0.75);
    if (2 * firsts.size() < 0.8 * markers.size()
        || width * msPerSample > LONGEST_MS
        || width + 2 * slack >= period) {
      return markers;
    }
    Pulse pulse = usual(input, markers, firsts);
    if (pulse == Pulse.BOTH
        || pulse == Pulse.NEITHER
            && (width * msPerSample > LONGEST_UNSEEN_MS || 2 * width > period)) {
      return markers;
    }
    Set<Long> dropped =
        firsts.stream()
            .map(k -> markers.get(pulse == Pulse.SECOND ? k : k + 1))
            .collect(Collectors.toSet());
    report(pulse, firsts.size(), width * msPerSample, context);
    return markers.stream().filter(marker -> !dropped.contains(marker)).toList();
  }

  /** By some pairs from all over the recording. A sham has no artifact, and says nothing. */
  private static Pulse usual(Recording input, List<Long> markers, List<Integer> firsts) {
    Map<Pulse, Long> votes =
        IntStream.range(0, EXAMINED)
            .map(k -> firsts.get(k * (firsts.size() - 1) / (EXAMINED - 1)))
            .distinct()
            .mapToObj(k -> judge(input, markers.get(k), markers.get(k + 1)))
            .filter(pulse -> pulse != Pulse.NEITHER)
            .collect(Collectors.groupingBy(pulse -> pulse, TreeMap::new, Collectors.counting()));
    // An artifact at now one and now the other is a mix of real and sham stimuli.
    if (votes.containsKey(Pulse.FIRST) && votes.containsKey(Pulse.SECOND)) {
      return Pulse.BOTH;
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(Pulse.NEITHER);
  }

  private static Pulse judge(Recording input, long first, long second) {
    Search early = Search.around(input, first, LAG_MS).foundAtHold();
    Search late = Search.around(input, second, LAG_MS).foundAtHold();
    boolean atFirst = early.showsPulse() && early.sizeUv() > CROSSTALK_SHARE * late.sizeUv();
    boolean atSecond = late.showsPulse() && late.sizeUv() > CROSSTALK_SHARE * early.sizeUv();
    if (!atFirst || !atSecond) {
      return atFirst ? Pulse.FIRST : atSecond ? Pulse.SECOND : Pulse.NEITHER;
    }
    if (late.onset() - early.onset() > (second - first) / 2
        || Pairs.follower(input, early.onset(), second - first).isPresent()) {
      return Pulse.BOTH;
    }
    // Both markers have found the same pulse. One that lags the first is far likelier than one at
    // the second.
    boolean atEnd =
        early.outcome() != Search.Outcome.FOUND
            && Math.abs(late.onset() - second) < Math.abs(early.onset() - first);
    return atEnd ? Pulse.SECOND : Pulse.FIRST;
  }

  private static void report(Pulse pulse, int pairs, double widthMs, Context context) {
    String sentence =
        "The markers form "
            + Words.count(pairs, "pair")
            + ", "
            + Numbers.format(widthMs, 1)
            + " ms apart, which were taken as the two edges of a trigger. The "
            + (pulse == Pulse.SECOND ? "second" : "first")
            + " of each was used";
    context.note(sentence + ".");
    context.report(
        pulse == Pulse.NEITHER
            ? FindingCode.TRIGGER_EDGES.of(
                sentence
                    + ", though neither has an artifact. If each marks a stimulus, give --set"
                    + " pulses.mergeEdges=false.")
            : FindingCode.EVENTS_LEFT_OUT.of(sentence + ", as only it has an artifact."));
  }
}
