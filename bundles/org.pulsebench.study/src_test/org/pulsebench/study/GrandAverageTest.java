package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

class GrandAverageTest {
  private static final TimeAxis TIMES = new TimeAxis(0, 1000, 3);

  private static Evoked one(String channel, double... trace) {
    return Evoked.of(Montage.of(channel), TIMES, new double[][] {trace});
  }

  @Test
  void eachSampleIsTheMeanOfTheResponsesThatHaveIt() {
    GrandAverage average = new GrandAverage(TIMES);
    average.add(one("Cz", 1, Double.NaN, Double.NaN));
    average.add(one("EEG CZ-Ref", 3, 4, Double.NaN));
    average.add(one("Pz", 7, 8, 9));
    assertEquals(3, average.count());
    assertEquals(List.of("Cz", "Pz"), average.mean().montage().names());
    assertArrayEquals(new double[][] {{2, 4, Double.NaN}, {7, 8, 9}}, average.mean().samples());
    assertEquals(List.of("Pz"), average.rareChannels());
  }

  @Test
  void aLineAtAnyRateStaysThatLineAndIsNotExtrapolated() {
    Random random = new Random(2);
    TimeAxis target = new TimeAxis(-50, 1000, 200);
    for (int round = 0; round < 50; round++) {
      TimeAxis own = new TimeAxis(-40 * random.nextDouble(), 500 + 4000 * random.nextDouble(), 60);
      double slope = random.nextGaussian();
      GrandAverage average = new GrandAverage(target);
      average.add(
          Evoked.of(
              Montage.of("Cz"),
              own,
              new double[][] {Arrays.stream(own.timesMs()).map(t -> 3 + slope * t).toArray()}));
      assertArrayEquals(
          Arrays.stream(target.timesMs())
              .map(t -> t < own.startMs() || t > own.endMs() ? Double.NaN : 3 + slope * t)
              .toArray(),
          average.mean().trace(0),
          0.005);
    }
  }

  @Test
  void likenessLeavesTheResponseOutOfTheMean() {
    GrandAverage average = new GrandAverage(TIMES);
    Evoked first = one("Cz", 3, 4, 100);
    average.add(first);
    assertEquals(Double.NaN, average.likeness(first, 0, 1));
    average.add(one("Cz", 10, 20, -100));
    average.add(one("Cz", 0, 4, -100));
    // The cosine between (3, 4) and (5, 12).
    assertEquals(63.0 / 65, average.likeness(first, 0, 1), 1e-12);
  }
}
