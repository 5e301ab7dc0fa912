package org.pulsebench.core.plugin;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pulsebench.core.text.Words;

/**
 * Something that the user should know about a result. A plug-in gives it to {@link Context#report},
 * and it appears in the terminal, the report, the window and {@code summary.json}.
 *
 * <pre>
 * context.report(
 *     Finding.doubt("mylab.saturated", "C3 saturates until 40 ms. Lower the gain.")
 *         .onChannels(List.of("C3"))
 *         .between(0, 40));
 * </pre>
 *
 * @param code a stable name that programs can test for; {@link FindingCode} has the product's own
 * @param level whether it tells what was done, or questions the result
 * @param message whole sentences for the user; a doubt says what to try
 * @param channels the names of the channels that it concerns; empty if it concerns no particular
 *     one
 * @param trials the numbers, from 1, of the trials that it concerns; empty likewise
 * @param times the range of time that it concerns; empty likewise
 * @since 0.2
 */
public record Finding(
    String code,
    Level level,
    String message,
    List<String> channels,
    List<Integer> trials,
    Optional<Span> times) {

  /** How much a finding matters. */
  public enum Level {
    /** The result may be wrong. Doubts must be rare on good recordings. */
    DOUBT,
    /** What was done or assumed, such as the rejection of a trial. */
    NOTE;

    /**
     * Gives the word that files use.
     *
     * @return "doubt" or "note"
     */
    public String id() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * A range of time that includes both ends.
   *
   * @param fromMs its start, in ms from the stimulus
   * @param toMs its end, in ms from the stimulus
   */
  public record Span(double fromMs, double toMs) {}

  /**
   * Copies the lists.
   *
   * @throws IllegalArgumentException if the code has anything but letters, digits, dots, - and _
   */
  public Finding {
    if (!code.matches("[A-Za-z0-9][A-Za-z0-9._-]*")) {
      throw new IllegalArgumentException(
          "The code " + Words.quote(code) + " may hold only letters, digits, dots, - and _.");
    }
    channels = List.copyOf(channels);
    trials = List.copyOf(trials);
  }

  /**
   * Makes a note.
   *
   * @param code a stable name; begin it with your lab's and a dot, so that it stays yours
   * @param message what was done or assumed
   * @return a note that concerns no particular channel, trial or time
   */
  public static Finding note(String code, String message) {
    return new Finding(code, Level.NOTE, message, List.of(), List.of(), Optional.empty());
  }

  /**
   * Makes a doubt.
   *
   * @param code a stable name; begin it with your lab's and a dot, so that it stays yours
   * @param message what may be wrong, and what to try
   * @return a doubt that concerns no particular channel, trial or time
   */
  public static Finding doubt(String code, String message) {
    return new Finding(code, Level.DOUBT, message, List.of(), List.of(), Optional.empty());
  }

  /**
   * Puts findings into the order in which users see them.
   *
   * @param findings in any order
   * @return the doubts and then the notes, each in the given order
   */
  public static List<Finding> doubtsFirst(Collection<Finding> findings) {
    return findings.stream().sorted(Comparator.comparing(Finding::level)).toList();
  }

  /**
   * Counts findings for a sentence.
   *
   * @param findings in any order
   * @return words such as "1 doubt and 3 notes"
   */
  public static String count(Collection<Finding> findings) {
    long doubts = findings.stream().filter(Finding::isDoubt).count();
    return Words.count(doubts, "doubt") + " and " + Words.count(findings.size() - doubts, "note");
  }

  /**
   * Tells a doubt from a note.
   *
   * @return whether the result may be wrong
   */
  public boolean isDoubt() {
    return level == Level.DOUBT;
  }

  /**
   * Says which channels it concerns.
   *
   * @param names of the channels
   * @return a copy with these channels
   */
  public Finding onChannels(Collection<String> names) {
    return new Finding(code, level, message, List.copyOf(names), trials, times);
  }

  /**
   * Says which trials it concerns.
   *
   * @param numbers of the trials, from 1
   * @return a copy with these trials
   */
  public Finding inTrials(Collection<Integer> numbers) {
    return new Finding(code, level, message, channels, List.copyOf(numbers), times);
  }

  /**
   * Says which times it concerns.
   *
   * @param fromMs the start, in ms from the stimulus
   * @param toMs the end, in ms from the stimulus
   * @return a copy with this range
   */
  public Finding between(double fromMs, double toMs) {
    return new Finding(code, level, message, channels, trials, Optional.of(new Span(fromMs, toMs)));
  }

  /**
   * Rewords it, as a job does that passes on the findings of its parts.
   *
   * @param other the new message
   * @return a copy with the same code, level and place
   */
  public Finding withMessage(String other) {
    return new Finding(code, level, other, channels, trials, times);
  }
}
