package org.pulsebench.report;

import java.util.stream.IntStream;

/** A surface to paint on, in pixels from its top left. Colours are 0xRRGGBB. */
public interface Canvas {
  /** Which part of a text lies at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  /** How a line is drawn. */
  record Pen(int color, double width, double opacity, boolean dashed) {
    /** An opaque, unbroken line. */
    public static Pen of(int color, double width) {
      return new Pen(color, width, 1, false);
    }
  }

  /** A line through points, broken at NaN. The name, unless empty, shows under the pointer. */
  void line(double[] xs, double[] ys, Pen pen, String name);

  /** A straight line. */
  default void line(double x1, double y1, double x2, double y2, Pen pen) {
    line(new double[] {x1, x2}, new double[] {y1, y2}, pen, "");
  }

  /** Fills what lies within an odd number of rings, which NaN separates. */
  void area(double[] xs, double[] ys, int color, double opacity);

  /** Fills a rectangle. */
  default void box(double x, double y, double width, double height, int color) {
    area(
        new double[] {x, x + width, x + width, x},
        new double[] {y, y, y + height, y + height},
        color,
        1);
  }

  /** Fills a circle. The name, unless empty, shows under the pointer. */
  void dot(double x, double y, double radius, int color, String name);

  /** Writes on a baseline. */
  void text(double x, double y, String text, double size, Anchor anchor, int color);

  /** Writes upward, centred on a position. */
  void uprightText(double x, double y, String text, double size, int color);

  /** Stretches pixels, row by row from the top, over a rectangle. */
  void image(double x, double y, double width, double height, int[] rgb, int columns);

  /** Paints with the origin moved. */
  void shifted(double x, double y, Runnable painting);

  /**
   * Says that a rectangle shows time along this axis, so that a view can draw and move its cursor
   * there.
   */
  default void timeRegion(double x, double y, double width, double height, Axis axis) {}

  /** Says that a rectangle stands for something that can be clicked. */
  default void target(double x, double y, double width, double height, String name) {}

  /**
   * A trace too dense for a line: for each pixel from x on, its top and then its bottom; the top is
   * NaN at a break.
   */
  default void envelope(double x, double[] ys, int color) {
    line(
        IntStream.range(0, ys.length).mapToDouble(k -> x + k / 2 + 0.5).toArray(),
        ys,
        Pen.of(color, 0.8),
        "");
  }

  /** Paints only within a rectangle. */
  void clipped(double x, double y, double width, double height, Runnable painting);
}
