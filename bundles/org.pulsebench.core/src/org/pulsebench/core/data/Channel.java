package org.pulsebench.core.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One channel.
 *
 * @param unit {@link #MICROVOLT} for every voltage; other channels keep their own
 * @param fault why the channel is bad, as words that follow its name; empty for a good channel
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    Optional<Position> position,
    Optional<String> fault) {
  /** The unit of all voltages. */
  public static final String MICROVOLT = "µV";

  private static final Pattern DECORATION =
      Pattern.compile("^eeg[ _-]*|[ _-]+(ref|le|avg?|car|a[12]|m[12])$|\\.+$");

  /** A good channel in µV without a position, whose type is guessed from its name. */
  public static Channel of(String name) {
    return of(name, MICROVOLT);
  }

  /** A good channel without a position, whose type is guessed from its name and unit. */
  public static Channel of(String name, String unit) {
    ChannelType type = ChannelType.guess(name);
    if (type == ChannelType.EEG && !unit.equals(MICROVOLT)) {
      type = ChannelType.MISC;
    }
    return new Channel(name, type, unit, Optional.empty(), Optional.empty());
  }

  /** A label without case, prefix or reference: "EEG C3-Ref" gives "c3". */
  static String bareLabel(String label) {
    return DECORATION.matcher(label.strip().toLowerCase(Locale.ROOT)).replaceAll("");
  }

  /** Whether the channel is EEG and not bad. */
  public boolean isGoodEeg() {
    return type == ChannelType.EEG && fault.isEmpty();
  }

  /** This channel under another name. */
  public Channel withName(String other) {
    return new Channel(other, type, unit, position, fault);
  }

  /** This channel with another type. */
  public Channel withType(ChannelType other) {
    return new Channel(name, other, unit, position, fault);
  }

  /**
   * This channel with the type that its file states. Many files call everything EEG, so a name that
   * says otherwise stands.
   */
  public Channel declaredAs(Optional<ChannelType> stated) {
    return withType(stated.filter(other -> other != ChannelType.EEG).orElse(type));
  }

  /** This channel at a position, or at none. */
  public Channel withPosition(Optional<Position> other) {
    return new Channel(name, type, unit, other, fault);
  }

  /** This channel marked bad, for a reason such as "is flat". */
  public Channel withFault(String reason) {
    return new Channel(name, type, unit, position, Optional.of(reason));
  }
}
