package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.experiment.TrialColumns;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.Events;
import org.pulsebench.formats.SiblingFiles;

/**
 * Writes a .set file, with the fields that EEGLAB expects, and the samples as float32 in a .fdt
 * file.
 */
final class EeglabWriter {
  private static final List<String> EMPTY =
      List.of(
          "subject group condition session comments icaact icawinv icasphere icaweights icachansind urchanlocs urevent eventdescription epochdescription reject stats specdata specicaact splinefile icasplinefile dipfit history etc filepath"
              .split(" "));

  /** What MATLAB allows, with room for the "event" that EEGLAB puts before it. */
  private static final String FIELD_NAME = "[A-Za-z]\\w{0,25}";

  private EeglabWriter() {}

  static void write(Recording recording, Path file, Context context) throws IOException {
    Path data = SiblingFiles.sibling(file, ".fdt");
    try (FileChannel out =
        FileChannel.open(data, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      for (long from = 0; from < recording.sampleCount(); from += recording.blockLength()) {
        Binary.write(
            out,
            out.size(),
            Binary.floats(
                recording.read(
                    from,
                    (int) Math.min(recording.blockLength(), recording.sampleCount() - from))));
        context.advance((double) from / recording.sampleCount());
      }
    }
    Montage other =
        recording
            .montage()
            .pick(
                recording.montage().indices(channel -> !channel.unit().equals(Channel.MICROVOLT)));
    if (other.size() > 0) {
      context.report(
          FindingCode.FORMAT_LIMIT
              .of("EEGLAB has no place for the unit of " + Words.list(other.names()) + ".")
              .onChannels(other.names()));
    }
    long points = recording.sampleCount() / recording.trialCount();
    double start = recording.trialTimes().map(TimeAxis::startMs).orElse(0.0) / 1000;
    Map<String, Object> eeg = new LinkedHashMap<>();
    eeg.put("setname", "" + SiblingFiles.sibling(file, "").getFileName());
    eeg.put("filename", "" + file.getFileName());
    eeg.put("nbchan", recording.montage().size());
    eeg.put("trials", recording.trialCount());
    eeg.put("pnts", points);
    eeg.put("srate", recording.rateHz());
    eeg.put("xmin", start);
    eeg.put("xmax", start + (points - 1) / recording.rateHz());
    // EEGLAB fills in those of a continuous recording when it loads it.
    eeg.put("times", recording.trialTimes().map(TimeAxis::timesMs).orElse(new double[0]));
    eeg.put("data", "" + data.getFileName());
    eeg.put("datfile", "" + data.getFileName());
    eeg.put(
        "chanlocs",
        new Mat5Writer.Structures(
            recording.montage().channels().stream().map(EeglabWriter::location).toList()));
    eeg.put("chaninfo", Map.of("nosedir", "+X"));
    eeg.put("ref", "common");
    eeg.put("saved", "yes");
    events(recording, points, TrialColumns.offeredFor(recording, context), eeg);
    EMPTY.forEach(
        name ->
            eeg.put(
                name,
                name.matches("subject|group|condition|comments|history|filepath|.*file")
                    ? ""
                    : new double[0]));
    Files.write(file, Mat5Writer.file("EEG", eeg), StandardOpenOption.CREATE_NEW);
  }

  private static Map<String, Object> location(Channel channel) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("labels", channel.name());
    fields.put("type", channel.type() == ChannelType.TRIGGER ? "TRIG" : channel.type().name());
    BiConsumer<String, ToDoubleFunction<Position>> put =
        (name, value) -> fields.put(name, channel.position().stream().mapToDouble(value).toArray());
    put.accept("X", Position::yMm);
    put.accept("Y", at -> -at.xMm());
    put.accept("Z", Position::zMm);
    put.accept("theta", Position::azimuthDegrees);
    put.accept("radius", at -> at.polarDegrees() / 180);
    put.accept("sph_theta", at -> -at.azimuthDegrees());
    put.accept("sph_phi", at -> 90 - at.polarDegrees());
    put.accept("sph_radius", Position::radiusMm);
    fields.put("ref", channel.reference());
    return fields;
  }

