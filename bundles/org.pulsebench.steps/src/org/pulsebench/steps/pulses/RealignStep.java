package org.pulsebench.steps.pulses;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;
import org.pulsebench.steps.pulses.Search.Outcome;

/** Moves each marker to the first sample of its artifact, which becomes time zero. */
public final class RealignStep implements Step<Recording, RealignStep.Settings> {
  /** The default covers the lag of usual trigger lines. */
  public record Settings(
      @Setting(
              label = "Search range",
              unit = "ms",
              initial = "5",
              min = 0,
              max = 1000,
              help =
                  "How far before and after a marker the artifact may start. 0 keeps the markers.",
              role = Role.SHIFT_MS)
          double searchMs) {}

  private record Searches(Map<Long, Search> byMarker) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Recording input, Settings settings, Context context) {
    TrialLog log = input.trialLog();
    if (settings.searchMs() == 0 || log.found() == 0) {
      return input;
    }
    Search[] searches = searchAll(input, settings, context);
    List<Long> artifacts = Arrays.stream(searches).map(Search::onset).toList();
    // Chance may give a few quiet samples, but not at most of the pulses.
    if (2 * Arrays.stream(searches).filter(search -> search.held().isPresent()).count()
        > searches.length) {
      Arrays.setAll(searches, k -> searches[k].foundAtHold());
      context.note(
          "The signal is held at the pulses, so time zero is the marker if it lies in the hold, and"
              + " else the hold's start.");
    }
    List<Long> onsets = Arrays.stream(searches).map(Search::onset).toList();
    double[] lagsMs = new double[searches.length];
    Arrays.setAll(lagsMs, k -> (onsets.get(k) - log.onset(k + 1)) * 1000 / input.rateHz());
    List<Integer> astray = numbers(searches, Outcome.OUT_OF_RANGE);
    List<Integer> silent = numbers(searches, Outcome.NO_ARTIFACT);
    if (2 * astray.size() > searches.length) {
      double lagMs = Vectors.median(astray.stream().mapToDouble(n -> lagsMs[n - 1]).toArray());
      throw new InputException(
          "The pulse artifacts start about "
              + Numbers.format(Math.abs(lagMs), 1)
              + " ms "
              + (lagMs > 0 ? "after" : "before")
              + " their markers, outside the search range. Widen it with --set realign.searchMs="
              + (Math.round(Math.abs(lagMs)) + 5)
              + ", or choose other markers with --event.");
    }
    Map<Integer, String> dropped = new TreeMap<>();
    astray.forEach(
        n ->
            dropped.put(
                n, "has its artifact " + Numbers.format(lagsMs[n - 1], 1) + " ms from its marker"));
    // Where most markers have an artifact, one without means that the stimulator did not fire.
    if (2 * silent.size() < searches.length) {
      silent.forEach(n -> dropped.put(n, "has no pulse artifact at its marker"));
    } else {
      context.report(
          FindingCode.NO_PULSE_ARTIFACT
              .of(
                  "No pulse artifact was found at "
                      + silent.size()
                      + " of "
                      + Words.count(searches.length, "marker")
                      + ", which were kept where they are. Check that they mark TMS pulses.")
              .inTrials(silent));
    }
    for (int k = 1; k < searches.length; k++) {
      if (onsets.get(k).equals(onsets.get(k - 1)) && !dropped.containsKey(k)) {
        dropped.put(k + 1, "is a second marker of the same pulse");
      }
    }
    dropped.forEach(
        (number, reason) ->
            context.report(
                FindingCode.TRIALS_REJECTED
                    .of("Trial " + number + " " + reason + ", so it was left out.")
                    .inTrials(List.of(number))));
    context.note("The median shift was " + Numbers.brief(Vectors.median(lagsMs)) + " ms.");
    Recording realigned = input.withTrialLog(new TrialLog(onsets, log.rejected()).reject(dropped));
    Pairs.warnOfUnmarked(
        input.withTrialLog(new TrialLog(artifacts, realigned.trialLog().rejected())), context);
    return realigned;
  }

  private static Search[] searchAll(Recording input, Settings settings, Context context) {
    TrialLog log = input.trialLog();
    Search[] searches = new Search[log.found()];
    // While a recording grows, a search stands once all that it looks at has been recorded.
    Map<Long, Search> known =
        Carryover.keep(
                context,
                List.of(settings, input.montage(), Arrays.deepHashCode(input.read(0, 1))),
                Searches.class,
                () -> new Searches(new ConcurrentHashMap<>()))
            .byMarker();
    long settled =
        input.sampleCount() - Jumps.samples(settings.searchMs() + Search.SURROUND_MS, input) - 2;
    context.forEach(
        searches.length,
        k -> {
          long marker = log.onset(k + 1);
          searches[k] =
              marker < settled
                  ? known.computeIfAbsent(
                      marker, at -> Search.around(input, at, settings.searchMs()))
                  : Search.around(input, marker, settings.searchMs());
        });
    for (int k = 1; k < searches.length; k++) {
      // Of two pulses within one search range, both markers find the first.
      if (searches[k].onset() == searches[k - 1].onset()
          || searches[k].outcome() == Outcome.OUT_OF_RANGE
              && searches[k].onset() < log.onset(k + 1)) {
        OptionalLong second =
            Pairs.follower(input, searches[k - 1].onset(), log.onset(k + 1) - log.onset(k));
        searches[k] = second.isPresent() ? searches[k].foundAt(second.getAsLong()) : searches[k];
      }
    }
    return searches;
  }

  private static List<Integer> numbers(Search[] searches, Outcome outcome) {
    return IntStream.rangeClosed(1, searches.length)
        .filter(n -> searches[n - 1].outcome() == outcome)
        .boxed()
        .toList();
  }

  @Override
  public String describe(Settings settings) {
    return settings.searchMs() == 0
        ? "The markers were not realigned."
        : "Time zero was moved to the first sample of the pulse artifact, within ±"
            + Numbers.brief(settings.searchMs())
            + " ms.";
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.GRUENWALD_2025);
  }
}
