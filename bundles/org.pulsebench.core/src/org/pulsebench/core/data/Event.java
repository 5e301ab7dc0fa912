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
 */
public record Event(long sample, String label, boolean stimulus) {
  private static final int MOST_LABELS = 40;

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