  /**
   * Readers expect an event in every trial, and a boundary at every gap of a continuous recording.
   */
  private static void events(
      Recording recording, long points, Optional<TrialColumns> trials, Map<String, Object> eeg) {
    boolean epoched = recording.trialCount() > 1;
    List<Event> events = Events.withBadSpans(recording, false);
    Map<Long, Long> removed = new HashMap<>();
    Predicate<Event> atGap =
        event ->
            EventKind.of(event) == EventKind.JOIN
                && recording.segmentStart(event.sample()) == event.sample();
    events.stream().filter(atGap).forEach(join -> removed.put(join.sample(), join.length()));
    events.removeIf(atGap);
    long zero =
        Math.max(
            0,
            Math.min(
                points - 1,
                recording.trialTimes().map(times -> Math.round(times.position(0))).orElse(0L)));
    Set<Long> marked =
        events.stream().map(event -> event.sample() / points).collect(Collectors.toSet());
    if (epoched) {
      LongStream.range(0, recording.trialCount())
          .filter(trial -> !marked.contains(trial))
          .forEach(trial -> events.add(new Event(trial * points + zero, "Time 0", false)));
    } else {
      recording
          .gaps()
          .forEach(
              gap ->
                  events.add(
                      new Event(gap, "boundary", false).withLength(removed.getOrDefault(gap, 0L))));
    }
    events.sort(
        Comparator.comparingLong(Event::sample)
            .thenComparing(event -> !event.label().equals("boundary")));
    boolean onChannels = events.stream().anyMatch(event -> !event.channels().isEmpty());
    List<Map<String, Object>> listed = new ArrayList<>();
    for (Event event : events) {
      Map<String, Object> fields = new LinkedHashMap<>();
      fields.put("type", event.label());
      fields.put("latency", event.sample() + (event.label().equals("boundary") ? 0.5 : 1));
      fields.put("duration", event.length());
      if (onChannels) {
        fields.put(
            "channel",
            Arrays.stream(Events.channelNumbers(recording.montage(), event))
                .asDoubleStream()
                .toArray());
      }
      if (epoched) {
        fields.put("epoch", event.sample() / points + 1);
      }
      trials.ifPresent(
          rows ->
              rows.columns().keySet().stream()
                  .filter(name -> name.matches(FIELD_NAME) && !name.equals(TrialColumns.LABEL))
                  .forEach(
                      name ->
                          fields.putIfAbsent(
                              name, rows.cell(name, (int) (event.sample() / points)))));
      listed.add(fields);
    }
    eeg.put("event", new Mat5Writer.Structures(listed));
    epochs(recording, events, points, eeg);
  }

  private static void epochs(
      Recording recording, List<Event> events, long points, Map<String, Object> eeg) {
    boolean epoched = recording.trialCount() > 1;
    Map<Long, List<Integer>> byTrial =
        IntStream.range(0, epoched ? events.size() : 0)
            .boxed()
            .collect(
                Collectors.groupingBy(
                    k -> events.get(k).sample() / points, TreeMap::new, Collectors.toList()));
    eeg.put(
        "epoch",
        new Mat5Writer.Structures(
            byTrial.values().stream()
                .<Map<String, Object>>map(
                    own ->
                        new TreeMap<>(
                            Map.of(
                                "event", own.stream().mapToDouble(k -> k + 1).toArray(),
                                "eventtype", own.stream().map(k -> events.get(k).label()).toList(),
                                "eventlatency",
                                    own.stream()
                                        .map(
                                            k ->
                                                recording
                                                    .trialTimes()
                                                    .get()
                                                    .timeMs(
                                                        (int) (events.get(k).sample() % points)))
                                        .toList())))
                .toList()));
  }
}
