package org.pulsebench.report;

import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A surface to paint on, in pixels from its top left. Pulsebench implements it, and hands one to
 * {@link Figure#paint}.
 *
 * @since 0.2
 */
public interface Canvas {
  /** Which part of a text lies at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  /**
   * How a line is drawn.
   *
   * @param color as 0xRRGGBB
   * @param width in pixels
   * @param opacity from 0 to 1
   * @param dashed whether the line is dashed
   */
  record Pen(int color, double width, double opacity, boolean dashed) {
    /**
     * An opaque, unbroken line.
     *
     * @param color as 0xRRGGBB
     * @param width in pixels
     * @return the pen
     */
    public static Pen of(int color, double width) {
      return new Pen(color, width, 1, false);
    }
  }

  /**
   * Draws a line through points, broken at NaN.
   *
   * @param xs in pixels
   * @param ys in pixels, one for each x
   * @param pen how to draw it
   * @param name shows under the pointer, unless it is empty
   */
  void line(double[] xs, double[] ys, Pen pen, String name);

  /**
   * Draws a straight line.
   *
   * @param x1 of its start, in pixels
   * @param y1 of its start, in pixels
   * @param x2 of its end, in pixels
   * @param y2 of its end, in pixels
   * @param pen how to draw it
   */
  default void line(double x1, double y1, double x2, double y2, Pen pen) {
    line(new double[] {x1, x2}, new double[] {y1, y2}, pen, "");
  }

  /**
   * Fills what lies within an odd number of rings, which NaN separates.
   *
   * @param xs in pixels
   * @param ys in pixels, one for each x
   * @param color as 0xRRGGBB
   * @param opacity from 0 to 1
   */
  void area(double[] xs, double[] ys, int color, double opacity);

  /**
   * Fills a rectangle.
   *
   * @param x the left edge, in pixels
   * @param y the top edge, in pixels
   * @param width in pixels
   * @param height in pixels
   * @param color as 0xRRGGBB
   */
  default void box(double x, double y, double width, double height, int color) {
    area(
        new double[] {x, x + width, x + width, x},
        new double[] {y, y, y + height, y + height},
        color,
        1);
  }

  /**
   * Fills a circle.
   *
   * @param x of its centre, in pixels
   * @param y of its centre, in pixels
   * @param radius in pixels
   * @param color as 0xRRGGBB
   * @param name shows under the pointer, unless it is empty
   */
  void dot(double x, double y, double radius, int color, String name);

  /**
   * Writes on a baseline.
   *
   * @param x of the anchor, in pixels
   * @param y of the baseline, in pixels
   * @param text plain text, never markup
   * @param size of the font, in pixels
   * @param anchor the part of the text that lies at x
   * @param color as 0xRRGGBB
   */
  void text(double x, double y, String text, double size, Anchor anchor, int color);

  /**
   * Writes upward, centred on a position.
   *
   * @param x of the baseline, in pixels
   * @param y of the middle, in pixels
   * @param text plain text, never markup
   * @param size of the font, in pixels
   * @param color as 0xRRGGBB
   */
  void uprightText(double x, double y, String text, double size, int color);

  /**
   * Stretches pixels, row by row from the top, over a rectangle.
   *
   * @param x the left edge, in pixels
   * @param y the top edge, in pixels
   * @param width in pixels
   * @param height in pixels
   * @param rgb the colours, as 0xRRGGBB
   * @param columns the length of a row of them
   */
  void image(double x, double y, double width, double height, int[] rgb, int columns);

  /**
   * Paints with the origin moved.
   *
   * @param x to the right, in pixels
   * @param y downward, in pixels
   * @param painting paints on this canvas
   */
  void shifted(double x, double y, Runnable painting);

  /**
   * Says that a rectangle shows time along this axis, so that a view can draw and move its cursor
   * there.
   *
   * @param x the left edge, in pixels
   * @param y the top edge, in pixels
   * @param width in pixels
   * @param height in pixels
   * @param axis the times from its left edge to its right
   */
  default void timeRegion(double x, double y, double width, double height, Axis axis) {}

  /**
   * Gives the words that a view shows beside its cursor in the last {@link #timeRegion}.
   *
   * @param atTime the values of the plot at a time; empty for none
   */
  default void readout(DoubleFunction<String> atTime) {}

  /**
   * Says that a rectangle stands for something that can be clicked.
   *
   * @param x the left edge, in pixels
   * @param y the top edge, in pixels
   * @param width in pixels
   * @param height in pixels
   * @param name what it stands for, such as a channel
   */
  default void target(double x, double y, double width, double height, String name) {}

  /**
   * A trace too dense for a line: for each pixel from x on, its top and then its bottom; the top is
   * NaN at a break.
   *
   * @param x the first column, in pixels
   * @param ys two for each column, in pixels
   * @param color as 0xRRGGBB
   */
  default void envelope(double x, double[] ys, int color) {
    line(
        IntStream.range(0, ys.length).mapToDouble(k -> x + k / 2 + 0.5).toArray(),
        ys,
        Pen.of(color, 0.8),
        "");
  }

  /**
   * Paints only within a rectangle.
   *
   * @param x the left edge, in pixels
   * @param y the top edge, in pixels
   * @param width in pixels
   * @param height in pixels
   * @param painting paints on this canvas
   */
  void clipped(double x, double y, double width, double height, Runnable painting);
}
