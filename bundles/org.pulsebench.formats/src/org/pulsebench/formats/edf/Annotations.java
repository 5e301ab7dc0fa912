package org.pulsebench.formats.edf;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.Events;

/** Reads the annotations of EDF+, and the gaps between the records of a discontinuous file. */
final class Annotations {
  private final EdfHeader header;
  private final List<Event> events;
  private final List<Long> gaps;
  private final List<Note> notes = new ArrayList<>();

  /** The first sample of each unbroken stretch, by its time in seconds. */
  private final TreeMap<Double, Long> stretches = new TreeMap<>();

  private int unreadable;

  private record Note(double seconds, double duration, String text) {}

  Annotations(EdfHeader header, List<Event> events, List<Long> gaps) {
    this.header = header;
    this.events = events;
    this.gaps = gaps;
  }

  void read(FileChannel in, Context context) throws IOException {
    for (long record = 0; record < header.records(); record++) {
      for (EdfSignal signal : header.annotations()) {
        long length = (long) signal.perRecord() * header.type().bytes();
        Limits.HEADER_BYTES.check(header.file(), length);
        byte[] bytes = Binary.read(in, header.position(signal, record), (int) length).array();
        OptionalDouble first = parse(bytes);
        if (signal == header.annotations().get(0) && first.isPresent()) {
          placeRecord(record * header.perRecord(), first.getAsDouble());
        }
      }
    }
    if (stretches.isEmpty()) {
      stretches.put(0.0, 0L);
    }
    for (Note note : notes) {
      events.add(event(note));
    }
    if (unreadable > 0) {
      context.report(
          FindingCode.EVENTS_LEFT_OUT.of(
              "Left out " + Words.count(unreadable, "annotation") + " with a damaged time."));
    }
  }

  private Event event(Note note) {
    // MNE-Python appends the channel that an annotation concerns.
    String[] parts = note.text().split("@@", 2);
    long start = recordedFrom(note.seconds());
    Event event =
        Events.annotation(start, recordedFrom(note.seconds() + note.duration()) - start, parts[0])
            .onChannels(List.of(parts).subList(1, parts.length));
    // A bad span that begins while nothing was recorded still covers the rest.
    return EventKind.of(event) == EventKind.BAD && event.length() > 0
        ? event
        : event.withSample(sampleAt(note.seconds()));
  }

  /** Takes the lists of one record, and returns the first one's time, which is the record's. */
  private OptionalDouble parse(byte[] bytes) {
    OptionalDouble first = OptionalDouble.empty();
    int end;
    for (int start = 0; start < bytes.length; start = end + 1) {
      end = start;
      while (end < bytes.length && bytes[end] != 0) {
        end++;
      }
      if (end == start) {
        continue;
      }
      String[] parts = TextFiles.decode(Arrays.copyOfRange(bytes, start, end)).split("\u0014", -1);
      String[] times = parts[0].split("\u0015", -1);
      OptionalDouble seconds = Numbers.parse(times[0]);
      double duration = times.length > 1 ? Numbers.parse(times[1]).orElse(0) : 0;
      if (seconds.isEmpty()) {
        unreadable++;
        continue;
      }
      if (start == 0 && parts.length > 1 && parts[1].isEmpty()) {
        first = seconds;
      }
      for (int k = 1; k < parts.length; k++) {
        if (!parts[k].isBlank()) {
          notes.add(new Note(seconds.getAsDouble(), duration, parts[k].strip()));
          Limits.EVENTS.check(header.file(), notes.size());
        }
      }
    }
    return first;
  }

  private void placeRecord(long sample, double seconds) {
    if (stretches.isEmpty()) {
      stretches.put(seconds - sample / header.rateHz(), 0L);
    } else if (header.discontinuous()) {
      Map.Entry<Double, Long> last = stretches.lastEntry();
      double lateSamples = (seconds - last.getKey()) * header.rateHz() - (sample - last.getValue());
      if (lateSamples <= -1) {
        throw new InputException(
            header.file(),
            "its record at " + seconds + " s overlaps the one before. Export the file again.");
      }
      if (lateSamples > 0.5) {
        stretches.put(seconds, sample);
        gaps.add(sample);
      }
    }
  }

  /** The nearest sample; -1 for a time at which nothing was recorded. */
  private long sampleAt(double seconds) {
    Map.Entry<Double, Long> stretch = stretches.floorEntry(seconds + 0.5 / header.rateHz());
    if (stretch == null) {
      return -1;
    }
    long sample = stretch.getValue() + Math.round((seconds - stretch.getKey()) * header.rateHz());
    Map.Entry<Double, Long> next = stretches.higherEntry(stretch.getKey());
    return next != null && sample >= next.getValue() ? -1 : sample;
  }

  /** The nearest sample, or the next one if nothing was recorded at that time. */
  private long recordedFrom(double seconds) {
    long sample = sampleAt(seconds);
    Map.Entry<Double, Long> next = stretches.higherEntry(seconds);
    return sample >= 0 || next == null ? sample : next.getValue();
  }
}
