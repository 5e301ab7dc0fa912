package org.pulsebench.statistics;

import java.util.List;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/** Estimates with their intervals round a common zero line, each on its own scale. */
record ForestPlot(List<Estimate> estimates) implements Figure {
  private static final double ROW = 34;
  private static final int LONGEST_NAME = 36;

  double height() {
    return ROW * estimates.size() + 10;
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double zero = 0.62 * width;
    canvas.line(zero, 0, zero, height, Canvas.Pen.of(Palette.MUTED, 1));
    for (int k = 0; k < estimates.size(); k++) {
      Estimate e = estimates.get(k);
      double y = ROW * k + 24;
      double scale = 0.33 * width / (Math.abs(e.value()) + e.margin());
      int color = e.p() < 0.05 ? Palette.BLUE : Palette.MUTED;
      String name =
          e.term().length() > LONGEST_NAME ? e.term().substring(0, LONGEST_NAME) + "…" : e.term();
      canvas.text(0.26 * width, y + 4, name, 13, Canvas.Anchor.END, Palette.INK);
      canvas.line(
          zero + scale * (e.value() - e.margin()),
          y,
          zero + scale * (e.value() + e.margin()),
          y,
          Canvas.Pen.of(color, 2));
      canvas.dot(zero + scale * e.value(), y, 4, color, e.term());
      canvas.text(
          zero + scale * e.value(),
          y - 9,
          StatsFiles.figure(e.value()),
          11,
          Canvas.Anchor.MIDDLE,
          Palette.INK);
    }
  }
}
