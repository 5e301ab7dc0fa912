package org.pulsebench.report;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.pulsebench.core.text.Numbers;

/**
 * The range and title of an axis.
 *
 * @param title with the unit, as in "Time (ms)"
 * @param from the value at its left or lower end
 * @param to the value at its other end
 * @param logarithmic whether it is logarithmic, which needs positive ends
 * @since 0.2
 */
public record Axis(String title, double from, double to, boolean logarithmic) {
  /**
   * A linear axis over exactly this range.
   *
   * @param title with the unit, as in "Time (ms)"
   * @param from the lowest value
   * @param to the highest value; taken as {@code from + 1} unless it is higher
   * @return the axis
   */
  public static Axis of(String title, double from, double to) {
    return new Axis(title, from, to > from ? to : from + 1, false);
  }

  /**
   * A linear axis that holds zero and all finite values, with a margin.
   *
   * @param title with the unit, as in "Time (ms)"
   * @param values in the unit of the axis
   * @return the axis
   */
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

  /**
   * Finds where a value lies.
   *
   * @param value in the unit of the axis
   * @return 0 at {@code from} and 1 at {@code to}; NaN if a logarithmic axis cannot show it
   */
  public double share(double value) {
    if (logarithmic) {
      return value > 0 ? Math.log(value / from) / Math.log(to / from) : Double.NaN;
    }
    return (value - from) / (to - from);
  }

  /**
   * Finds the value at a place.
   *
   * @param share 0 at {@code from} and 1 at {@code to}
   * @return the value, in the unit of the axis
   */
  public double valueAt(double share) {
    return logarithmic ? from * Math.pow(to / from, share) : from + share * (to - from);
  }

  /**
   * Chooses the values to label.
   *
   * @param wanted about how many
   * @return round values within the range, rising
   */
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

  /**
   * Rounds up to a step that suits an axis.
   *
   * @param value a positive number
   * @return the next of 1, 2, 5, 10 and so on
   */
  public static double roundUp(double value) {
    double power = Math.pow(10, Math.floor(Math.log10(value)));
    return power
        * DoubleStream.of(1, 2, 5).filter(step -> step * power >= value).findFirst().orElse(10);
  }

  /**
   * A number for a figure or a table, with a true minus sign.
   *
   * @param value any number
   * @param decimals the most places after the point
   * @return its text
   */
  public static String label(double value, int decimals) {
    return Numbers.format(value, decimals).replace('-', '−');
  }
}
