package org.pulsebench.formats.bids;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Events;

/** Reads events.tsv, which is the curated word on a recording's events. */
final class EventsTable {
  /** The columns that may tell conditions apart, the likeliest first. */
  private static final List<String> CONDITIONS =
      List.of(
          "value",
          "(event|trigger|marker|stim)?[ _]?code|trigger|marker",
          "condition",
          "(event|stim(ulation|ulus)?|tms)[ _]?type",
          ".*intensity.*",
          "((tms|stim(ulation)?)[ _])?(site|target)");

  private EventsTable() {}

  /** The file's own events stay for --event, unless the table has their label too. */
  static Recording apply(Recording recording, Path file, Context context) throws IOException {
    List<Event> listed = new ArrayList<>();
    Onsets onsets = new Onsets(recording);
    Map<String, List<String>> columns = new LinkedHashMap<>();
    try (TableReader table = TableReader.open(file, List.of("onset"), "the column onset")) {
      int[] telling =
          CONDITIONS.stream().mapToInt(table::column).filter(c -> c >= 0).distinct().toArray();
      table.skipSummaries(context);
      while (table.next()) {
        if (!onsets.add(table)) {
          context.report(
              FindingCode.EVENTS_LEFT_OUT.of("Rows of events.tsv without an onset were left out."));
          continue;
        }
        listed.add(event(table, recording));
        for (int c : telling) {
          String name = table.header().get(c);
          columns
              .computeIfAbsent("the column " + Words.quote(name), key -> new ArrayList<>())
              .add(value(table, Pattern.quote(name)));
        }
        Limits.EVENTS.check(file, listed.size());
      }
    }
    long[] samples = onsets.samples(context);
    IntStream.range(0, samples.length)
        .forEach(k -> listed.set(k, listed.get(k).withSample(samples[k])));
    Map<Long, String> own = new HashMap<>();
    recording.events().stream()
        .filter(Event::stimulus)
        .forEach(event -> own.putIfAbsent(event.sample(), event.label().replaceFirst(".*?/", "")));
    columns.put(
        "the data file's own markers",
        listed.stream().map(event -> own.getOrDefault(event.sample(), "")).toList());
    List<Event> events = new ArrayList<>(Events.byType(listed));
    for (Map.Entry<String, List<String>> column : columns.entrySet()) {
      events = Events.refined(events, column.getKey(), column.getValue(), context);
    }
    boolean hasStimuli = events.stream().anyMatch(Event::stimulus);
    unlisted(recording.events(), listed)
        .map(event -> event.withStimulus(event.stimulus() && !hasStimuli))
        .forEach(events::add);
    return recording.withEvents(events);
  }

  /** A column with gaps makes pandas write whole numbers as 11.0. */
  private static String value(TableReader table, String column) {
    return BidsSidecars.cell(table, column).replaceFirst("^(-?\\d+)\\.0+$", "$1");
  }

  private static Event event(TableReader table, Recording recording) {
    String label = BidsSidecars.cell(table, "trial[ _]?type");
    if (label.isEmpty()) {
      label =
          Stream.of("type", "value")
              .map(column -> value(table, column))
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining("/"));
    }
    double seconds =
        Numbers.parse(BidsSidecars.cell(table, "duration").replace(',', '.')).orElse(0);
    String named = BidsSidecars.cell(table, "channels?|ch_names");
    List<String> channels =
        recording.montage().find(named).isPresent()
            ? List.of(named)
            : List.of(named.split("[,;| ]+"));
    return Events.annotation(
            0, Math.round(seconds * recording.rateHz()), label.isEmpty() ? "event" : label)
        .withCode(value(table, "value"))
        .onChannels(
            channels.stream().allMatch(name -> recording.montage().find(name).isPresent())
                ? channels
                : List.of());
  }

  /** A join or bad span of the file is given up only for a row that says as much, at its place. */
  private static Stream<Event> unlisted(List<Event> own, List<Event> listed) {
    Set<String> labels =
        listed.stream()
            .flatMap(event -> Stream.of(event.label(), event.label() + "/"))
            .collect(Collectors.toSet());
    Function<Event, List<Object>> mark =
        event ->
            List.of(
                EventKind.of(event),
                event.sample(),
                EventKind.of(event) == EventKind.BAD && event.length() > 0);
    Set<List<Object>> marks = listed.stream().map(mark).collect(Collectors.toSet());
    return own.stream()
        .filter(
            event ->
                EventKind.of(event) == EventKind.BAD || EventKind.of(event) == EventKind.JOIN
                    ? !marks.contains(mark.apply(event))
                    : !labels.contains(event.label())
                        && !labels.contains(event.label().replaceFirst(".*?/", "")));
  }
}
