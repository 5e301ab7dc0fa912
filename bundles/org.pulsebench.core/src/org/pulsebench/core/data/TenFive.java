package org.pulsebench.core.data;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Positions of the 10-20, 10-10 and 10-05 systems, computed on a sphere whose equator runs through
 * Fpz, T7, Oz and T8.
 *
 * <p>A step of 5% is 11.25° along the midline and 9° round the equator. Each row is the circle
 * through its two points on the equator and its point on the midline, divided evenly.
 */
public final class TenFive {
  private static final List<String> ROWS =
      List.of("N NFp Fp AFp AF AFF F FFC FC FCC C CCP CP CPP P PPO PO POO O OI I".split(" "));
  private static final double STEP_DEGREES = 11.25;
  private static final Map<String, Position> POSITIONS = new HashMap<>();

  static {
    for (int row = 0; row < ROWS.size(); row++) {
      addRow(row);
    }
    String[] aliases = "t3 t7 t4 t8 t5 p7 t6 p8 o9 i1 o10 i2".split(" ");
    for (int i = 0; i < aliases.length; i += 2) {
      POSITIONS.put(aliases[i], POSITIONS.get(aliases[i + 1]));
    }
    // Earlobes and mastoids are landmarks outside the grid; these are typical places.
    addPair("A", 1, "", onHead(128, 90));
    addPair("M", 1, "", onHead(125, 108));
  }

  private TenFive() {}

  /**
   * {@return the position on a sphere of {@link Position#HEAD_RADIUS_MM}; empty for a label that is
   * not standard}
   *
   * @param label in any case, and also written like "EEG C3-Ref"
   */
  public static Optional<Position> position(String label) {
    Position position = POSITIONS.get(Channel.bareLabel(label));
    return position == null ? Optional.empty() : Optional.of(position);
  }

  private static void addRow(int row) {
    String name = ROWS.get(row);
    double fromVertex = (10 - row) * STEP_DEGREES;
    Position middle = onHead(fromVertex, 0);
    POSITIONS.put(name.toLowerCase(Locale.ROOT) + "z", middle);
    if (Math.abs(fromVertex) >= 90) {
      addPair(name, 1, "h", onHead(fromVertex, Math.copySign(9, fromVertex)));
      addPair(name, 1, "", onHead(fromVertex, Math.copySign(18, fromVertex)));
      return;
    }
    Position side = onHead(90, 9 * row);
    for (int step = 1; step <= 10; step++) {
      Position right =
          step <= 8 ? along(middle, side, step / 8.0) : onHead(step * STEP_DEGREES, 9 * row);
      boolean half = step % 2 == 1;
      addPair(
          step < 7 ? name : name.replace('C', 'T'), half ? step : step - 1, half ? "h" : "", right);
    }
  }

  private static Position onHead(double polarDegrees, double azimuthDegrees) {
    Position position = Position.spherical(Position.HEAD_RADIUS_MM, polarDegrees, azimuthDegrees);
    return new Position(Math.abs(position.xMm()), position.yMm(), position.zMm());
  }

  /** Turns from the midline toward the right side, about the axis of the row's circle. */
  private static Position along(Position middle, Position side, double share) {
    Position normal = new Position(1, 0, 0).cross(side.minus(middle));
    Position centre = normal.times(normal.dot(middle) / normal.dot(normal));
    Position up = middle.minus(centre);
    double angle = share * Math.toRadians(up.angleDegrees(side.minus(centre)));
    return centre
        .plus(up.times(Math.cos(angle)))
        .plus(new Position(up.radiusMm() * Math.sin(angle), 0, 0));
  }

  private static void addPair(String row, int odd, String suffix, Position right) {
    String name = row.toLowerCase(Locale.ROOT);
    POSITIONS.put(name + odd + suffix, new Position(-right.xMm(), right.yMm(), right.zMm()));
    POSITIONS.put(name + (odd + 1) + suffix, right);
  }
}
