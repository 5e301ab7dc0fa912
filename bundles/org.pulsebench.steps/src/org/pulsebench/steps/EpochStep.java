package org.pulsebench.steps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Cuts a trial round each pulse. Nothing is read until a later step asks for a trial. */
public final class EpochStep implements Step<Recording, EpochStep.Settings> {
  /** The defaults are Gruenwald's. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "-100",
              min = -60_000,
              max = 0,
              help = "The start of a trial.",
              role = Role.TRIAL_START_MS)
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "700",
              min = 0,
              max = 60_000,
              help = "The end of a trial.",
              role = Role.TRIAL_END_MS)
          double toMs,
      @Setting(
              label = "Avoid pulses",
              initial = "false",
              help =
                  "Shortens the trials so that they reach neither the next pulse nor the response"
                      + " to the last.")
          boolean avoidPulses,
      @Setting(
              label = "Trains",
              unit = "ms",
              initial = "0",
              min = 0,
              max = 10_000,
              help =
                  "Pulses that follow within this time, and within the trial, make one trial, timed"
                      + " from the last. 0 gives each pulse a trial.")
          double trainMs,
      @Setting(
              label = "Whole trials",
              initial = "false",
              help = "Takes the trials of a file of trials as long as they are.")
          boolean wholeTrials,
      @Setting(
              label = "Ignore marks",
              help = "The labels of bad spans whose trials are kept all the same, or \"all\".")
          List<String> ignoreMarks) {
    /** Checks the order. */
    public Settings {
      Spans.requireOrder(fromMs, toMs);
    }
  }

  /** How long a response lasts, and how far a trial stays from the next pulse. */
  private static final double RESPONSE_MS = 500;

  private static final double MARGIN_MS = 20;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.cutting();
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    if (input.trialLog().found() == 0) {
      throw new InputException(
          "There are no pulses to cut trials round. Put the step \"pulses\" before \"epoch\".");
    }
    Trains trains = Trains.of(input, Math.min(settings.trainMs(), settings.toMs()), context);
    TrialLog log = trains.log();
    TimeAxis wanted = wanted(input, settings, context);
    TimeAxis times =
        input.trialTimes().isEmpty()
            ? wanted
            : settings.wholeTrials()
                ? withinTrials(
                    TimeAxis.spanning(
                        input.trialTimes().get().startMs(),
                        input.trialTimes().get().endMs(),
                        input.rateHz()),
                    input,
                    context)
                : withinTrials(wanted, input, context);
    long before = Math.round(times.position(0));
    Map<Integer, String> dropped = new TreeMap<>();
    for (int number : log.accepted()) {
      misfit(input, log.onset(number), before + trains.lead(number), times.count() - before, times)
          .ifPresent(reason -> dropped.put(number, reason));
    }
    if (dropped.size() == log.accepted().size()) {
      throw new InputException(
          "No trial of "
              + Words.span(times.startMs(), times.endMs())
              + " fits in the recording"
              + dropped.keySet().stream()
                  .findFirst()
                  .map(n -> ": trial " + n + " " + dropped.get(n))
                  .orElse("")
              + ". Shorten the trials with --set epoch.fromMs=… and --set epoch.toMs=….");
    }
    dropped.forEach(
        (number, reason) ->
            context.report(
                FindingCode.TRIALS_REJECTED
                    .of("Trial " + number + " " + reason + ", so it was left out.")
                    .inTrials(List.of(number))));
    Epochs epochs =
        MarkedTrials.apply(
            Epochs.cut(input, times, log.reject(dropped), trains::lead),
            trains,
            settings.ignoreMarks(),
            context);
    warnOfNeighbours(epochs.trialLog(), trains, before, times.count(), context);
    if (input.trialTimes().isPresent() && input.trialCount() == 1) {
      context.attach(new AverageStep.Ready());
    }
    return epochs;
  }

  /** Pulses so close that no trial fits between them are left to the warning about neighbours. */
  private static TimeAxis wanted(Recording input, Settings settings, Context context) {
    TrialLog log = input.trialLog();
    double shortestMs =
        IntStream.range(1, log.found())
            .mapToDouble(n -> Math.floor((log.onset(n + 1) - log.onset(n)) * 1000 / input.rateHz()))
            .filter(
                ms ->
                    settings.avoidPulses()
                        && input.trialTimes().isEmpty()
                        && ms >= RESPONSE_MS + 100)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
    double fromMs = Math.max(settings.fromMs(), RESPONSE_MS - shortestMs);
    double toMs = Math.min(settings.toMs(), shortestMs - MARGIN_MS);
    if (fromMs > settings.fromMs() || toMs < settings.toMs()) {
      String sentence =
          "Pulses follow after as little as "
              + Numbers.brief(shortestMs)
              + " ms, so the trials were shortened to "
              + Words.span(fromMs, toMs)
              + ".";
      context.note(sentence);
      context.report(FindingCode.TRIALS_SHORTENED.of(sentence).between(fromMs, toMs));
    }
    return TimeAxis.spanning(fromMs, toMs, input.rateHz());
  }

  /** A file of trials gives what all of them have. */
  private static TimeAxis withinTrials(TimeAxis wanted, Recording input, Context context) {
    long before = Math.round(wanted.position(0));
    long after = wanted.count() - before;
    for (int number : input.trialLog().accepted()) {
      long onset = input.trialLog().onset(number);
      before = Math.min(before, onset - input.segmentStart(onset));
      after = Math.min(after, input.segmentEnd(onset) - onset);
    }
    // Time zero of the file's own axis may lie between two samples.
    TimeAxis own = input.trialTimes().get();
    TimeAxis times =
        new TimeAxis(
            own.timeMs((int) Math.round(own.position(0))) - before * wanted.stepMs(),
            wanted.rateHz(),
            (int) (before + after));
    if (times.count() < wanted.count()) {
      context.note(
          "The file's own trials allowed " + Words.span(times.startMs(), times.endMs()) + ".");
      context.report(
          FindingCode.TRIALS_SHORTENED
              .of(
                  "The file's own trials allow only "
                      + Words.span(times.startMs(), times.endMs())
                      + ", so that range was used.")
              .between(times.startMs(), times.endMs()));
    }
    return times;
  }

  private static Optional<String> misfit(
      Recording input, long onset, long before, long after, TimeAxis times) {
    long start = input.segmentStart(onset);
    long end = input.segmentEnd(onset);
    String pulse = "has its pulse (sample " + onset + ") only ";
    if (onset - before < start) {
      return Optional.of(
          pulse
              + Math.round((onset - start) * times.stepMs())
              + " ms after "
              + (start == 0 ? "the start of the recording" : gap(input, start)));
    }
    if (onset + after > end) {
      return Optional.of(
          pulse
              + Math.round((end - onset) * times.stepMs())
              + " ms before "
              + (end == input.sampleCount() ? "the end of the recording" : gap(input, end)));
    }
    return Optional.empty();
  }

  private static String gap(Recording input, long sample) {
    return input.events().stream()
        .filter(event -> event.sample() == sample && EventKind.of(event) == EventKind.JOIN)
        .map(event -> "a gap marked " + Words.quote(event.label().replaceFirst("/$", "")))
        .findFirst()
        .orElse("a gap");
  }

  private static void warnOfNeighbours(
      TrialLog log, Trains trains, long before, int length, Context context) {
    List<Integer> crowded =
        log.accepted().stream()
            .filter(
                n ->
                    trains.first(n) > 1
                            && log.onset(trains.first(n) - 1)
                                >= log.onset(n) - trains.lead(n) - before
                        || n < log.found() && log.onset(n + 1) < log.onset(n) - before + length)
            .toList();
    if (!crowded.isEmpty()) {
      context.report(
          FindingCode.PULSE_IN_TRIAL
              .of(
                  "Another pulse falls within "
                      + Words.list("trial", crowded)
                      + ", and its artifact is not removed. Shorten the trials with --set"
                      + " epoch.toMs=….")
              .inTrials(crowded));
    }
  }

  @Override
  public String describe(Settings settings) {
    return (settings.wholeTrials() ? "Unless the file held trials, they" : "Trials")
        + " were cut from "
        + Words.span(settings.fromMs(), settings.toMs())
        + ".";
  }
}
