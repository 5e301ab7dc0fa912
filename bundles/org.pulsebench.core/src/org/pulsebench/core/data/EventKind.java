package org.pulsebench.core.data;

import java.util.regex.Pattern;

/**
 * What an event's label says about the data, in the words of the usual recorders and toolboxes. A
 * word counts at the start of the label or after a slash, since exporters put a type in front.
 *
 * @since 0.2
 */
public enum EventKind {
  /** The sample does not follow on from the one before. A duration is that of what was cut out. */
  JOIN,
  /** The data is unfit for analysis for the event's duration. */
  BAD,
  /** Something about the recording itself, such as its start. */
  HOUSEKEEPING,
  /** Anything else, such as a stimulus, a response or a comment. */
  OTHER;

  private static final Pattern JOINS =
      part(
          "(new ?segment|((bad|edge)[ _])?boundary|edge|discontinuity|dc correction"
              + "|rec(ording)? (paused|resumed))(?=$|[/:,])|lost ?samples");

  /** In an experiment on words, an instant named "badge" is a stimulus. */
  private static final Pattern BAD_WORDS = part("bad(?-i:(?![a-z]))");

  /** An instant named "TMS artifact" or "Impedance" marks a time, not a span. */
  private static final Pattern BAD_WITH_DURATION =
      part("bad|([a-z]+[ _-])?art[ie]fact|reject(ed)?(?![a-z])|impedance");

  private static final Pattern ABOUT_THE_RECORDING =
      part(
          "time 0|impedance|sync(status)?(?![a-z])|(rec(ord(ing)?)? ?)?(start|stop|end)s?(ed)?$"
              + "|(start|end) of|rec(ord(ing)?)? (start|stop|end)");

  /**
   * {@return what an event says}
   *
   * @param event from any format
   */
  public static EventKind of(Event event) {
    String label = event.label().strip();
    if (JOINS.matcher(label).find()) {
      return JOIN;
    }
    if (BAD_WORDS.matcher(label).find()
        || event.length() > 1 && BAD_WITH_DURATION.matcher(label).find()) {
      return BAD;
    }
    return ABOUT_THE_RECORDING.matcher(label).find() ? HOUSEKEEPING : OTHER;
  }

  private static Pattern part(String alternatives) {
    return Pattern.compile("(?i)(^|/) *(" + alternatives + ")");
  }
}
