package org.pulsebench.steps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Applies the spans that were marked as bad to the trials that touch them. */
final class MarkedTrials {
  /** Stands for every label in the setting that ignores marks. */
  private static final String ALL = "all";

  /** People hide the pulse's own artifact from other programs by marking at most this much. */
  private static final double PULSE_FROM_MS = -20;

  private static final double PULSE_TO_MS = 50;

  /** They do so at every pulse. */
  private static final double PULSE_SHARE = 0.9;

  private static final int FEWEST_PULSES = 5;

  private final Recording input;
  private final TrialLog log;
  private final Context context;

  /** The spans that touch each trial, by its number. */
  private final Map<Integer, List<BadSpan>> touching = new TreeMap<>();

  private MarkedTrials(Epochs epochs, Trains trains, Context context) {
    input = trains.input();
    log = epochs.trialLog();
    long before = Math.round(epochs.times().position(0));
    int count = epochs.times().count();
    this.context = context;
    for (int number : log.accepted()) {
      long start = log.onset(number) - before;
      long from = start - trains.lead(number);
      touching.put(
          number,
          input.badSpans().stream()
              .filter(span -> span.overlaps(from, start + count))
              .collect(Collectors.toCollection(ArrayList::new)));
    }
  }

  /**
   * Rejects the marked trials, or the channels whose marks would cost most of them, and says so.
   */
  static Epochs apply(Epochs epochs, Trains trains, List<String> ignored, Context context) {
    if (trains.input().badSpans().isEmpty()) {
      return epochs;
    }
    MarkedTrials marks = new MarkedTrials(epochs, trains, context);
    marks.ignore(span -> isNamed(span.label(), ignored), "as epoch.ignoreMarks asks");
    Set<String> onPulses = marks.labelsOnPulses();
    marks.ignore(
        span -> onPulses.contains(span.label()) && marks.coversOnlyPulse(span),
        "as they only cover the pulses");
    Montage montage = marks.withoutMarkedChannels(epochs.montage());
    marks.touching.values().forEach(spans -> spans.removeIf(span -> !concernsEeg(span, montage)));
    return epochs.withMontage(montage).reject(marks.rejections());
  }

  private static boolean isNamed(String label, List<String> words) {
    List<Event> mark = List.of(new Event(0, label, false));
    return words.stream()
        .anyMatch(word -> word.equalsIgnoreCase(ALL) || !Event.select(mark, word).isEmpty());
  }

  /** The numbers of the trials that have such spans, by the spans' labels. */
  private Map<String, Set<Integer>> byLabel(Predicate<BadSpan> test) {
    Map<String, Set<Integer>> trials = new TreeMap<>();
    touching.forEach(
        (number, spans) ->
            spans.stream()
                .filter(test)
                .forEach(
                    span ->
                        trials.computeIfAbsent(span.label(), key -> new TreeSet<>()).add(number)));
    return trials;
  }

  private void ignore(Predicate<BadSpan> test, String why) {
    byLabel(test)
        .forEach(
            (label, numbers) -> {
              String sentence =
                  "The spans marked "
                      + Words.quote(label)
                      + " in "
                      + Words.count(numbers.size(), "trial")
                      + " were ignored, "
                      + why
                      + ".";
              context.note(sentence);
              context.report(FindingCode.INPUT_INTERPRETED.of(sentence).inTrials(numbers));
            });
    touching.values().forEach(spans -> spans.removeIf(test));
  }

  private Set<String> labelsOnPulses() {
    Map<String, Set<Integer>> trials = byLabel(this::coversOnlyPulse);
    trials
        .values()
        .removeIf(
            numbers -> numbers.size() < Math.max(FEWEST_PULSES, PULSE_SHARE * touching.size()));
    return trials.keySet();
  }

  private boolean coversOnlyPulse(BadSpan span) {
    double perMs = input.rateHz() / 1000;
    int found =
        Collections.binarySearch(log.onsets(), (long) Math.ceil(span.end() - PULSE_TO_MS * perMs));
    int next = found >= 0 ? found : -found - 1;
    return next < log.found() && span.start() >= log.onsets().get(next) + PULSE_FROM_MS * perMs;
  }

  private Montage withoutMarkedChannels(Montage montage) {
    Map<Integer, Set<Integer>> trials = new TreeMap<>();
    touching.forEach(
        (number, spans) ->
            spans.stream()
                .flatMap(span -> span.channels().stream())
                .flatMapToInt(name -> montage.find(name).stream())
                .forEach(c -> trials.computeIfAbsent(c, key -> new TreeSet<>()).add(number)));
    trials
        .keySet()
        .removeIf(c -> !montage.get(c).isGoodEeg() || 2 * trials.get(c).size() <= touching.size());
    Montage marked = montage;
    for (int c :
        2 * trials.size() < montage.goodEeg().length ? trials.keySet() : Set.<Integer>of()) {
      String name = montage.get(c).name();
      Set<String> labels =
          byLabel(
                  span ->
                      span.channels().stream().anyMatch(own -> montage.find(own).orElse(-1) == c))
              .keySet();
      String fault =
          "is marked "
              + quoted(labels)
              + " in "
              + trials.get(c).size()
              + " of "
              + Words.count(touching.size(), "trial");
      marked = marked.with(c, montage.get(c).withFault(fault));
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of("Channel " + name + " " + fault + ", so it was left out in their place.")
              .onChannels(List.of(name)));
    }
    return marked;
  }

  /** A mark on the EMG, or on a channel that is left out anyway, costs no trial. */
  private static boolean concernsEeg(BadSpan span, Montage montage) {
    return span.channels().isEmpty()
        || span.channels().stream()
            .map(montage::find)
            .anyMatch(found -> found.isEmpty() || montage.get(found.getAsInt()).isGoodEeg());
  }

  private Map<Integer, String> rejections() {
    Map<String, Set<Integer>> trials = byLabel(span -> true);
    if (touching.values().stream().noneMatch(List::isEmpty)) {
      throw new InputException(
          "Every trial touches a span that is marked as bad: "
              + quoted(trials.keySet())
              + ". Shorten the trials with --set epoch.toMs=…, or keep them with --set"
              + " epoch.ignoreMarks=LABEL.");
    }
    Map<Integer, String> reasons = new TreeMap<>();
    trials.forEach(
        (label, numbers) -> {
          String marked = "a span marked " + Words.quote(label);
          numbers.forEach(number -> reasons.putIfAbsent(number, "touches " + marked));
          context.note(
              Words.count(numbers.size(), "trial") + " touched " + marked + ", and did not count.");
          context.report(
              FindingCode.TRIALS_REJECTED
                  .of("Left out " + Words.list("trial", numbers) + " for touching " + marked + ".")
                  .inTrials(numbers));
        });
    return reasons;
  }

  private static String quoted(Set<String> labels) {
    return Words.list(labels.stream().map(Words::quote).toList());
  }
}
