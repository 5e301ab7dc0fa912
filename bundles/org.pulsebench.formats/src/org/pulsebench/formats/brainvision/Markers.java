package org.pulsebench.formats.brainvision;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.formats.Events;

/** The marker file. An event's label is "Type/Description", as in MNE-Python. */
final class Markers {
  static final String NEW_SEGMENT = "New Segment/";
  static final String TIME_ZERO = "Time 0/";
  private static final String STIMULUS = "Stimulus/";

  private Markers() {}

  static List<Event> read(Path file, Montage montage) throws IOException {
    IniFile ini = new IniFile(file);
    List<Event> events = new ArrayList<>();
    for (IniFile.Entry entry : ini.numbered("marker infos", "mk")) {
      List<String> fields = entry.fields();
      double position =
          fields.size() < 3 ? Double.NaN : Numbers.parse(fields.get(2)).orElse(Double.NaN);
      if (Double.isNaN(position)) {
        throw ini.fault(
            entry, "the marker has no position after its type and description. Mend or delete it.");
      }
      String label = fields.get(0) + "/" + fields.get(1);
      double length = fields.size() > 3 ? Numbers.parse(fields.get(3)).orElse(0) : 0;
      double channel = fields.size() > 4 ? Numbers.parse(fields.get(4)).orElse(0) : 0;
      events.add(
          Events.annotation(Math.round(position) - 1, Math.round(length), label)
              .withStimulus(fields.get(0).equalsIgnoreCase("Stimulus"))
              .onChannels(Events.channels(montage, channel)));
    }
    return events;
  }

  static List<Long> samplesOf(List<Event> events, String type) {
    return events.stream()
        .filter(event -> event.label().regionMatches(true, 0, type, 0, type.length()))
        .map(Event::sample)
        .sorted()
        .toList();
  }

  static void write(Recording recording, Path file, String dataName) throws IOException {
    List<Event> events = new ArrayList<>();
    List<Long> starts = new ArrayList<>(List.of(0L));
    starts.addAll(recording.gaps());
    addMissing(events, recording, NEW_SEGMENT, starts);
    if (recording.trialTimes().isPresent()) {
      TimeAxis times = recording.trialTimes().get();
      long zero = Math.round(times.position(0));
      if (zero >= 0 && zero < times.count()) {
        List<Long> zeros =
            LongStream.range(0, recording.trialCount())
                .mapToObj(k -> k * times.count() + zero)
                .toList();
        addMissing(events, recording, TIME_ZERO, zeros);
      }
    }
    events.addAll(Events.withBadSpans(recording, true));
    events.sort(Comparator.comparingLong(Event::sample));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(heading(dataName));
      int number = 0;
      for (Event event : events) {
        for (int channel : Events.channelNumbers(recording.montage(), event)) {
          out.write(line(++number, event, channel));
        }
      }
    }
  }

  static String heading(String dataName) {
    return "Brain Vision Data Exchange Marker File, Version 1.0\r\n\r\n"
        + "[Common Infos]\r\n"
        + "Codepage=UTF-8\r\n"
        + "DataFile="
        + dataName
        + "\r\n\r\n[Marker Infos]\r\n";
  }

  /** The channel counts from 1, and is 0 for all. */
  static String line(int number, Event event, int channel) {
    return "Mk"
        + number
        + "="
        + typeAndDescription(event)
        + ","
        + (event.sample() + 1)
        + ","
        + Math.max(1, event.length())
        + ","
        + channel
        + "\r\n";
  }

  private static void addMissing(
      List<Event> added, Recording recording, String type, List<Long> samples) {
    Set<Long> present = new HashSet<>(samplesOf(recording.events(), type));
    samples.stream()
        .filter(at -> !present.contains(at))
        .forEach(at -> added.add(new Event(at, type, false)));
  }

  private static String typeAndDescription(Event event) {
    String label = event.label();
    if (event.stimulus() ? !label.startsWith(STIMULUS) : !label.contains("/")) {
      label = (event.stimulus() ? STIMULUS : "Comment/") + label;
    }
    return IniFile.field(label).replaceFirst("/", ",");
  }
}
