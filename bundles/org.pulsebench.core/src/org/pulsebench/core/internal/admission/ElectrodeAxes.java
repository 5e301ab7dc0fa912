package org.pulsebench.core.internal.admission;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Landmarks;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;

/**
 * Makes sure that x points right and y to the nose, whatever a file claims: by its fiducials if it
 * has them, and by its 10-05 labels. Positions may be turned, but never mirrored, since nothing can
 * tell whether the coordinates or the labels are the wrong ones.
 */
public final class ElectrodeAxes {
  /** Heads, caps and usual frames differ by less than this; wrong axes by more. */
  private static final double MISPLACED_DEGREES = 35;

  private static final Position RIGHT = new Position(1, 0, 0);
  private static final Position FRONT = new Position(0, 1, 0);

  private ElectrodeAxes() {}

  /** The positions, turned if need be. */
  public static Map<String, Position> checked(
      Map<String, Position> given, Path file, Context context) {
    Map<String, Position> named = Landmarks.canonical(given);
    Map<String, Position> positions = given;
    if (named.keySet().containsAll(Landmarks.FIDUCIALS)) {
      Position middle = named.get("lpa").plus(named.get("rpa")).times(0.5);
      Position right = named.get("rpa").minus(middle);
      Position up = right.cross(named.get("nasion").minus(middle));
      Position front = up.cross(right);
      long below =
          given.values().stream()
              .filter(position -> position.minus(middle).dot(up) < -10 * up.radiusMm())
              .count();
      if (!(up.radiusMm() > 0) || 2 * below > given.size()) {
        throw mirrored(file, "its fiducials put the electrodes under the head");
      }
      if (right.angleDegrees(RIGHT) > MISPLACED_DEGREES
          || front.angleDegrees(FRONT) > MISPLACED_DEGREES) {
        context.report(
            FindingCode.INPUT_INTERPRETED.of(
                "The axes of " + file.getFileName() + " were turned to fit its fiducials."));
        positions = moved(given, position -> along(position.minus(middle), right, front, up));
      }
    } else if (misplaced(given)) {
      positions = moved(given, Position::fromNoseLeftUp);
      if (!misplaced(positions)) {
        context.report(
            FindingCode.INPUT_INTERPRETED.of(
                "By its labels, "
                    + file.getFileName()
                    + " has x to the nose and y to the left; it was read so."));
      }
    }
    if (misplaced(positions)) {
      throw mirrored(file, "its electrodes lie far from where their 10-20 names belong");
    }
    return positions;
  }

  private static InputException mirrored(Path file, String sign) {
    return new InputException(
        file,
        sign
            + ", so left and right may be swapped. Give axes with x to the right, y to the nose and"
            + " z up.");
  }

  private static Position along(Position position, Position x, Position y, Position z) {
    return new Position(
        position.dot(x) / x.radiusMm(),
        position.dot(y) / y.radiusMm(),
        position.dot(z) / z.radiusMm());
  }

  private static Map<String, Position> moved(
      Map<String, Position> positions, UnaryOperator<Position> move) {
    Map<String, Position> moved = new LinkedHashMap<>(positions);
    moved.replaceAll((name, position) -> move.apply(position));
    return moved;
  }

  /** Whether the standard labels, if most are such, lie far off or on the wrong side. */
  private static boolean misplaced(Map<String, Position> positions) {
    Position centre = Landmarks.centre(positions.values());
    DoubleStream.Builder angles = DoubleStream.builder();
    double sides = 0;
    for (Channel channel : Montage.of(positions.keySet().toArray(String[]::new)).channels()) {
      if (channel.position().isPresent()) {
        Position own = positions.get(channel.name()).minus(centre);
        angles.add(own.angleDegrees(channel.position().get()));
        sides += own.xMm() * channel.position().get().xMm();
      }
    }
    return Vectors.median(angles.build().toArray()) > MISPLACED_DEGREES || sides < -1000;
  }
}
