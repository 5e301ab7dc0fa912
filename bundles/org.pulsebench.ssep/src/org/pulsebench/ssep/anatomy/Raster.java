package org.pulsebench.ssep.anatomy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Position;
import org.pulsebench.report.Palette;

/**
 * Draws triangles into pixels, the nearest on top, lit from the viewer. Points are in pixels, with
 * z toward the viewer.
 */
final class Raster {
  private final int size;
  private final int[] pixels;
  private final double[] depths;

  Raster(int size) {
    this.size = size;
    pixels = new int[size * size];
    depths = new double[size * size];
    Arrays.fill(pixels, 0xffffff);
    Arrays.fill(depths, Double.NEGATIVE_INFINITY);
  }

  void mesh(List<Position> points, int[] faces, int[] colors) {
    List<Position> normals =
        new ArrayList<>(Collections.nCopies(points.size(), new Position(0, 0, 0)));
    for (int k = 0; k < faces.length; k += 3) {
      Position normal =
          points
              .get(faces[k + 1])
              .minus(points.get(faces[k]))
              .cross(points.get(faces[k + 2]).minus(points.get(faces[k])));
      IntStream.of(faces[k], faces[k + 1], faces[k + 2])
          .forEach(vertex -> normals.set(vertex, normals.get(vertex).plus(normal)));
    }
    int[] lit = new int[colors.length];
    Arrays.setAll(
        lit,
        k ->
            Palette.mix(
                0,
                colors[k],
                0.35
                    + 0.65 * Math.abs(normals.get(k).zMm()) / (normals.get(k).radiusMm() + 1e-12)));
    for (int k = 0; k < faces.length; k += 3) {
      triangle(
          points.get(faces[k]),
          points.get(faces[k + 1]),
          points.get(faces[k + 2]),
          new int[] {lit[faces[k]], lit[faces[k + 1]], lit[faces[k + 2]]});
    }
  }

  private void triangle(Position a, Position b, Position c, int[] colors) {
    double area = edge(a, b, c.xMm(), c.yMm());
    int right = (int) Math.min(size - 1, Math.max(a.xMm(), Math.max(b.xMm(), c.xMm())));
    int bottom = (int) Math.min(size - 1, Math.max(a.yMm(), Math.max(b.yMm(), c.yMm())));
    for (int y = (int) Math.max(0, Math.min(a.yMm(), Math.min(b.yMm(), c.yMm())));
        y <= bottom;
        y++) {
      for (int x = (int) Math.max(0, Math.min(a.xMm(), Math.min(b.xMm(), c.xMm())));
          x <= right;
          x++) {
        double ofA = edge(b, c, x, y) / area;
        double ofB = edge(c, a, x, y) / area;
        double ofC = 1 - ofA - ofB;
        double depth = ofA * a.zMm() + ofB * b.zMm() + ofC * c.zMm();
        if (ofA >= 0 && ofB >= 0 && ofC >= 0 && depth > depths[y * size + x]) {
          depths[y * size + x] = depth;
          pixels[y * size + x] =
              Palette.mix(
                  Palette.mix(colors[0], colors[1], ofB / (ofA + ofB + 1e-12)), colors[2], ofC);
        }
      }
    }
  }

  private static double edge(Position from, Position to, double x, double y) {
    return (to.xMm() - from.xMm()) * (y - from.yMm()) - (to.yMm() - from.yMm()) * (x - from.xMm());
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
