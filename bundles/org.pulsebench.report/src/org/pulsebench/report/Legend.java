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
    return height(Report.WIDTH);
  }

  double height(double width) {
    return ROW * Math.ceil((double) pens.size() / perRow(width));
  }

  private int perRow(double width) {
    int longest = pens.keySet().stream().mapToInt(String::length).max().orElse(0);
    return (int) Math.max(1, Math.min(PER_ROW, width / (40 + 6.8 * longest)));
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    // Where the caller gives too few rows, the entries move closer and none is lost.
    int perRow =
        Math.max(
            perRow(width), (int) Math.ceil(pens.size() / Math.max(1, Math.floor(height / ROW))));
    int k = 0;
    for (String name : pens.keySet()) {
      double x = k % perRow * width / perRow;
      double y = (k++ / perRow + 0.5) * ROW;
      canvas.line(x, y, x + 24, y, pens.get(name));
      canvas.text(x + 30, y + 4, name, 13, Anchor.START, Palette.INK);
    }
  }
}
