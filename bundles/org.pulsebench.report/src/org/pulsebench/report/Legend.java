package org.pulsebench.report;

import java.util.Map;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;

/**
 * A key to the lines of a grid of plots that are too small to hold their own.
 *
 * @param pens by the names of their lines, in the order to show
 * @since 0.2
 */
public record Legend(Map<String, Pen> pens) implements Figure {
  private static final int PER_ROW = 6;
  private static final double ROW = 20;

  /**
   * Measures it.
   *
   * @return the height that it needs, in pixels
   */
  public double height() {
    return ROW * ((pens.size() + PER_ROW - 1) / PER_ROW);
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int k = 0;
    for (String name : pens.keySet()) {
      double x = k % PER_ROW * width / PER_ROW;
      double y = (k++ / PER_ROW + 0.5) * ROW;
      canvas.line(x, y, x + 24, y, pens.get(name));
      canvas.text(x + 30, y + 4, name, 13, Anchor.START, Palette.INK);
    }
  }
}
