package org.pulsebench.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.text.Numbers;

/** The range and title of an axis. */
public record Axis(String title, double from, double to, boolean logarithmic) {
  /** A linear axis over exactly this range. */
  public static Axis of(String title, double from, double to) {
    return new Axis(title, from, to > from ? to : from + 1, false);
  }

  /** A linear axis that holds zero and all finite values, with a margin. */
  public static Axis around(String title, DoubleStream values) {
    double lowest = 0;
    double highest = 0;
    for (double value : values.toArray()) {
      if (Double.isFinite(value)) {
        lowest = value < lowest ? value : lowest;
        highest = value > highest ? value : highest;
      }
    }
    double margin = 0.06 * (highest - lowest);
    return of(title, lowest < 0 ? lowest - margin : 0, highest + margin);
  }

  /** Where a value lies, from 0 to 1. */
  public double share(double value) {
    if (logarithmic) {
      return value > 0 ? Math.log(value / from) / Math.log(to / from) : Double.NaN;
    }
    return (value - from) / (to - from);
  }

  /** The value at a place from 0 to 1. */
  public double valueAt(double share) {
    return logarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
  }

  /** Round values, about as many as wanted. */
  public double[] ticks(double wanted) {
    if (logarithmic) {
      double[] steps =
          Math.log10(to / from) * 3 <= 1.5 * wanted ? new double[] {1, 2, 5} : new double[] {1};
      return IntStream.rangeClosed(
              (int) Math.floor(Math.log10(from)), (int) Math.ceil(Math.log10(to)))
          .mapToObj(power -> Arrays.stream(steps).map(step -> step * Math.pow(10, power)))
          .flatMapToDouble(ticks -> ticks)
          .filter(tick -> tick >= from && tick <= to)
          .toArray();
    }
    double step = roundUp((to - from) / wanted);
    return LongStream.rangeClosed(
            (long) Math.ceil(from / step - 1e-9), (long) Math.floor(to / step + 1e-9))
        .mapToDouble(k -> k * step)
        .toArray();
  }

  /** The next of 1, 2, 5, 10 and so on. */
  public static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power
        * DoubleStream.of(1, 2, 5).filter(step -> step * power >= value).findFirst().orElse(10);
  }

  /** A number for a figure or a table, with a true minus sign. */
  public static String label(double value, int decimals) {
    return Numbers.format(value, decimals).replace('-', '−');
  }
}
