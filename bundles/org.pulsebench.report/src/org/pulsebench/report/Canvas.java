package org.pulsebench.report;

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

  /** Paints only within a rectangle. */
  void clipped(double x, double y, double width, double height, Runnable painting);
}
