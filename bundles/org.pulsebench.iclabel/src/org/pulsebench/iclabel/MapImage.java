package org.pulsebench.iclabel;

import java.util.Arrays;
import java.util.List;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;

/**
 * Draws patterns as ICLabel was trained on them: EEGLAB's flat head, filled by a biharmonic spline.
 */
final class MapImage {
  static final int SIDE = 32;

  /** In EEGLAB's flat map the equator has this radius, and so has the image. */
  private static final double RADIUS = 0.5;

  private final LeastSquares spline;

  /** For each pixel, the spline's kernel at each electrode; zeros outside the head. */
  private final double[][] pixels = new double[SIDE * SIDE][];

  MapImage(Montage montage) {
    Position centre = montage.centre();
    List<Position> directions =
        montage.channels().stream().map(channel -> channel.position().get().minus(centre)).toList();
    double outermost =
        directions.stream().mapToDouble(Position::polarDegrees).max().orElse(0) / 180;
    double perDegree = RADIUS / Math.max(RADIUS, Math.min(1, 1.02 * outermost)) / 180;
    double[][] places =
        directions.stream()
            .map(
                at ->
                    new double[] {
                      perDegree * at.polarDegrees() * Math.sin(Math.toRadians(at.azimuthDegrees())),
                      perDegree * at.polarDegrees() * Math.cos(Math.toRadians(at.azimuthDegrees()))
                    })
            .toArray(double[][]::new);
    spline =
        new LeastSquares(
            Arrays.stream(places).map(at -> kernel(places, at[0], at[1])).toArray(double[][]::new),
            1e-13);
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int row = pixel / SIDE;
      double right = RADIUS * (2.0 * (pixel % SIDE) / (SIDE - 1) - 1);
      double front = RADIUS * (2.0 * row / (SIDE - 1) - 1);
      pixels[pixel] =
          Math.hypot(right, front) <= RADIUS
              ? kernel(places, right, front)
              : new double[places.length];
    }
  }

  private static double[] kernel(double[][] places, double right, double front) {
    return Arrays.stream(places)
        .mapToDouble(at -> Math.hypot(at[0] - right, at[1] - front))
        .map(distance -> distance == 0 ? 0 : distance * distance * (Math.log(distance) - 1))
        .toArray();
  }

  double[] of(double[] pattern) {
    return Matrices.times(pixels, spline.solve(pattern));
  }
}
