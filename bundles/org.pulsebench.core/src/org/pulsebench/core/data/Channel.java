package org.pulsebench.core.data;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * One channel.
 *
 * @param name its label, as users see it
 * @param type what it records
 * @param unit {@link #MICROVOLT} for every voltage; other channels keep their own
 * @param position where its electrode lies; empty if that is unknown
 * @param fault why the channel is bad, as words that follow its name; empty for a good channel
 * @param reference the electrode that it was recorded against; empty if that is unknown
 */
public record Channel(
    String name,
    ChannelType type,
    String unit,
    Optional<Position> position,
    Optional<String> fault,
    String reference) {
  /** The unit of all voltages. */
  public static final String MICROVOLT = "µV";

  private static final Pattern DECORATION =
      Pattern.compile("^eeg[ _-]*|[ _-]+(ref|le|avg?|car|a[12]|m[12])$|-(f?c|cp)z$|\\.+$");

  /**
   * A channel whose reference is unknown.
   *
   * @param name its label
   * @param type what it records
   * @param unit that of its values
   * @param position where its electrode lies, if that is known
   * @param fault why it is bad; empty for a good channel
   */
  public Channel(
      String name,
      ChannelType type,
      String unit,
      Optional<Position> position,
      Optional<String> fault) {
    this(name, type, unit, position, fault, "");
  }

  /**
   * {@return a good channel in µV without a position, whose type is guessed from its name}
   *
   * @param name its label
   */
  public static Channel of(String name) {
    return of(name, MICROVOLT);
  }

  /**
   * {@return a good channel without a position, whose type is guessed from its name and unit}
   *
   * @param name its label
   * @param unit that of its values; a channel in any but {@link #MICROVOLT} is not taken for EEG
   */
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

  /** {@return whether the channel is EEG and not bad} */
  public boolean isGoodEeg() {
    return type == ChannelType.EEG && fault.isEmpty();
  }

  /**
   * {@return this channel under another name}
   *
   * @param other the new label
   */
  public Channel withName(String other) {
    return new Channel(other, type, unit, position, fault, reference);
  }

  /**
   * {@return this channel with another type}
   *
   * @param other the new type
   */
  public Channel withType(ChannelType other) {
    return new Channel(name, other, unit, position, fault, reference);
  }

  /**
   * {@return this channel with the type that its file states} Many files call everything EEG, so a
   * name that says otherwise stands; and a counter holds no triggers.
   *
   * @param stated the type in the file; empty if it gives none
   */
  public Channel declaredAs(Optional<ChannelType> stated) {
    return withType(
        stated
            .filter(other -> other != ChannelType.EEG && !ChannelType.isCounter(name))
            .orElse(type));
  }

  /**
   * {@return this channel at a position, or at none}
   *
   * @param other the new position; empty for none
   */
  public Channel withPosition(Optional<Position> other) {
    return new Channel(name, type, unit, other, fault, reference);
  }

  /**
   * {@return this channel marked bad, for a reason such as "is flat"}
   *
   * @param reason words that follow the channel's name
   */
  public Channel withFault(String reason) {
    return new Channel(name, type, unit, position, Optional.of(reason), reference);
  }

  /**
   * {@return this channel as recorded against an electrode}
   *
   * @param electrode its name; empty if it is unknown
   * @since 0.2
   */
  public Channel withReference(String electrode) {
    return new Channel(name, type, unit, position, fault, electrode.strip());
  }

  /**
   * {@return whether this is the reference electrode itself, which is zero without being faulty}
   *
   * @since 0.2
   */
  public boolean isReference() {
    return !reference.isEmpty() && bareLabel(reference).equals(bareLabel(name));
  }
}
