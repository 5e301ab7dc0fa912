package org.pulsebench.report;

import org.pulsebench.core.data.TrialLog;
import org.pulsebench.report.Canvas.Anchor;

/**
 * Every trial as a small box, in order; rejected ones are coloured and crossed out.
 *
 * @param log the trials
 * @since 0.2
 */
public record TrialStrip(TrialLog log) implements Figure {
  private static final int PER_ROW = 50;
  private static final double ROW = 22;
  private static final double LEFT = 40;

  /**
   * Measures it.
   *
   * @return the height that it needs, in pixels
   */
  public double height() {
    return height(Report.WIDTH);
  }

  double height(double width) {
    int perRow = width < 12 * PER_ROW ? PER_ROW / 2 : PER_ROW;
    return ROW * ((log.found() + perRow - 1) / perRow);
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int perRow = width < 12 * PER_ROW && height >= height(width) ? PER_ROW / 2 : PER_ROW;
    double step = (width - LEFT) / perRow;
    for (int k = 0; k < log.found(); k++) {
      double x = LEFT + k % perRow * step;
      double y = k / perRow * ROW + 2;
      boolean rejected = log.rejected().containsKey(k + 1);
      if (k % perRow == 0) {
        canvas.text(LEFT - 8, y + 13, "" + (k + 1), 12, Anchor.END, Palette.MUTED);
      }
      canvas.box(x, y, step - 3, ROW - 5, rejected ? Palette.VERMILION : 0xbcd9ec);
      if (rejected) {
        canvas.text(x + step / 2 - 1.5, y + 13, "×", 14, Anchor.MIDDLE, 0xffffff);
      }
    }
  }
}
