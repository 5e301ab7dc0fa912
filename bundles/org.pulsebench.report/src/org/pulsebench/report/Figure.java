package org.pulsebench.report;

/**
 * Something that paints itself at any size.
 *
 * @since 0.2
 */
@FunctionalInterface
public interface Figure {
  /**
   * Paints within a rectangle that starts at the canvas's origin. It may be called on any thread,
   * and more than once.
   *
   * @param canvas what to paint on
   * @param width of the rectangle, in pixels
   * @param height of the rectangle, in pixels
   */
  void paint(Canvas canvas, double width, double height);
}
