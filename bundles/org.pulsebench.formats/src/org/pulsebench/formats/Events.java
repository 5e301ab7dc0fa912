package org.pulsebench.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TriggerLine;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;

/**
 * Makes events where a format does not say which of them are stimuli, or has only a channel for
 * them.
 */
public final class Events {
  private static final Pattern HOUSEKEEPING =
      Pattern.compile(
          "(?i)(new segment|time 0|boundary|comment|bad|edge|impedance|sync|(rec(ord(ing)?)?"
              + " ?)?(start|stop|end)s?(ed)?$|(start|end) of|rec(ord(ing)?)? (start|stop|end)).*");

  private Events() {}

  /** A stimulus, unless its words say that it is about the recording. */
  public static Event annotation(long sample, String label) {
    return new Event(sample, label, !HOUSEKEEPING.matcher(label).matches());
  }

  /** Where labels still carry BrainVision's types, only those of the type Stimulus are stimuli. */
  public static List<Event> byType(List<Event> events) {
    Predicate<Event> typed = event -> event.label().startsWith("Stimulus/");
    return events.stream().noneMatch(typed)
        ? events
        : events.stream()
            .map(event -> new Event(event.sample(), event.label(), typed.test(event)))
            .toList();
  }

  /** The samples at which labels say that the recording was interrupted. */
  public static List<Long> boundaries(List<Event> events) {
    return events.stream()
        .filter(
            event -> event.label().matches("(?i)(new segment|boundary|(bad|edge) boundary)(/.*)?"))
        .map(Event::sample)
        .toList();
  }

  /** A number as a label: 7, not 7.0. */
  public static String code(double value) {
    return Numbers.precise(value);
  }

  /**
   * Goes through the trigger channels.
   *
   * @param level turns a value into the bits of a trigger port
   * @param byName whether events take the channel's name as their label, in place of the code
   */
  public static List<Event> ofTriggerChannels(
      Recording recording,
      java.util.function.DoubleToIntFunction level,
      boolean byName,
      Path file,
      Context context) {
    int[] channels = recording.montage().indices(channel -> channel.type() == ChannelType.TRIGGER);
    List<TriggerLine> lines =
        Stream.generate(() -> new TriggerLine(-1, false)).limit(channels.length).toList();
    List<Event> events = new ArrayList<>();
    for (long from = 0;
        from < recording.sampleCount() && channels.length > 0;
        from += recording.blockLength()) {
      double[][] block =
          recording.read(
              from, (int) Math.min(recording.blockLength(), recording.sampleCount() - from));
      for (int k = 0; k < channels.length; k++) {
        String name = recording.montage().get(channels[k]).name();
        Consumer<Event> add =
            event -> events.add(byName ? new Event(event.sample(), name, true) : event);
        for (int i = 0; i < block[0].length; i++) {
          lines.get(k).level(from + i, level.applyAsInt(block[channels[k]][i]), add);
        }
      }
      Limits.EVENTS.check(file, events.size());
      context.advance((double) from / recording.sampleCount());
    }
    return events;
  }
}
