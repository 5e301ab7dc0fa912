package org.pulsebench.core.data;

/**
 * A place on the head, from its centre.
 *
 * @param xMm toward the right ear
 * @param yMm toward the nose
 * @param zMm up
 */
public record Position(double xMm, double yMm, double zMm) {
  /** The radius of the spherical head on which standard positions lie. */
  public static final double HEAD_RADIUS_MM = 90;

  /** A position by its angle from the vertex, and its angle from the nose toward the right ear. */
  public static Position spherical(double radiusMm, double polarDegrees, double azimuthDegrees) {
    double polar = Math.toRadians(polarDegrees);
    double azimuth = Math.toRadians(azimuthDegrees);
    return new Position(
        radiusMm * Math.sin(polar) * Math.sin(azimuth),
        radiusMm * Math.sin(polar) * Math.cos(azimuth),
        radiusMm * Math.cos(polar));
  }

  /** Converts from the axes of EEGLAB and CTF: x to the nose, y to the left ear and z up. */
  public static Position fromNoseLeftUp(Position other) {
    return new Position(-other.yMm, other.xMm, other.zMm);
  }

  /** The distance from the centre of the head. */
  public double radiusMm() {
    return Math.sqrt(dot(this));
  }

  /** The angle from the vertex. */
  public double polarDegrees() {
    return Math.toDegrees(Math.atan2(Math.hypot(xMm, yMm), zMm));
  }

  /** The angle from the nose toward the right ear, from −180 to 180. */
  public double azimuthDegrees() {
    return Math.toDegrees(Math.atan2(xMm, yMm));
  }

  /** The straight distance to another position. */
  public double distanceMm(Position other) {
    return minus(other).radiusMm();
  }

  /** The angle to another position, seen from the centre of the head. */
  public double angleDegrees(Position other) {
    return Math.toDegrees(Math.atan2(cross(other).radiusMm(), dot(other)));
  }

  /** This position with every coordinate multiplied. */
  public Position times(double factor) {
    return new Position(factor * xMm, factor * yMm, factor * zMm);
  }

  /** The sum, as vectors. */
  public Position plus(Position other) {
    return new Position(xMm + other.xMm, yMm + other.yMm, zMm + other.zMm);
  }

  /** The difference, as vectors. */
  public Position minus(Position other) {
    return plus(other.times(-1));
  }

  /** The inner product, as vectors. */
  public double dot(Position other) {
    return xMm * other.xMm + yMm * other.yMm + zMm * other.zMm;
  }

  /** The cross product, as vectors. */
  public Position cross(Position other) {
    return new Position(
        yMm * other.zMm - zMm * other.yMm,
        zMm * other.xMm - xMm * other.zMm,
        xMm * other.yMm - yMm * other.xMm);
  }
}
