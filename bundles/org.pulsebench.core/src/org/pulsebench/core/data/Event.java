package org.pulsebench.core.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.pulsebench.core.text.Words;

/**
 * A marker in a recording.
 *
 * @param sample where it lies in the recording, from 0
 * @param label as the file has it; from BrainVision "Type/Description"
 * @param stimulus whether it may mark a stimulus, unlike a comment or the start of a segment
 * @param length its duration in samples; 0 for an instant
 * @param channels the names of the channels that it concerns; empty for all
 * @param code the value that its table gives it beside its label; empty for none
 */
public record Event(
    long sample, String label, boolean stimulus, long length, List<String> channels, String code) {
  private static final int MOST_LABELS = 40;

  /**
   * Copies the list, and takes a negative length for none.
   *
   * @param sample where it lies in the recording, from 0
   * @param label as the file has it
   * @param stimulus whether it may mark a stimulus
   * @param length its duration in samples
   * @param channels the names of the channels that it concerns
   * @param code its value beside its label
   * @since 0.2
   */
  public Event {
    length = Math.max(0, length);
    channels = List.copyOf(channels);
  }

  /**
   * An event without a code.
   *
   * @param sample where it lies in the recording, from 0
   * @param label as the file has it
   * @param stimulus whether it may mark a stimulus
   * @param length its duration in samples
   * @param channels the names of the channels that it concerns; empty for all
   * @since 0.2
   */
  public Event(long sample, String label, boolean stimulus, long length, List<String> channels) {
    this(sample, label, stimulus, length, channels, "");
  }

  /**
   * An instant that concerns all channels.
   *
   * @param sample where it lies in the recording, from 0
   * @param label as the file has it
   * @param stimulus whether it may mark a stimulus
   */
  public Event(long sample, String label, boolean stimulus) {
    this(sample, label, stimulus, 0, List.of(), "");
  }

  /**
   * {@return this event at another sample}
   *
   * @param other its index in the recording, from 0
   * @since 0.2
   */
  public Event withSample(long other) {
    return new Event(other, label, stimulus, length, channels, code);
  }

  /**
   * {@return this event with another label}
   *
   * @param other the new label
   * @since 0.2
   */
  public Event withLabel(String other) {
    return new Event(sample, other, stimulus, length, channels, code);
  }

  /**
   * {@return this event as one that may, or may not, mark a stimulus}
   *
   * @param other whether it may
   * @since 0.2
   */
  public Event withStimulus(boolean other) {
    return new Event(sample, label, other, length, channels, code);
  }

  /**
   * {@return this event with a duration}
   *
   * @param samples the duration; 0 for an instant
   * @since 0.2
   */
  public Event withLength(long samples) {
    return new Event(sample, label, stimulus, samples, channels, code);
  }

  /**
   * {@return this event as one that concerns only some channels}
   *
   * @param names theirs; empty for all
   * @since 0.2
   */
  public Event onChannels(List<String> names) {
    return new Event(sample, label, stimulus, length, names, code);
  }

  /**
   * {@return this event with a value by which users may also choose it}
   *
   * @param other such as the column "value" of BIDS's events.tsv
   * @since 0.2
   */
  public Event withCode(String other) {
    return new Event(sample, label, stimulus, length, channels, other);
  }

  /**
   * {@return whether a user's label means this event, ignoring case, spaces and a type prefix}
   *
   * @param wanted the label as the user typed it
   */
  public boolean matches(String wanted) {
    String own = squeeze(label);
    String other = squeeze(wanted);
    return own.equals(other) || own.substring(own.indexOf('/') + 1).equals(other);
  }

  /**
   * {@return the events that a user's label means} Those that {@link #matches match} it come first;
   * failing these, those that have it as a part between slashes, as "TMS/11" has "TMS", or as their
   * code.
   *
   * @param events in any order, which is kept
   * @param wanted the label as the user typed it
   * @since 0.2
   */
  public static List<Event> select(List<Event> events, String wanted) {
    List<Event> matching = events.stream().filter(event -> event.matches(wanted)).toList();
    String part = "/" + squeeze(wanted) + "/";
    return matching.isEmpty()
        ? events.stream()
            .filter(
                event ->
                    ("/" + squeeze(event.label()) + "/").contains(part)
                        || !event.code().isEmpty() && squeeze(event.code()).equals(squeeze(wanted)))
            .toList()
        : matching;
  }

  /**
   * {@return the 40 commonest labels with their counts, such as "S 1" (100), and then the number of
   * any others}
   *
   * @param events in any order
   */
  public static List<String> tally(List<Event> events) {
    Map<String, Integer> counts = new LinkedHashMap<>();
    events.forEach(event -> counts.put(event.label(), counts.getOrDefault(event.label(), 0) + 1));
    List<String> entries = new ArrayList<>();
    counts.keySet().stream()
        .sorted(Comparator.comparingInt(label -> -counts.get(label)))
        .limit(MOST_LABELS)
        .forEach(label -> entries.add(Words.quote(label) + " (" + counts.get(label) + ")"));
    if (counts.size() > MOST_LABELS) {
      entries.add(Words.count(counts.size() - MOST_LABELS, "other label"));
    }
    return entries;
  }

  private static String squeeze(String text) {
    return text.replace(" ", "").replace("\u00a0", "").toLowerCase(Locale.ROOT);
  }
}
