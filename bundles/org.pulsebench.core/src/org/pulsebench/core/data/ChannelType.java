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

  private static final Pattern TRIGGERS =
      words("status|d?trig(ger)?s?|sti(m)?|markers?|mkr|events?|ttl|sync|tms");
  private static final Pattern MUSCLES =
      words(
          "[lr]?(fdi|apb|adm|edc|ecr|ecu|fcr|fcu|fds|bb|tb|ta|mep)[lr]?|biceps|triceps|chin|masseter");
  private static final Pattern EYES = words("[vh]eo[lru]?|[lr]oc|eyes?|[lis]o(?=[12])");
  private static final Pattern OTHERS =
      words(
          "exg|aux|bip|misc|gsr|eda|ergo?|resp(iration)?|temp(erature)?|plet|ppg|pulse|spo|acc[xyz]?"
              + "|gyro|photo|audio|force|counter|battery");

  /**
   * Guesses the type of a voltage channel from its name; an unknown name is EEG.
   *
   * @param name the channel's label, in any case
   * @return the type that the label suggests
   */
  public static ChannelType guess(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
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
    return OTHERS.matcher(lower).find() ? MISC : EEG;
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
