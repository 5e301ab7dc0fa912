package org.pulsebench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.report.Canvas.Anchor;
import org.pulsebench.report.Canvas.Pen;
import org.pulsebench.signal.Vectors;

/**
 * Values over the scalp in bands of colour, with their scale.
 *
 * @param title stands above it
 * @param surface made for the montage of the values
 * @param values one for each channel of the montage that the surface was made for
 * @param limit the size of a value that gets the strongest colour, in the unit of the values
 * @param scale what stands under the left end, the middle and the right end of the colours
 * @param lineWhere if given, the map's zero line is drawn where these values change most steeply
 * @since 0.2
 */
public record ScalpMap(
    String title,
    ScalpSurface surface,
    double[] values,
    double limit,
    List<String> scale,
    Optional<double[]> lineWhere)
    implements Figure {
  /**
   * A map without a line.
   *
   * @param title stands above it
   * @param surface made for the montage of the values
   * @param values one for each channel of the montage that the surface was made for
   * @param limit the size of a value that gets the strongest colour, in the unit of the values
   * @param unit of the values, such as µV
   */
  public ScalpMap(String title, ScalpSurface surface, double[] values, double limit, String unit) {
    this(
        title,
        surface,
        values,
        limit,
        List.of(Axis.label(-limit, 3), unit, Axis.label(limit, 3)),
        Optional.empty());
  }

  private static final int BANDS = 7;
  private static final double STEEP_SHARE = 0.5;

  @Override
  public void paint(Canvas canvas, double width, double height) {
    double radius =
        Math.min(width, height - 56) / 2 / Math.max(1.15 * surface.headRadius(), surface.extent());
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
    surface
        .projection()
        .outline(canvas, x, y, radius * surface.headRadius(), Pen.of(Palette.INK, 1.2));
    double[][] points = surface.points();
    for (int k = 0; k < points.length; k++) {
      canvas.dot(
          x + radius * points[k][0],
          y - radius * points[k][1],
          points.length > 128 ? 0.6 : 1.1,
          Palette.INK,
          surface.names().get(k));
    }
    lineWhere.ifPresent(field -> zeroLine(canvas, grid, surface.interpolate(field), x, y, radius));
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
    for (int k = 0; k < scale.size(); k++) {
      canvas.text(
          (0.2 + 0.3 * k) * width, height - 8, scale.get(k), 11, Anchor.MIDDLE, Palette.MUTED);
    }
  }

  private void zeroLine(
      Canvas canvas, double[] grid, double[] field, double x, double y, double radius) {
    int size = ScalpSurface.GRID;
    double[] masked = new double[grid.length];
    Arrays.setAll(masked, cell -> surface.inside(cell) > 0 ? grid[cell] : -1);
    double[][] rings = Contours.rings(masked, size);
    double[] slopes = new double[rings[0].length];
    for (int k = 0; k < slopes.length; k++) {
      int cell = (int) (Math.round(rings[1][k]) * size + Math.round(rings[0][k]));
      // The rings also run along the map's edge, which is no zero line.
      if (cell > size
          && IntStream.of(-size, -1, 0, 1, size)
              .allMatch(step -> cell + step < grid.length && surface.inside(cell + step) > 0)) {
        slopes[k] =
            Math.hypot(field[cell + 1] - field[cell - 1], field[cell + size] - field[cell - size]);
      }
    }
    double least = STEEP_SHARE * Vectors.quantile(slopes, 1);
    canvas.line(
        IntStream.range(0, slopes.length)
            .mapToDouble(
                k -> slopes[k] > least ? x + radius * surface.coordinate(rings[0][k]) : Double.NaN)
            .toArray(),
        Arrays.stream(rings[1]).map(row -> y - radius * surface.coordinate(row)).toArray(),
        Pen.of(0, 3),
        "");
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
