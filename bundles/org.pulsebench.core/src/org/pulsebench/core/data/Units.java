package org.pulsebench.core.data;

import java.util.OptionalDouble;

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
}
