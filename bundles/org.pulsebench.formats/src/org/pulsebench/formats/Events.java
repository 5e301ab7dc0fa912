package org.pulsebench.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.MarkerChannel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.TriggerChannels;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Makes events where a format does not say which of them are stimuli, or has only a channel for
 * them.
 */
public final class Events {
  /** More values than these are a count or a measurement, not conditions. */
  private static final int MOST_CONDITIONS = 16;

  private static final String BAD_INTERVAL = "Bad Interval/";

  private Events() {}

  /** A stimulus, unless its words say that it is about the recording. */
  public static Event annotation(long sample, String label) {
    return annotation(sample, 0, label);
  }

  /** The same with a duration in samples. Exporters give an instant one sample, or none. */
  public static Event annotation(long sample, long length, String label) {
    Event event = new Event(sample, label, false).withLength(length > 1 ? length : 0);
    return event.withStimulus(
        EventKind.of(event) == EventKind.OTHER && !label.regionMatches(true, 0, "comment", 0, 7));
  }

  /** Where labels still carry BrainVision's types, only those of the type Stimulus are stimuli. */
  public static List<Event> byType(List<Event> events) {
    Predicate<Event> typed = event -> event.label().startsWith("Stimulus/");
    return events.stream().noneMatch(typed)
        ? events
        : events.stream().map(event -> event.withStimulus(typed.test(event))).toList();
  }

  /**
   * Tells apart the stimuli that share a label but differ in another column of their table, as
   * "TMS/11" and "TMS/12".
   *
   * @param column its name, for the message
   * @param values one for each event; empty where it has none
   */
  public static List<Event> refined(
      List<Event> events, String column, List<String> values, Context context) {
    Map<String, List<Integer>> byLabel =
        IntStream.range(0, events.size())
            .filter(k -> events.get(k).stimulus())
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> events.get(k).label(),
                    () -> new TreeMap<>(String.CASE_INSENSITIVE_ORDER),
                    Collectors.toList()));
    List<Event> refined = new ArrayList<>(events);
    byLabel.forEach(
        (label, rows) -> {
          long kinds =
              rows.stream().map(values::get).filter(value -> !value.isEmpty()).distinct().count();
          if (kinds > 1 && kinds <= MOST_CONDITIONS && kinds <= Math.max(2, rows.size() / 2)) {
            rows.stream()
                .filter(k -> !values.get(k).isEmpty())
                .forEach(k -> refined.set(k, events.get(k).withLabel(label + "/" + values.get(k))));
            context.report(
                FindingCode.INPUT_INTERPRETED.of(
                    "The events "
                        + Words.quote(label)
                        + " differ in "
                        + column
                        + ", so they were labelled "
                        + Words.list(Event.tally(rows.stream().map(refined::get).toList()))
                        + "."));
          }
        });
    return refined;
  }

  /**
   * The events to write: the recording's own, and one for each bad span that came from elsewhere. A
   * bad mark without a type gets BrainVision's, which Analyzer and MNE-Python both obey.
   */
  public static List<Event> withBadSpans(Recording recording, boolean typed) {
    List<Event> events = new ArrayList<>(recording.events());
    Set<String> present =
        events.stream().map(event -> event.sample() + event.label()).collect(Collectors.toSet());
    events.replaceAll(
        event ->
            typed && !event.label().contains("/") && EventKind.of(event) == EventKind.BAD
                ? event.withLabel(BAD_INTERVAL + event.label())
                : event);
    for (BadSpan span : recording.badSpans()) {
      if (!present.contains(span.start() + span.label())) {
        long start = Math.max(0, span.start());
        String label = (span.label().startsWith(BAD_INTERVAL) ? "" : BAD_INTERVAL) + span.label();
        events.add(
            new Event(start, label, false)
                .withLength(span.end() - start)
                .onChannels(span.channels()));
      }
    }
    return events;
  }

  /**
   * The names of channels that a file gives by their numbers from 1; none, for all, if any is 0 or
   * unknown.
   */
  public static List<String> channels(Montage montage, double... numbers) {
    return Arrays.stream(numbers).allMatch(number -> number >= 1 && number <= montage.size())
        ? Arrays.stream(numbers).mapToObj(number -> montage.get((int) number - 1).name()).toList()
        : List.of();
  }

  /** The numbers, from 1, of the channels that an event concerns; a single 0 for all. */
  public static int[] channelNumbers(Montage montage, Event event) {
    int[] numbers =
        event.channels().stream().mapToInt(name -> montage.find(name).orElse(-1) + 1).toArray();
    return numbers.length == 0 || Arrays.stream(numbers).anyMatch(number -> number == 0)
        ? new int[1]
        : numbers;
  }

  /** A number as a label: 7, not 7.0. */
  public static String code(double value) {
    return Numbers.precise(value);
  }

  /**
   * Goes through the trigger channels, which may hold codes or an analog signal.
   *
   * @param codes makes a reader for each channel of codes
   */
  public static List<Event> ofTriggerChannels(
      Recording recording, Supplier<MarkerChannel> codes, Path file, Context context) {
    List<Event> events = new ArrayList<>();
    for (int channel : recording.montage().indices(one -> one.type() == ChannelType.TRIGGER)) {
      events.addAll(TriggerChannels.read(recording, channel, codes.get(), context));
      Limits.EVENTS.check(file, events.size());
    }
    return events;
  }
}
