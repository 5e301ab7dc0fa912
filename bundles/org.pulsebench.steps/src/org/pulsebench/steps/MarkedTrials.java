package org.pulsebench.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Finds the trials that touch a span that was marked as bad. */
final class MarkedTrials {
  /** Stands for every label in the setting that ignores marks. */
  private static final String ALL = "all";

  private MarkedTrials() {}

  /**
   * Reports them by the labels of their marks.
   *
   * @param before how many of a trial's samples precede its pulse
   * @param count how many it has
   * @return why each is left out, by its number
   */
  static Map<Integer, String> find(
      Trains trains,
      List<Integer> trials,
      long before,
      int count,
      List<String> ignored,
      Context context) {
    Recording input = trains.input();
    List<BadSpan> spans =
        input.badSpans().stream().filter(span -> concernsEeg(span, input.montage())).toList();
    Map<String, List<Integer>> byLabel = new TreeMap<>();
    Map<Integer, String> reasons = new TreeMap<>();
    for (int number : trials) {
      long start = trains.log().onset(number) - before;
      List<String> labels =
          spans.stream()
              .filter(span -> span.overlaps(start - trains.lead(number), start + count))
              .map(BadSpan::label)
              .distinct()
              .toList();
      for (String label : labels) {
        byLabel.computeIfAbsent(label, key -> new ArrayList<>()).add(number);
        if (!isIgnored(label, ignored)) {
          reasons.putIfAbsent(number, "touches a span marked " + Words.quote(label));
        }
      }
    }
    if (!trials.isEmpty() && reasons.size() == trials.size()) {
      throw new InputException(
          "Every trial touches a span that is marked as bad ("
              + Words.list(byLabel.keySet().stream().map(Words::quote).toList())
              + "). If a mark only covers the pulses, ignore it with --set"
              + " epoch.ignoreMarks=LABEL.");
    }
    byLabel.forEach((label, numbers) -> report(label, numbers, isIgnored(label, ignored), context));
    return reasons;
  }

  private static void report(
      String label, List<Integer> numbers, boolean ignored, Context context) {
    String marked = Words.count(numbers.size(), "trial") + " in spans marked " + Words.quote(label);
    context.note((ignored ? "This kept " : "This left out ") + marked + ".");
    context.report(
        (ignored
                ? FindingCode.INPUT_INTERPRETED.of(
                    "As epoch.ignoreMarks asks, nothing was done about " + marked + ".")
                : FindingCode.TRIALS_REJECTED.of(
                    "Left out " + marked + ": " + Words.list("trial", numbers) + "."))
            .inTrials(numbers));
  }

  private static boolean isIgnored(String label, List<String> ignored) {
    Event mark = new Event(0, label, false);
    return ignored.stream().anyMatch(word -> word.equalsIgnoreCase(ALL) || mark.matches(word));
  }

  /** A mark on the EMG, or on a channel that is left out anyway, costs no trial. */
  private static boolean concernsEeg(BadSpan span, Montage montage) {
    return span.channels().isEmpty()
        || span.channels().stream()
            .map(montage::find)
            .anyMatch(found -> found.isEmpty() || montage.get(found.getAsInt()).isGoodEeg());
  }
}
