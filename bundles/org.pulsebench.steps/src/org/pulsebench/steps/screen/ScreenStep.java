package org.pulsebench.steps.screen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.steps.screen.TrialScan.Fault;

/**
 * Finds clipped, flat and missing samples. A channel that has them in a few trials costs those
 * trials; one that has them in many is bad. It needs the values as recorded, so it follows
 * epoching.
 */
public final class ScreenStep implements Step<Epochs, ScreenStep.Settings> {
  /** Clipping that ends soon after the pulse only delays a channel's fit. */
  public record Settings(
      @Setting(
              label = "Recovery",
              unit = "ms",
              initial = "50",
              min = 0,
              help = "A trace that still clips after this time is spoilt.")
          double recoveryMs,
      @Setting(
              label = "Trials to spare",
              initial = "0.2",
              min = 0,
              max = 1,
              help = "The share of the trials that may be given up to save channels.")
          double spareShare) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int[] channels = recorded(input.montage());
    List<TrialScan> found =
        Carryover.summaries(
            context,
            input,
            List.of(settings, Arrays.stream(channels).boxed().toList()),
            trial -> TrialScan.of(trial, channels, input.times(), settings.recoveryMs()));
    Map<Integer, TrialScan> scans = new TreeMap<>();
    IntStream.range(0, input.size()).forEach(k -> scans.put(input.number(k), found.get(k)));
    Montage montage = markBad(input.montage(), scans, settings, context);
    if (recorded(montage).length == 0) {
      throw new InputException(
          "Every EEG channel is clipped, flat or missing in the trials. Check the recording.");
    }
    Map<Integer, String> dropped = new TreeMap<>();
    Map<Integer, List<BitSet>> clipped = new HashMap<>();
    Map<Long, List<Integer>> steps = new TreeMap<>();
    scans.forEach(
        (number, scan) -> {
          clipped.put(number, scan.clipped());
          reason(scan, montage).ifPresent(reason -> dropped.put(number, reason));
          scan.stepMs()
              .ifPresent(
                  ms -> steps.computeIfAbsent(Math.round(ms), at -> new ArrayList<>()).add(number));
        });
    dropped.forEach(
        (number, reason) ->
            context.report(
                FindingCode.TRIALS_REJECTED
                    .of("Trial " + number + " " + reason + ", so it was left out.")
                    .inTrials(List.of(number))));
    steps.forEach(
        (ms, numbers) ->
            context.report(
                FindingCode.LEVEL_JUMP
                    .of(
                        "Most channels jump to a new level at "
                            + ms
                            + " ms in "
                            + Words.list("trial", numbers)
                            + ", as at an unmarked gap. It is no response, and it bends the fit of"
                            + " a slow decay.")
                    .inTrials(numbers)
                    .between(ms, ms)));
    Epochs screened = input.withMontage(montage).withClipped(clipped).reject(dropped);
    warnOfEarlyClipping(screened, context);

    return screened;
  }

  /** The online reference is flat by definition. */
  private static int[] recorded(Montage montage) {
    return montage.indices(channel -> channel.isGoodEeg() && !channel.isReference());
  }

  /** Gives up the worst channel until the faults of the others cost few enough trials. */
  private static Montage markBad(
      Montage montage, Map<Integer, TrialScan> scans, Settings settings, Context context) {
    int[] channels = recorded(montage);
    Set<Integer> bad = new TreeSet<>();
    Map<Integer, Long> counts = new TreeMap<>();
    Arrays.stream(channels)
        .forEach(
            c ->
                counts.put(
                    c, scans.values().stream().filter(s -> s.faults().containsKey(c)).count()));
    counts.keySet().stream().filter(c -> counts.get(c) == scans.size()).forEach(bad::add);
    // A trial that fails on most of the other channels is lost anyway, and says nothing about them.
    List<TrialScan> telling =
        scans.values().stream()
            .filter(s -> 2 * (s.faults().size() - bad.size()) <= channels.length - bad.size())
            .toList();
    while (telling.stream().filter(s -> !bad.containsAll(s.faults().keySet())).count()
        > settings.spareShare() * telling.size()) {
      bad.add(
          Collections.max(
              counts.keySet().stream().filter(c -> !bad.contains(c)).toList(),
              Comparator.comparingLong(
                  c -> telling.stream().filter(s -> s.faults().containsKey(c)).count())));
    }
    Montage marked = montage;
    Map<Fault, List<String>> names = new TreeMap<>();
    for (int channel : bad) {
      Fault fault =
          scans.values().stream()
              .filter(s -> s.faults().containsKey(channel))
              .findFirst()
              .orElseThrow()
              .faults()
              .get(channel);
      String inTrials = " in " + counts.get(channel) + " of " + Words.count(scans.size(), "trial");
      marked = marked.with(channel, montage.get(channel).withFault(fault.words + inTrials));
      names.computeIfAbsent(fault, key -> new ArrayList<>()).add(montage.get(channel).name());
    }
    names.forEach(
        (fault, list) ->
            context.report(
                FindingCode.CHANNELS_LEFT_OUT
                    .of(
                        (list.size() == 1 ? "Channel " : "Each of the channels ")
                            + Words.list(list)
                            + " "
                            + fault.words
                            + ", so it was left out, and is NaN unless a step rebuilds it."
                            + (fault == Fault.FLAT && list.size() == 1
                                ? " If it is the online reference, give --set"
                                    + " channels.reference=NAME."
                                : ""))
                    .onChannels(list)));
    return marked;
  }

  private static Optional<String> reason(TrialScan scan, Montage montage) {
    Map<Fault, List<String>> names = new TreeMap<>();
    scan.faults()
        .forEach(
            (channel, fault) -> {
              if (montage.get(channel).isGoodEeg()) {
                names
                    .computeIfAbsent(fault, key -> new ArrayList<>())
                    .add(montage.get(channel).name());
              }
            });
    List<String> parts = new ArrayList<>();
    names.forEach((fault, list) -> parts.add(fault.words + " on " + Words.list(list)));
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", parts));
  }

  private static void warnOfEarlyClipping(Epochs epochs, Context context) {
    Map<Long, List<String>> byEnd = new TreeMap<>();
    for (int channel : epochs.montage().goodEeg()) {
      int end = epochs.clipped(channel).length();
      if (end > 0) {
        long untilMs = (long) Math.max(1, Math.ceil(epochs.times().timeMs(end - 1) - 1e-6));
        byEnd
            .computeIfAbsent(untilMs, ms -> new ArrayList<>())
            .add(epochs.montage().get(channel).name());
      }
    }
    List<String> parts = new ArrayList<>();
    byEnd.forEach((ms, names) -> parts.add("for up to " + ms + " ms on " + Words.list(names)));
    if (!parts.isEmpty()) {
      context.report(
          FindingCode.CLIPPING
              .of(
                  "The amplifier clips after the pulse: "
                      + String.join("; ", parts)
                      + ". These samples are not used.")
              .onChannels(byEnd.values().stream().flatMap(List::stream).toList())
              .between(0, Collections.max(byEnd.keySet())));
    }
  }

  @Override
  public String describe(Settings settings) {
    return "Traces that were flat, had missing samples, or clipped before the pulse or more than "
        + Numbers.brief(settings.recoveryMs())
        + " ms after it were left out, with their trial or, if that cost more than "
        + Numbers.brief(100 * settings.spareShare())
        + "% of the trials, their channel.";
  }
}
