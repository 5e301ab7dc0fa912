package org.pulsebench.report;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.pulsebench.core.data.Montage;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.signal.Vectors;

/**
 * Every electrode that has a position, as a dot.
 *
 * @param title stands above it
 * @param montage the channels
 * @param dots how to draw a channel, by its index in the montage
 * @since 0.2
 */
public record ElectrodeMap(String title, Montage montage, IntFunction<Dot> dots) implements Figure {
  /**
   * One electrode.
   *
   * @param color as 0xRRGGBB
   * @param size from 0 to 1
   * @param ringed whether it is singled out
   */
  public record Dot(int color, double size, boolean ringed) {}

  @Override
  public void paint(Canvas canvas, double width, double height) {
    int[] channels = montage.placedEeg();
    Projection projection = Projection.of(montage, channels);
    double[][] points = projection.points();
    double rim = Arrays.stream(points).mapToDouble(Vectors::norm).max().orElse(1);
    double radius = Math.min(width, height - 56) / 2 / Math.max(1.15, rim + 0.12);
    double y = 20 + (height - 56) / 2;
    double full = Math.min(9, 0.48 * radius * Vectors.median(Head.spacings(points)));
    projection.outline(canvas, width / 2, y, radius, Pen.of(Palette.MUTED, 1.2));
    for (int k = 0; k < channels.length; k++) {
      Dot dot = dots.apply(channels[k]);
      double atX = width / 2 + radius * points[k][0];
      double atY = y - radius * points[k][1];
      if (dot.ringed()) {
        canvas.dot(atX, atY, full * dot.size() + 1.6, Palette.INK, "");
      }
      canvas.dot(atX, atY, full * dot.size(), dot.color(), montage.get(channels[k]).name());
    }
    canvas.text(width / 2, 13, title, 13, Anchor.MIDDLE, Palette.INK);
  }
}
