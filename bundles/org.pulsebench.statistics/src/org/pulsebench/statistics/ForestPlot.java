package org.pulsebench.statistics;

import java.util.List;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Palette;

/** Estimates with their intervals round a common zero line, each on its own scale. */
record ForestPlot(List<Estimate> estimates) implements Figure {
  private static final double ROW = 66;
  private static final int LONGEST_NAME = 60;

  double height() {
    return ROW * estimates.size() + 18;
  }

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double zero = 0.5 * width;
    double row = Math.min(ROW * 1.3, (height - 18) / Math.max(1, estimates.size()));
    canvas.text(
        zero,
        row * estimates.size() + 14,
        "Estimate with its 95% interval, each on its own axis",
        12,
        Canvas.Anchor.MIDDLE,
        Palette.INK);
    for (int k = 0; k < estimates.size(); k++) {
      Estimate e = estimates.get(k);
      double base = row * (k + 1) - 17;
      double y = base - 9;
      double lower = Double.isNaN(e.lower()) ? e.value() : e.lower();
      double upper = Double.isNaN(e.upper()) ? e.value() : e.upper();
      double reach = Math.max(Math.abs(lower), Math.abs(upper));
      double scale = 0.43 * width / reach;
      Canvas.Pen thin = Canvas.Pen.of(Palette.MUTED, 1);
      canvas.line(0.05 * width, base, 0.95 * width, base, thin);
      canvas.line(zero, y - 7, zero, base, thin);
      for (double tick : reach > 0 ? Axis.of("", -reach, reach).ticks(width / 90) : new double[0]) {
        canvas.line(zero + scale * tick, base, zero + scale * tick, base + 3, thin);
        canvas.text(
            zero + scale * tick,
            base + 13,
            Digits.tick(tick),
            11,
            Canvas.Anchor.MIDDLE,
            Palette.MUTED);
      }
      int color = e.p() < 0.05 ? Palette.BLUE : Palette.MUTED;
      String name =
          e.term().length() > LONGEST_NAME ? e.term().substring(0, LONGEST_NAME) + "…" : e.term();
      canvas.text(0.05 * width, y - 21, name, 13, Canvas.Anchor.START, Palette.INK);
      canvas.line(zero + scale * lower, y, zero + scale * upper, y, Canvas.Pen.of(color, 2));
      canvas.dot(zero + scale * e.value(), y, 4, color, e.term());
      canvas.text(
          zero + scale * e.value(),
          y - 7,
          Digits.figure(e.value()),
          11,
          Canvas.Anchor.MIDDLE,
          Palette.INK);
    }
  }
}
