package org.pulsebench.core.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a channel records. Only EEG enters references, rejection, fits and the GMFA. */
public enum ChannelType {
  /** The brain, from the scalp or the cortex. */
  EEG,
  /** The eyes. */
  EOG,
  /** The heart. */
  ECG,
  /** A muscle. */
  EMG,
  /** Trigger codes. */
  TRIGGER,
  /** Anything else. */
  MISC;

  private static final Pattern COUNTERS =
      Pattern.compile(
          "counter|time.?stamp|(mk|marker|sample|packet|frame).?(idx|index|count|num|no\\b|id\\b)|^(index|samples?|packets?|count|seq(uence)?)$");
  private static final Pattern TRIGGERS =
      words(
          "status|d?trig(ger)?s?|[a-z]*trigger(s|in|out)?|sti(m(ulus|uli|ulator)?)?|markers?|mkr|mrk|events?|ttl|(ste)?sync|tms|din|digi(tal)?");
  private static final Pattern MUSCLES =
      words(
          "[lr]?(fdi|apb|adm|edc|ecr|ecu|fcr|fcu|fds|bb|tb|ta|mep)[lr]?|biceps|triceps|chin|masseter|submental|legs?|tibialis");
  private static final Pattern EYES = words("[vh]eo[lru]?|[lr]oc|eyes?|[lis]o(?=[12])");
  private static final Pattern OTHERS =
      words(
          "exg|aux|bip|misc|gsr|eda|ergo?|resp(iration|iratory)?|temp(erature)?|plet(h[a-z]*)?|ppg|pulse(rate)?|spo|acc[xyz]?"
              + "|gyro(scope|[xyz])?|photo(diode|sensor|cell)?|audio|force|battery|accel(erometer|eration)?[xyz]?|[xyz].dir|magnetometer"
              + "|sao(?=2)|osat|oxygen|(et|tc)p?co(?=2)|heart(rate)?|photic|(air)?flow|thor(ax|acic)?|chest|abd(o|omen|ominal)|snor(e|ing)"
              + "|nasal|cannula|thermistor|pressure|position|impedances?|validation|quality|cq|pupil|gaze|analog|mic(rophone)?");

  /**
   * Names that count only as a whole, since the contacts of depth electrodes have any initials.
   * Nihon Kohden puts POL before those too, so the prefix alone says nothing.
   */
  private static final Pattern OTHERS_ALONE =
      Pattern.compile(
          "((pol|eeg) )?(dc"
              + " ?\\d+|\\$a[12]|hr|pr|ibi|bpm|co2|abd|pos|bursts|suppr|light|time|interpolated)(-ref|-le)?");

  /**
   * Guesses the type of a voltage channel from its name; an unknown name is EEG.
   *
   * @param name the channel's label, in any case
   * @return the type that the label suggests
   */
  public static ChannelType guess(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    if (isCounter(name)) {
      return MISC;
    }
    if (lower.contains("eog") || EYES.matcher(lower).find()) {
      return EOG;
    }
    if (lower.contains("ecg") || lower.contains("ekg")) {
      return ECG;
    }
    if (lower.contains("emg") || MUSCLES.matcher(lower).find()) {
      return EMG;
    }
    if (TRIGGERS.matcher(lower).find()) {
      return TRIGGER;
    }
    return OTHERS.matcher(lower).find() || OTHERS_ALONE.matcher(lower.strip()).matches()
        ? MISC
        : EEG;
  }

  /** Whether a name is that of a count of samples, packets or markers. */
  static boolean isCounter(String name) {
    return COUNTERS.matcher(name.strip().toLowerCase(Locale.ROOT)).find();
  }

  /**
   * {@return the type that a file or a stream states in words; empty if they say nothing}
   *
   * @param word a word such as "ECoG" or "digital", in any case
   */
  public static Optional<ChannelType> declared(String word) {
    String lower = word.strip().toLowerCase(Locale.ROOT);
    if (lower.matches("|n/?a|unknown|other|\\d+")) {
      return Optional.empty();
    }
    if (lower.matches("eeg|ecog|seeg|ieeg|dbs|scalp")) {
      return Optional.of(EEG);
    }
    ChannelType guessed = lower.matches("digital.*") ? TRIGGER : guess(lower);
    return guessed != EEG
        ? Optional.of(guessed)
        : lower.matches("ref|fid|meg.*|sysclock|pd|adc|dac|pupil|eyegaze|analog.*")
            ? Optional.of(MISC)
            : Optional.empty();
  }

  private static Pattern words(String alternatives) {
    return Pattern.compile("(?<![a-z])(" + alternatives + ")(?![a-z])");
  }
}
