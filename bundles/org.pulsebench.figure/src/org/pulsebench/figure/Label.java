package org.pulsebench.figure;

import java.awt.geom.Rectangle2D;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Canvas.Anchor;

/** A text at its place. */
record Label(double x, double y, String text, Style style) {
  /** Labels of one style play one part, as the ticks of an axis do, and so keep one size. */
  record Style(double size, Anchor anchor, int color, boolean isUpright) {}

  /** How far capitals reach above the baseline, and tails below it, at size 1. */
  private static final double ASCENT = 0.73;

  private static final double DESCENT = 0.2;

  /** The share of a text's width that lies before its anchor. */
  static double shareBefore(Anchor anchor) {
    return switch (anchor) {
      case START -> 0;
      case MIDDLE -> 0.5;
      case END -> 1;
    };
  }

  Label shifted(double right, double down) {
    return new Label(x + right, y + down, text, style);
  }

  /** What it covers at a size. */
  Rectangle2D box(double size, Typeface typeface) {
    double length = size * typeface.width(text);
    double before = length * shareBefore(style.anchor());
    double high = size * (ASCENT + DESCENT);
    return style.isUpright()
        ? new Rectangle2D.Double(x - size * ASCENT, y - before, high, length)
        : new Rectangle2D.Double(x - before, y - size * ASCENT, length, high);
  }

  void paint(Canvas canvas, double size) {
    if (style.isUpright()) {
      canvas.uprightText(x, y, text, size, style.color());
    } else {
      canvas.text(x, y, text, size, style.anchor(), style.color());
    }
  }
}
