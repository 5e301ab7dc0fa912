package org.pulsebench.report;

import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;

/** An upright scale of colours, for the image of a plot. */
record ColorBar(Axis axis, DoubleToIntFunction colors) {
  static final double WIDTH = 64;
  private static final int STEPS = 64;

  void paint(Canvas canvas, double left, double top, double height) {
    int[] rgb =
        IntStream.range(0, STEPS)
            .map(k -> colors.applyAsInt(axis.valueAt(1 - (k + 0.5) / STEPS)))
            .toArray();
    canvas.image(left + 10, top, 10, height, rgb, 1);
    for (double tick : axis.ticks(height / 26)) {
      double y = top + height * (1 - axis.share(tick));
      canvas.line(left + 20, y, left + 23, y, Pen.of(Palette.MUTED, 1));
      canvas.text(left + 25, y + 4, Axis.label(tick, 6), 12, Anchor.START, Palette.MUTED);
    }
    canvas.uprightText(left + WIDTH + 8, top + height / 2, axis.title(), 12, Palette.INK);
  }
}
