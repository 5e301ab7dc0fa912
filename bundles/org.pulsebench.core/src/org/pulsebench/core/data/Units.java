package org.pulsebench.core.data;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.text.Words;

/** Brings voltages to µV, and rates that were written with few digits to their true value. */
public final class Units {
  private Units() {}

  /** How many µV one of this unit is; empty if it is not a voltage. */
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

  /** A channel in µV if the unit is a voltage, and in that unit otherwise. */
  public static Channel channel(String name, String unit) {
    return Channel.of(name, microvolts(unit).isPresent() ? Channel.MICROVOLT : unit);
  }

  /** The nearest whole rate, if it lies within the given share of this one. */
  public static double snapRate(double rateHz, double relativeError) {
    double whole = Math.rint(rateHz);
    return whole > 0 && Math.abs(rateHz - whole) <= rateHz * Math.max(relativeError, 1e-9)
        ? whole
        : rateHz;
  }

  /**
   * For the constructor of a settings record: throws an {@link IllegalArgumentException} unless the
   * unit is a voltage.
   */
  public static void requireVoltage(String unit) {
    if (microvolts(unit).isEmpty()) {
      throw new IllegalArgumentException(
          "unit must be a voltage, such as uV, mV or V, not " + Words.quote(unit) + ".");
    }
  }

  /**
   * A rate that a file states as a number, checked against the limits, and made whole if it misses
   * that by rounding.
   */
  public static double checkedRate(double rateHz, Path file) {
    if (!(rateHz > 1e-6)) {
      throw new InputException(file, "it has no usable sampling rate. Export it again.");
    }
    Limits.RATE_HZ.check(file, rateHz);
    return snapRate(rateHz, 1e-6);
  }
}
