package org.pulsebench.ssep.anatomy;

import java.util.Arrays;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Palette;

/** Draws triangles into pixels, the nearest on top, lit from the viewer. */
final class Raster {
  private final int size;
  private final Position across;
  private final Position down;
  private final Position toViewer;
  private final int[] pixels;
  private final double[] depths;

  /** The three directions are perpendicular, and as long as there are pixels in a millimetre. */
  Raster(int size, Position across, Position down, Position toViewer) {
    this.size = size;
    this.across = across;
    this.down = down;
    this.toViewer = toViewer;
    pixels = new int[size * size];
    depths = new double[size * size];
    Arrays.fill(pixels, 0xffffff);
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
  }

  /** In pixels, with z toward the viewer. */
  Position project(Position point) {
    return new Position(
        size / 2.0 + point.dot(across), size / 2.0 + point.dot(down), point.dot(toViewer));
  }

  void draw(CortexScene.Mesh mesh) {
    double[] xs = along(mesh.points(), across, size / 2.0);
    double[] ys = along(mesh.points(), down, size / 2.0);
    double[] zs = along(mesh.points(), toViewer, 0);
    double[] facing = along(mesh.normals(), toViewer.times(1 / toViewer.radiusMm()), 0);
    int[] lit = new int[xs.length];
    Arrays.setAll(
        lit, k -> Palette.mix(0, mesh.colors()[k], 0.35 + 0.65 * Math.min(1, Math.abs(facing[k]))));
    int[] faces = mesh.faces();
    for (int k = 0; k < faces.length; k += 3) {
      int a = faces[k];
      int b = faces[k + 1];
      int c = faces[k + 2];
      double area = (xs[b] - xs[a]) * (ys[c] - ys[a]) - (ys[b] - ys[a]) * (xs[c] - xs[a]);
      int left = (int) Math.max(0, Math.ceil(Math.min(xs[a], Math.min(xs[b], xs[c]))));
      int right = (int) Math.min(size - 1, Math.max(xs[a], Math.max(xs[b], xs[c])));
      int top = (int) Math.max(0, Math.ceil(Math.min(ys[a], Math.min(ys[b], ys[c]))));
      int bottom = (int) Math.min(size - 1, Math.max(ys[a], Math.max(ys[b], ys[c])));
      for (int y = top; y <= bottom; y++) {
        for (int x = left; x <= right; x++) {
          double ofA = ((xs[c] - xs[b]) * (y - ys[b]) - (ys[c] - ys[b]) * (x - xs[b])) / area;
          double ofB = ((xs[a] - xs[c]) * (y - ys[c]) - (ys[a] - ys[c]) * (x - xs[c])) / area;
          double ofC = 1 - ofA - ofB;
          double depth = ofA * zs[a] + ofB * zs[b] + ofC * zs[c];
          if (ofA >= 0 && ofB >= 0 && ofC >= 0 && depth > depths[y * size + x]) {
            depths[y * size + x] = depth;
            pixels[y * size + x] =
                Palette.mix(Palette.mix(lit[a], lit[b], ofB / (ofA + ofB + 1e-12)), lit[c], ofC);
          }
        }
      }
    }
  }

  private static double[] along(float[] points, Position direction, double offset) {
    double[] values = new double[points.length / 3];
    Arrays.setAll(
        values,
        k ->
            offset
                + points[3 * k] * direction.xMm()
                + points[3 * k + 1] * direction.yMm()
                + points[3 * k + 2] * direction.zMm());
    return values;
  }

  /** Whether a point lies in the picture, and no more than a margin behind what is drawn there. */
  boolean isVisible(Position point, double margin) {
    int x = (int) point.xMm();
    int y = (int) point.yMm();
    return x >= 0 && y >= 0 && x < size && y < size && point.zMm() + margin > depths[y * size + x];
  }

  int[] pixels() {
    return pixels;
  }
}
