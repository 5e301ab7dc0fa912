package org.pulsebench.simulation;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Vectors;

/** The patterns that sources leave on the electrodes, against a reference between the eyes. */
final class Scalp {
  /** The coil lies over the left motor cortex. */
  static final Position COIL = at(40, -85);

  private static final Position REFERENCE = at(105, 0);

  private final List<Position> electrodes;
  private final Position reference;

  Scalp(Montage montage) {
    this(
        montage.channels().stream()
            .map(c -> c.position().get())
            .map(p -> at(p.polarDegrees(), p.azimuthDegrees()))
            .toList(),
        REFERENCE);
  }

  private Scalp(List<Position> electrodes, Position reference) {
    this.electrodes = electrodes;
    this.reference = reference;
  }

  /**
   * The head as a coil at another site sees it: mirrored for the right side, and then turned until
   * the site lies under {@link #COIL}.
   */
  Scalp under(Position site) {
    double mirror = site.xMm() > 0 ? -1 : 1;
    Position from = at(site.polarDegrees(), mirror * site.azimuthDegrees());
    // Two reflections make the shortest turn.
    UnaryOperator<Position> turn =
        p ->
            reflect(
                reflect(new Position(mirror * p.xMm(), p.yMm(), p.zMm()), from.plus(COIL)), COIL);
    return new Scalp(electrodes.stream().map(turn).toList(), turn.apply(reference));
  }

  private static Position reflect(Position point, Position normal) {
    return point.minus(normal.times(2 * point.dot(normal) / normal.dot(normal)));
  }

  static Position at(double polarDegrees, double azimuthDegrees) {
    return Position.spherical(Position.HEAD_RADIUS_MM, polarDegrees, azimuthDegrees);
  }

  int size() {
    return electrodes.size();
  }

  /**
   * A dipole under a place, tilted at random from the radial direction, about 1 right above it. It
   * lies deeper than the cortex, which stands in for the blur of the skull.
   */
  double[] dipole(Position above, double tilt, Random random) {
    return dipole(above, 0.35 + 0.2 * random.nextDouble(), tilt, random);
  }

  /** The same at a share of the head's radius from its centre. */
  double[] dipole(Position above, double depth, double tilt, Random random) {
    Position source = above.times(depth);
    Position radial = above.times(1 / above.radiusMm());
    Position moment =
        new Position(
            radial.xMm() + tilt * random.nextGaussian(),
            radial.yMm() + tilt * random.nextGaussian(),
            radial.zMm() + tilt * random.nextGaussian());
    double scale = Math.pow((1 - depth) * Position.HEAD_RADIUS_MM, 2) / moment.radiusMm();
    double[] pattern = dipole(source, moment);
    Vectors.scale(pattern, scale);
    return pattern;
  }

  /** A dipole at a place, in arbitrary units. */
  double[] dipole(Position source, Position moment) {
    double zero = potential(source, moment, reference);
    return electrodes.stream().mapToDouble(e -> potential(source, moment, e) - zero).toArray();
  }

  private static double potential(Position source, Position moment, Position electrode) {
    return moment.dot(electrode.minus(source)) / Math.pow(electrode.distanceMm(source), 3);
  }

  /** A bell round a place, for what lies outside the skull. */
  double[] patch(Position centre, double widthDegrees) {
    return electrodes.stream()
        .mapToDouble(e -> Math.exp(-0.5 * Math.pow(e.angleDegrees(centre) / widthDegrees, 2)))
        .toArray();
  }

  /** Each electrode's mixture of its neighbours' traces. */
  double[][] blur(double[][] traces, double widthDegrees) {
    return electrodes.stream()
        .map(e -> LeastSquares.combine(traces, patch(e, widthDegrees)))
        .toArray(double[][]::new);
  }
}
