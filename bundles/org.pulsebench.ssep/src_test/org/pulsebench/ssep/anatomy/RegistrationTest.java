package org.pulsebench.ssep.anatomy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Position;

class RegistrationTest {
  private static Position moved(Position p, double yaw, double pitch) {
    double x = p.xMm() * Math.cos(yaw) - p.yMm() * Math.sin(yaw);
    double y = p.xMm() * Math.sin(yaw) + p.yMm() * Math.cos(yaw);
    return new Position(
            x,
            y * Math.cos(pitch) - p.zMm() * Math.sin(pitch),
            y * Math.sin(pitch) + p.zMm() * Math.cos(pitch))
        .times(1.1)
        .plus(new Position(5, -20, 40));
  }

  @Test
  void threeLandmarksCarryAFourthPointWithoutMirroring() {
    List<Position> landmarks =
        List.of(new Position(0, 100, 0), new Position(-75, 0, 0), new Position(80, 0, 0));
    Position electrode = new Position(-60, 5, 90);
    Random random = new Random(1);
    for (int round = 0; round < 100; round++) {
      double yaw = 7 * random.nextDouble();
      double pitch = 7 * random.nextDouble();
      Registration fit =
          Registration.of(landmarks, landmarks.stream().map(p -> moved(p, yaw, pitch)).toList());
      assertEquals(0, fit.apply(electrode).distanceMm(moved(electrode, yaw, pitch)), 1e-6);
    }
  }

  @Test
  void pointsOnALineAreNotEnough() {
    assertFalse(
        Registration.spansAPlane(
            List.of(new Position(-70, 0, 0), new Position(0, 1, 0), new Position(70, 0, 0))));
  }
}
