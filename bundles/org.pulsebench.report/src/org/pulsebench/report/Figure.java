package org.pulsebench.report;

/** Something that paints itself at any size. */
@FunctionalInterface
public interface Figure {
  /** Paints within a rectangle that starts at the canvas's origin. */
  void paint(Canvas canvas, double width, double height);
}
