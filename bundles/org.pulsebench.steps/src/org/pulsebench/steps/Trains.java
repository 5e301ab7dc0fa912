package org.pulsebench.steps;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.EarlierPulses;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Makes one trial of a pair or train of pulses. Its time zero is the last pulse, and what lies
 * before zero is taken from before the first, so that no artifact enters the baseline.
 *
 * @param log with the earlier pulses of each train rejected, so that all keep their numbers
 * @param firsts by the number of a train's last pulse, that of its first
 */
record Trains(Recording input, TrialLog log, Map<Integer, Integer> firsts) {
  /** Whole cycles of both 50 and 60 Hz, so that the mains runs on across the cut. */
  private static final double MAINS_MS = 100;

  /** Anything longer is steady stimulation. */
  private static final double LONGEST_MS = 10_000;

  static Trains of(Recording input, double withinMs, Context context) {
    TrialLog log = input.trialLog();
    double stepMs = 1000 / input.rateHz();
    Map<Integer, Integer> firsts = new TreeMap<>();
    Map<Integer, String> earlier = new TreeMap<>();
    List<Integer> pulses = input.trialTimes().isPresent() ? List.of() : log.accepted();
    int start = 0;
    for (int k = 0; k < pulses.size(); k++) {
      long onset = log.onset(pulses.get(k));
      if (k + 1 == pulses.size()
          || (log.onset(pulses.get(k + 1)) - onset) * stepMs >= withinMs
          || log.onset(pulses.get(k + 1)) >= input.segmentEnd(onset)) {
        if (k > start && (onset - log.onset(pulses.get(start))) * stepMs <= LONGEST_MS) {
          int last = pulses.get(k);
          firsts.put(last, pulses.get(start));
          pulses
              .subList(start, k)
              .forEach(number -> earlier.put(number, "is an earlier pulse of trial " + last));
        }
        start = k + 1;
      }
    }
    if (!firsts.isEmpty()) {
      double lengthMs =
          Vectors.median(
              firsts.keySet().stream()
                  .mapToDouble(last -> (log.onset(last) - log.onset(firsts.get(last))) * stepMs)
                  .toArray());
      String sentence =
          "Each of "
              + firsts.size()
              + " pairs or trains of pulses, typically "
              + Numbers.format(lengthMs, 1)
              + " ms long, is one trial: time zero is its last pulse, and negative times are from"
              + " before its first.";
      context.note(sentence);
      context.attach(new EarlierPulses(earlier.keySet()));
      context.report(
          FindingCode.PULSE_TRAINS.of(
              sentence
                  + " The response holds those to the earlier pulses too. --set epoch.trainMs=0"
                  + " gives each pulse a trial."));
      int single = pulses.size() - earlier.size() - firsts.size();
      if (single > 0 && context.latest(Conditions.class).isEmpty()) {
        context.report(
            FindingCode.CONDITIONS_POOLED.of(
                "They are averaged together with "
                    + Words.count(single, "single pulse")
                    + ". If these are different conditions, choose one with --event."));
      }
    }
    return new Trains(input, log.reject(earlier), firsts);
  }

  /** The number of the first pulse of a trial's train; its own if it is single. */
  int first(int number) {
    return firsts.getOrDefault(number, number);
  }

  /** How many samples earlier the part before time zero is taken. */
  long lead(int number) {
    double cycle = MAINS_MS * input.rateHz() / 1000;
    return Math.round(Math.ceil((log.onset(number) - log.onset(first(number))) / cycle) * cycle);
  }
}
