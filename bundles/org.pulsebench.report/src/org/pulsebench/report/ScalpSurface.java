package org.pulsebench.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Interpolates values at electrodes over the projected head by a thin-plate spline, and knows where
 * the electrodes are too far away for that. One surface serves many maps.
 *
 * @since 0.2
 */
public final class ScalpSurface {
  static final int GRID = 65;

  /** Beyond this many electrodes a map is made from evenly picked ones, as the cost is cubic. */
  private static final int MOST_ELECTRODES = 320;

  /** How far a map extends beyond the outermost electrodes. */
  private static final double MARGIN = 0.06;

  private static final double WIDE_HOLE = 0.5;

  private final int[] channels;
  private final List<String> names;
  private final Projection projection;
  private final double[][] points;
  private final double extent;
  private final double headRadius;
  private final double[][] basis = new double[GRID * GRID][];
  private final double[] inside = new double[GRID * GRID];
  private final LeastSquares solver;

  private ScalpSurface(Montage montage, int[] channels, double smoothing) {
    this.channels = channels;
    names = montage.pick(channels).names();
    projection = Projection.of(montage, montage.placedEeg());
    List<String> placed = montage.pick(montage.placedEeg()).names();
    points =
        names.stream()
            .map(name -> projection.points()[placed.indexOf(name)])
            .toArray(double[][]::new);
    double rim =
        Math.max(1, Arrays.stream(points).mapToDouble(p -> Head.distance(p, 0, 0)).max().orElse(1));
    extent = rim + 2 * MARGIN;
    headRadius = projection.isHead() ? rim + MARGIN / 2 : 1;
    double[][] hull =
        IntStream.range(0, 72)
            .mapToObj(k -> tangent(Math.toRadians(5 * k)))
            .toArray(double[][]::new);
    double reach = Math.max(0.12, 1.5 * Vectors.quantile(Head.spacings(points), 0.75));
    // A cap that goes round the head fills it, except where it has a wide hole.
    boolean isWhole = projection.isHead() && depth(hull, 0, 0) > 0.6 * rim;
    for (int cell = 0; cell < basis.length; cell++) {
      double x = coordinate(cell % GRID);
      double y = coordinate(cell / GRID);
      basis[cell] = basisAt(x, y);
      double covered =
          isWhole
              ? Math.max(reach, WIDE_HOLE * rim) - nearest(x, y)
              : Math.min(depth(hull, x, y) + MARGIN, reach - nearest(x, y));
      inside[cell] =
          projection.isHead() ? Math.min(covered, headRadius - Math.hypot(x, y)) : covered;
    }
    double[][] system = new double[points.length + 3][points.length + 3];
    for (int a = 0; a < points.length; a++) {
      system[a] = basisAt(points[a][0], points[a][1]);
      system[a][a] = smoothing;
      for (int k = points.length; k < system.length; k++) {
        system[k][a] = system[a][k];
      }
    }
    solver = new LeastSquares(system, 1e-10);
  }

  /**
   * Makes a surface that passes through the values of the good EEG channels.
   *
   * @param montage the channels
   * @return the surface; empty if fewer than four good EEG channels have a position
   */
  public static Optional<ScalpSurface> of(Montage montage) {
    return of(montage, 0);
  }

  /**
   * Makes a surface that need not pass through noisy values.
   *
   * @param montage the channels
   * @param smoothing 0 for none; 0.01 smooths a little
   * @return the surface; empty if fewer than four good EEG channels have a position
   */
  public static Optional<ScalpSurface> of(Montage montage, double smoothing) {
    int[] placed =
        montage.indices(channel -> channel.isGoodEeg() && channel.position().isPresent());
    int count = Math.min(placed.length, MOST_ELECTRODES);
    return count < 4
        ? Optional.empty()
        : Optional.of(
            new ScalpSurface(
                montage,
                IntStream.range(0, count).map(k -> placed[k * placed.length / count]).toArray(),
                smoothing));
  }

  /** A direction, and how far the electrodes reach in it: one side of their convex hull. */
  private double[] tangent(double angle) {
    double x = Math.cos(angle);
    double y = Math.sin(angle);
    return new double[] {
      x, y, Arrays.stream(points).mapToDouble(p -> p[0] * x + p[1] * y).max().orElse(0)
    };
  }

  private static double depth(double[][] hull, double x, double y) {
    double depth = Double.POSITIVE_INFINITY;
    for (double[] line : hull) {
      depth = Math.min(depth, line[2] - line[0] * x - line[1] * y);
    }
    return depth;
  }

  private double nearest(double x, double y) {
    double nearest = Double.POSITIVE_INFINITY;
    for (double[] point : points) {
      nearest = Math.min(nearest, Head.distance(point, x, y));
    }
    return nearest;
  }

  private double[] basisAt(double x, double y) {
    double[] row = new double[points.length + 3];
    for (int k = 0; k < points.length; k++) {
      double distance = Head.distance(points[k], x, y);
      row[k] = distance > 0 ? distance * distance * Math.log(distance) : 0;
    }
    row[points.length] = 1;
    row[points.length + 1] = x;
    row[points.length + 2] = y;
    return row;
  }

  /** The projected coordinate of a row or column of the grid. */
  double coordinate(double index) {
    return extent * (2 * index / (GRID - 1) - 1);
  }

  /** The grid, row by row from the back, for one value per channel of the montage. */
  double[] interpolate(double[] values) {
    double[] known = new double[points.length + 3];
    IntStream.range(0, channels.length).forEach(k -> known[k] = values[channels[k]]);
    double[] weights = solver.solve(known);
    return Matrices.times(basis, weights);
  }

  /** Positive where the map is shown. */
  double inside(int cell) {
    return inside[cell];
  }

  Projection projection() {
    return projection;
  }

  /** The outline is drawn round the lowest electrodes, so that the map lies within it. */
  double headRadius() {
    return headRadius;
  }

  double extent() {
    return extent;
  }

  double[][] points() {
    return points;
  }

  List<String> names() {
    return names;
  }
}
