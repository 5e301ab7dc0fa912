package org.pulsebench.compare;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;

class AlignmentTest {
  @Test
  void channelsMatchByNameAndWhatIsMissingIsZero() {
    Evoked source =
        Fixtures.response(new TimeAxis(0, 500, 3), (c, t) -> 10 * (c + 1) + t * t, "C3", "CZ");
    Evoked target = Fixtures.response(new TimeAxis(-2, 1000, 9), (c, t) -> 99, "Cz", "Pz");
    Evoked aligned = Alignment.onto(source, target);
    assertArrayEquals(
        new double[] {20, 22, 24, 30, 36}, Arrays.copyOfRange(aligned.trace(0), 2, 7), 1e-12);
    assertEquals(0, aligned.value(0, 0));
    assertEquals(0, aligned.value(0, 8));
    assertArrayEquals(new double[9], aligned.trace(1));
  }

  @Test
  void aLineAtAnyRateStaysThatLine() {
    Random random = new Random(4);
    for (int round = 0; round < 50; round++) {
      double slope = random.nextGaussian();
      TimeAxis own =
          new TimeAxis(-101 - random.nextDouble(), 200 + 1700 * random.nextDouble(), 1000);
      Evoked target = Fixtures.response(Fixtures.TIMES, (c, t) -> 3 + slope * t, "Cz");
      assertArrayEquals(
          target.trace(0),
          Alignment.onto(Fixtures.response(own, (c, t) -> 3 + slope * t, "Cz"), target).trace(0),
          1e-9);
    }
  }

  @Test
  void aMissingSampleDoesNotSpreadOnTheSameTimes() {
    Evoked source = Fixtures.response(Fixtures.TIMES, (c, t) -> t == 0 ? Double.NaN : t, "Cz");
    assertArrayEquals(source.trace(0), Alignment.onto(source, source).trace(0));
  }

  @Test
  void theAverageReferenceIsTakenOnlyIfTheModelHasIt() {
    Evoked response = Fixtures.response(Fixtures.TIMES, (c, t) -> c * c * 3, "C3", "Cz", "C4");
    Evoked centred = Fixtures.response(Fixtures.TIMES, (c, t) -> (c - 1) * t, "C3", "Cz", "C4");
    Evoked referenced = Alignment.referencedLike(response, centred);
    assertArrayEquals(
        new double[] {-5, -2, 7},
        IntStream.range(0, 3).mapToDouble(c -> referenced.value(c, 150)).toArray(),
        1e-12);
    assertArrayEquals(response.samples(), Alignment.referencedLike(response, response).samples());
  }
}
