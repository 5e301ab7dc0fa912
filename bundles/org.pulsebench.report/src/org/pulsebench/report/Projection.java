package org.pulsebench.report;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.Vectors;

/**
 * Flattens electrodes, with the nose up. A cap is seen from above, with its equator at radius 1; a
 * patch or grid is seen face on and enlarged to that radius.
 *
 * @param points x to the right and y up, for each position
 * @param isHead whether a head's outline fits round them
 */
record Projection(double[][] points, boolean isHead) {
  private static final double PATCH_DEGREES = 50;
  private static final Position UP = new Position(0, 0, 1);
  private static final Position FRONT = new Position(0, 1, 0);

  static Projection of(Montage montage, int[] channels) {
    List<Position> given =
        montage.pick(channels).channels().stream()
            .map(channel -> channel.position().get())
            .toList();
    Position centre = Landmarks.centre(given);
    List<Position> positions = given.stream().map(position -> position.minus(centre)).toList();
    Position middle =
        positions.stream().reduce(Position::plus).orElse(UP).times(1.0 / positions.size());
    double[] heights = positions.stream().mapToDouble(Position::zMm).toArray();
    boolean flat = Vectors.quantile(heights, 1) - Vectors.quantile(heights, 0) < 1;
    if (!flat
        && positions.stream().anyMatch(position -> position.angleDegrees(middle) > PATCH_DEGREES)) {
      return new Projection(
          positions.stream().map(Projection::fromAbove).toArray(double[][]::new), true);
    }
    Position normal = flat ? UP : middle;
    Position right = (Math.abs(normal.angleDegrees(FRONT) - 90) > 70 ? UP : FRONT).cross(normal);
    Position up = normal.cross(right);
    double[][] points =
        positions.stream()
            .map(position -> position.minus(middle))
            .map(
                offset ->
                    new double[] {
                      offset.dot(right) / right.radiusMm(), offset.dot(up) / up.radiusMm()
                    })
            .toArray(double[][]::new);
    double reach = Arrays.stream(points).mapToDouble(Vectors::norm).max().orElse(1);
    Arrays.stream(points).forEach(point -> Vectors.scale(point, reach > 0 ? 1 / reach : 1));
    return new Projection(points, false);
  }

  /** Azimuthal equidistant. */
  private static double[] fromAbove(Position position) {
    double radius = position.polarDegrees() / 90;
    double azimuth = Math.toRadians(position.azimuthDegrees());
    return new double[] {radius * Math.sin(azimuth), radius * Math.cos(azimuth)};
  }

  /** The head's outline, or for a patch a mark that points to the nose. */
  void outline(Canvas canvas, double x, double y, double radius, Canvas.Pen pen) {
    if (isHead) {
      Head.outline(canvas, x, y, radius, pen);
    } else {
      Head.nose(canvas, x, y, radius, pen);
    }
  }
}
