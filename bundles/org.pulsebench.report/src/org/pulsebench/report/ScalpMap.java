package org.pulsebench.report;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;

/**
 * Values over the scalp in bands of colour, with their scale.
 *
 * @param values one for each channel of the montage that the surface was made for
 * @param limit the size of a value that gets the strongest colour
 */
public record ScalpMap(
    String title, ScalpSurface surface, double[] values, double limit, String unit)
    implements Figure {
  private static final int BANDS = 7;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double radius = Math.min(width, height - 56) / 2 / Math.max(1.15, surface.extent());
    double x = width / 2;
    double y = 20 + (height - 56) / 2;
    double[] grid = surface.interpolate(values);
    fill(canvas, cell -> 1, x, y, radius, Palette.diverging(0));
    for (int band = 1; band <= BANDS; band++) {
      double level = (band - 0.5) / (BANDS + 0.5);
      for (int sign : new int[] {-1, 1}) {
        fill(
            canvas,
            cell -> sign * grid[cell] / limit - level,
            x,
            y,
            radius,
            Palette.diverging((double) sign * band / BANDS));
      }
    }
    Head.outline(canvas, x, y, radius, Pen.of(Palette.INK, 1.2));
    double[][] points = surface.points();
    for (int k = 0; k < points.length; k++) {
      canvas.dot(
          x + radius * points[k][0],
          y - radius * points[k][1],
          points.length > 128 ? 0.6 : 1.1,
          Palette.INK,
          surface.names().get(k));
    }
    canvas.text(x, 13, title, 13, Anchor.MIDDLE, Palette.INK);
    double step = 0.6 * width / (2 * BANDS + 1);
    for (int band = -BANDS; band <= BANDS; band++) {
      canvas.box(
          x + (band - 0.5) * step,
          height - 30,
          step + 0.3,
          8,
          Palette.diverging((double) band / BANDS));
    }
    canvas.text(0.2 * width, height - 8, Axis.label(-limit, 3), 11, Anchor.MIDDLE, Palette.MUTED);
    canvas.text(x, height - 8, unit, 11, Anchor.MIDDLE, Palette.MUTED);
    canvas.text(0.8 * width, height - 8, Axis.label(limit, 3), 11, Anchor.MIDDLE, Palette.MUTED);
  }

  private void fill(
      Canvas canvas, IntToDoubleFunction excess, double x, double y, double radius, int color) {
    double[] field = new double[ScalpSurface.GRID * ScalpSurface.GRID];
    Arrays.setAll(field, cell -> Math.min(excess.applyAsDouble(cell), surface.inside(cell)));
    double[][] rings = Contours.rings(field, ScalpSurface.GRID);
    canvas.area(
        Arrays.stream(rings[0]).map(column -> x + radius * surface.coordinate(column)).toArray(),
        Arrays.stream(rings[1]).map(row -> y - radius * surface.coordinate(row)).toArray(),
        color,
        1);
  }
}
