package org.pulsebench.steps.pulses;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.TriggerChannels;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Finds the markers of the pulses where the file does not say which they are. */
final class MarkerChoice {
  /** The share of the signal's pulses that a label must mark; the others may be noise. */
  private static final double COVERED_SHARE = 0.9;

  /** The second of two pulses this close is not found in the signal. */
  private static final double PAIR_MS = 25;

  /** Fewer markers than these are remarks. */
  private static final int FEWEST = 10;

  /** No ECG or blink on an auxiliary input rises by this much in one sample. */
  private static final double TRIGGER_EDGE_UV = 10_000;

  private static final int EXAMINED = 3;

  private MarkerChoice() {}

  /** The events that could mark pulses, by label; the stimuli come first. */
  private static List<List<Event>> candidates(Recording input) {
    return input.events().stream()
        .filter(event -> event.stimulus() || EventKind.of(event) == EventKind.OTHER)
        .collect(Collectors.groupingBy(Event::label, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .sorted(Comparator.comparing(events -> !events.get(0).stimulus()))
        .toList();
  }

  /** The markers that sit on the pulses, if the file's only stimuli are fewer and do not. */
  static Optional<List<Event>> inPlaceOf(List<Event> stimuli, Recording input, Context context) {
    boolean rivalled =
        input.trialTimes().isEmpty()
            && candidates(input).stream()
                .anyMatch(other -> other.size() > stimuli.size() && showPulses(other, input))
            && !showPulses(stimuli, input);
    return rivalled ? onPulses(input, PulseFinder.find(input, context), context) : Optional.empty();
  }

  private static boolean showPulses(List<Event> events, Recording input) {
    return IntStream.range(0, EXAMINED)
        .mapToLong(k -> events.get(k * (events.size() - 1) / (EXAMINED - 1)).sample())
        .anyMatch(sample -> Search.around(input, sample, TriggerEdges.LAG_MS).showsPulse());
  }

  /**
   * The one label that marks the pulses of the signal. Among several stimulus labels it counts only
   * if each of the others is about as frequent, and so cannot divide the pulses into conditions.
   */
  static Optional<List<Event>> onPulses(Recording input, List<Long> pulses, Context context) {
    List<List<Event>> all = candidates(input);
    List<List<Event>> stimuli = all.stream().filter(events -> events.get(0).stimulus()).toList();
    if (pulses.isEmpty()
        || stimuli.size() > 1
            && stimuli.stream().anyMatch(events -> events.size() < COVERED_SHARE * pulses.size())) {
      return Optional.empty();
    }
    Optional<List<Event>> found =
        (stimuli.size() > 1 ? stimuli : all)
            .stream()
                .filter(
                    events ->
                        covered(events, pulses, input) >= COVERED_SHARE * pulses.size()
                            && mostlyAt(pulses, events, input, context))
                .findFirst();
    found.ifPresent(
        events ->
            context.report(
                FindingCode.INPUT_INTERPRETED.of(
                    "The markers "
                        + Words.list(Event.tally(events))
                        + " were used, as they sit on "
                        + covered(events, pulses, input)
                        + " of the "
                        + Words.count(pulses.size(), "pulse")
                        + " in the signal. --event chooses others.")));
    return found;
  }

  /**
   * Where the signal shows next to no pulses: the only label that is frequent, or a trigger on an
   * auxiliary input.
   */
  static Optional<List<Event>> withoutArtifact(
      Recording input, List<Long> pulses, Context context) {
    if (input.events().stream().anyMatch(Event::stimulus)) {
      return Optional.empty();
    }
    int fewest = Math.max(FEWEST, 4 * pulses.size());
    List<List<Event>> frequent =
        candidates(input).stream().filter(events -> events.size() >= fewest).toList();
    if (frequent.isEmpty() && pulses.size() < FEWEST) {
      frequent =
          Arrays.stream(
                  input
                      .montage()
                      .indices(
                          channel ->
                              channel.type() == ChannelType.MISC
                                  || channel.type() == ChannelType.TRIGGER))
              .mapToObj(channel -> triggers(input, channel, context))
              .filter(events -> events.size() >= fewest)
              .toList();
    }
    if (frequent.size() != 1) {
      return Optional.empty();
    }
    context.report(
        FindingCode.INPUT_INTERPRETED.of(
            "Nothing is marked as a stimulus, so the only frequent triggers were used: "
                + Words.list(Event.tally(frequent.get(0)))
                + "."));
    return Optional.of(frequent.get(0));
  }

  private static List<Event> triggers(Recording input, int channel, Context context) {
    if (input.montage().get(channel).type() == ChannelType.TRIGGER) {
      return TriggerChannels.read(input, channel, context);
    }
    if (!input.montage().get(channel).unit().equals(Channel.MICROVOLT)) {
      return List.of();
    }
    List<Event> events = TriggerChannels.read(input, channel, context);
    double[] edge =
        events.isEmpty() ? new double[2] : input.read(events.get(0).sample() - 1, 2)[channel];
    return Math.abs(edge[1] - edge[0]) > TRIGGER_EDGE_UV ? events : List.of();
  }

  /** The labels, of any type, that each sit on a part of the pulses. */
  static List<Event> dividing(Recording input, List<Long> pulses) {
    return candidates(input).stream()
        .filter(events -> 2 * covered(events, pulses, input) > Math.max(2, events.size()))
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Whether the labels of some events stand for different pulses, and not for two lines of one
   * trigger.
   */
  static boolean differ(List<Event> events, Recording input) {
    List<Long> samples = events.stream().map(Event::sample).toList();
    return events.stream().collect(Collectors.groupingBy(Event::label)).values().stream()
        .anyMatch(own -> covered(own, samples, input) < COVERED_SHARE * samples.size());
  }

  /** How many of the pulses have one of the markers. */
  private static long covered(List<Event> events, List<Long> pulses, Recording input) {
    NavigableSet<Long> markers =
        events.stream().map(Event::sample).collect(Collectors.toCollection(TreeSet::new));
    int lag = Jumps.samples(TriggerEdges.LAG_MS, input);
    return pulses.stream()
        .filter(pulse -> !markers.subSet(pulse - lag, true, pulse + lag, true).isEmpty())
        .count();
  }

  private static boolean mostlyAt(
      List<Long> pulses, List<Event> events, Recording input, Context context) {
    NavigableSet<Long> found = new TreeSet<>(pulses);
    List<Long> markers =
        TriggerEdges.single(
            input, events.stream().map(Event::sample).distinct().toList(), context.isolated());
    int lag = Jumps.samples(TriggerEdges.LAG_MS, input);
    int pair = Jumps.samples(PAIR_MS, input);
    return 2
            * markers.stream()
                .filter(marker -> !found.subSet(marker - pair, true, marker + lag, true).isEmpty())
                .count()
        > markers.size();
  }
}
