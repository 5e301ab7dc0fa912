package org.pulsebench.core.data;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.text.Words;

/** Brings voltages to µV, and rates that were written with few digits to their true value. */
public final class Units {
  private Units() {}

  /**
   * {@return how many µV one of this unit is; empty if it is not a voltage}
   *
   * @param unit as a file spells it, such as "mV" or "microvolts"
   */
  public static OptionalDouble microvolts(String unit) {
    return switch (unit.strip()) {
      case "V", "v", "volt", "volts", "Volt", "Volts" -> OptionalDouble.of(1e6);
      case "mV", "mv", "millivolt", "millivolts" -> OptionalDouble.of(1e3);
      case "nV", "nv", "nanovolt", "nanovolts" -> OptionalDouble.of(1e-3);
      // The micro sign, Greek mu, and what wrong code pages make of them.
      default ->
          unit.strip()
                  .matches(
                      "(u|U|\u00c2?\u00b5|\u03bc|\u039c|\u0192\u00ca|\u00e6|\ufffd|\\?|[Mm]icro)[Vv](olts?)?")
              ? OptionalDouble.of(1)
              : OptionalDouble.empty();
    };
  }

  /**
   * {@return a channel in µV if the unit is a voltage, and in that unit otherwise}
   *
   * @param name its label
   * @param unit as the file spells it; the caller scales the values by {@link #microvolts}
   */
  public static Channel channel(String name, String unit) {
    return Channel.of(name, microvolts(unit).isPresent() ? Channel.MICROVOLT : unit);
  }

  /**
   * {@return the nearest whole rate in Hz if it lies within the given error, and else the rate
   * itself}
   *
   * @param rateHz samples per second
   * @param relativeError a share of the rate, such as 1e-6
   */
  public static double snapRate(double rateHz, double relativeError) {
    double whole = Math.rint(rateHz);
    return whole > 0 && Math.abs(rateHz - whole) <= rateHz * Math.max(relativeError, 1e-9)
        ? whole
        : rateHz;
  }

  /**
   * Checks a unit, for the constructor of a settings record.
   *
   * @param unit as the user typed it
   * @throws IllegalArgumentException unless the unit is a voltage
   */
  public static void requireVoltage(String unit) {
    if (microvolts(unit).isEmpty()) {
      throw new IllegalArgumentException(
          "unit must be a voltage, such as uV, mV or V, not " + Words.quote(unit) + ".");
    }
  }

  /**
   * Checks a rate that a file states as a number.
   *
   * @param rateHz the rate that the file states
   * @param file is named in messages
   * @return the rate in Hz, made whole if it misses that by rounding
   * @throws InputException unless the rate is above 1e-6 Hz and within {@link Limits#RATE_HZ}
   */
  public static double checkedRate(double rateHz, Path file) {
    if (!(rateHz > 1e-6)) {
      throw new InputException(file, "it has no usable sampling rate. Export it again.");
    }
    Limits.RATE_HZ.check(file, rateHz);
    return snapRate(rateHz, 1e-6);
  }
}
