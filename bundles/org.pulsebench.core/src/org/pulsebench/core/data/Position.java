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

  /**
   * {@return the position with these spherical coordinates}
   *
   * @param radiusMm the distance from the centre of the head
   * @param polarDegrees the angle from the vertex
   * @param azimuthDegrees the angle from the nose toward the right ear
   */
  public static Position spherical(double radiusMm, double polarDegrees, double azimuthDegrees) {
    double polar = Math.toRadians(polarDegrees);
    double azimuth = Math.toRadians(azimuthDegrees);
    return new Position(
        radiusMm * Math.sin(polar) * Math.sin(azimuth),
        radiusMm * Math.sin(polar) * Math.cos(azimuth),
        radiusMm * Math.cos(polar));
  }

  /**
   * Converts from the axes of EEGLAB and CTF: x to the nose, y to the left ear and z up.
   *
   * @param other coordinates in mm along those axes
   * @return the same place, with x to the right and y to the nose
   */
  public static Position fromNoseLeftUp(Position other) {
    return new Position(-other.yMm, other.xMm, other.zMm);
  }

  /** {@return the distance from the centre of the head} */
  public double radiusMm() {
    return Math.sqrt(dot(this));
  }

  /** {@return the angle from the vertex} */
  public double polarDegrees() {
    return Math.toDegrees(Math.atan2(Math.hypot(xMm, yMm), zMm));
  }

  /** {@return the angle from the nose toward the right ear, from −180 to 180} */
  public double azimuthDegrees() {
    return Math.toDegrees(Math.atan2(xMm, yMm));
  }

  /**
   * {@return the straight distance to another position}
   *
   * @param other a position in the same frame
   */
  public double distanceMm(Position other) {
    return minus(other).radiusMm();
  }

  /**
   * {@return the angle to another position, seen from the centre of the head}
   *
   * @param other a position in the same frame
   */
  public double angleDegrees(Position other) {
    return Math.toDegrees(Math.atan2(cross(other).radiusMm(), dot(other)));
  }

  /**
   * {@return this position with every coordinate multiplied}
   *
   * @param factor multiplies the distance from the centre
   */
  public Position times(double factor) {
    return new Position(factor * xMm, factor * yMm, factor * zMm);
  }

  /**
   * {@return the sum, as vectors}
   *
   * @param other a position in the same frame
   */
  public Position plus(Position other) {
    return new Position(xMm + other.xMm, yMm + other.yMm, zMm + other.zMm);
  }

  /**
   * {@return the difference, as vectors}
   *
   * @param other a position in the same frame
   */
  public Position minus(Position other) {
    return plus(other.times(-1));
  }

  /**
   * {@return the inner product, as vectors, in mm²}
   *
   * @param other a position in the same frame
   */
  public double dot(Position other) {
    return xMm * other.xMm + yMm * other.yMm + zMm * other.zMm;
  }

  /**
   * {@return the cross product, as vectors, with coordinates in mm²}
   *
   * @param other a position in the same frame
   */
  public Position cross(Position other) {
    return new Position(
        yMm * other.zMm - zMm * other.yMm,
        zMm * other.xMm - xMm * other.zMm,
        xMm * other.yMm - yMm * other.xMm);
  }
}
