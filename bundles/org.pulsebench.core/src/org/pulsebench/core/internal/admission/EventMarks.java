package org.pulsebench.core.internal.admission;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.EventKind;
import org.pulsebench.core.data.Recording;

/** Turns what the events of any format say about the data into gaps and bad spans. */
public final class EventMarks {
  /** Marker streams have no durations, so they give a span as two events. */
  private static final Pattern OPENING = Pattern.compile("(?i)(.*)[ _/-](start|begin|on|onset)");

  private static final Pattern CLOSING = Pattern.compile("(?i)(.*)[ _/-](end|stop|off|offset)");

  /** BrainVision's types that survive in the labels of other formats. */
  private static final Pattern OTHER_TYPES = Pattern.compile("(Response|Comment|SyncStatus)/.*");

  private EventMarks() {}

  /** The recording with the gaps and bad spans that its events mark. */
  public static Recording apply(Recording recording) {
    List<Event> events = new ArrayList<>();
    List<Event> bad = new ArrayList<>();
    List<Long> gaps = new ArrayList<>();
    List<BadSpan> spans = new ArrayList<>();
    for (Event event : recording.events()) {
      EventKind kind = EventKind.of(event);
      if (kind == EventKind.BAD) {
        bad.add(event);
      } else if (kind == EventKind.JOIN && recording.trialTimes().isEmpty()) {
        gaps.add(event.sample());
      } else if (kind == EventKind.JOIN && isWithinTrial(event.sample(), recording)) {
        // A gap would shorten every trial of the file.
        spans.add(new BadSpan(event.sample(), event.sample(), event.label()));
      }
      events.add(
          kind == EventKind.BAD || kind == EventKind.JOIN ? event.withStimulus(false) : event);
    }
    spans.addAll(spans(bad, recording));
    Predicate<Event> otherType = event -> OTHER_TYPES.matcher(event.label()).matches();
    if (events.stream().filter(Event::stimulus).anyMatch(otherType.negate())) {
      events.replaceAll(
          event -> event.stimulus() && otherType.test(event) ? event.withStimulus(false) : event);
    }
    return recording.withEvents(events).withGaps(gaps).withBadSpans(spans);
  }

  private static boolean isWithinTrial(long sample, Recording recording) {
    return sample > recording.segmentStart(sample) + 1 && sample < recording.segmentEnd(sample) - 1;
  }

  private static List<BadSpan> spans(List<Event> bad, Recording recording) {
    List<BadSpan> spans = new ArrayList<>();
    Map<String, Integer> open = new HashMap<>();
    for (Event event : bad) {
      Matcher closing = CLOSING.matcher(event.label());
      if (closing.matches() && open.containsKey(closing.group(1))) {
        int index = open.get(closing.group(1));
        open.remove(closing.group(1));
        BadSpan begun = spans.get(index);
        spans.set(
            index, new BadSpan(begun.start(), event.sample(), begun.label(), begun.channels()));
        continue;
      }
      Matcher opening = OPENING.matcher(event.label());
      if (opening.matches() && event.length() <= 1) {
        open.putIfAbsent(opening.group(1), spans.size());
      }
      // What lies past the end of a file's trial is not in the next one.
      long limit =
          recording.trialTimes().isPresent()
              ? recording.segmentEnd(event.sample())
              : recording.sampleCount();
      long end = (long) Math.min(limit, (double) event.sample() + event.length());
      spans.add(new BadSpan(event.sample(), end, event.label(), event.channels()));
    }
    return spans;
  }
}
