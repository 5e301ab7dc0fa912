package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.steps.reject.RejectStep;

class RejectionTest {
  private final Bench bench = new Bench();

  private Set<Integer> rejected(
      int trials, Map<Integer, Double> offsets, Map<String, Object> settings) {
    Epochs epochs =
        Epochs.of(
            Montage.of("C3", "C4"),
            new TimeAxis(0, 1000, 600),
            TrialLog.of(LongStream.range(0, trials).boxed().toList()),
            number -> {
              double[][] trial = new double[2][600];
              int k = number - 1;
              for (int c = 0; c < 2; c++) {
                for (int n = 0; n < 600; n++) {
                  trial[c][n] =
                      Math.sin(0.05 * n * (1 + 0.1 * k) + k * k + c)
                          + c * offsets.getOrDefault(number, 0.0);
                }
              }
              return trial;
            });
    return bench.run(new RejectStep(), epochs, settings).trialLog().rejected().keySet();
  }

  @Test
  void agreesWithTheNumpyTwinNearTheThreshold() {
    assertEquals(Set.of(16, 19), rejected(24, Map.of(13, 1.2, 16, 2.2, 19, 9.0), Map.of()));
  }

  @Test
  void laterTrialsNeverChangeAVerdict() {
    Random random = new Random(1);
    Map<Integer, Double> offsets = new HashMap<>();
    IntStream.rangeClosed(11, 40)
        .forEach(number -> offsets.put(number, 1.5 * random.nextGaussian()));
    Set<Integer> all = rejected(40, offsets, Map.of());
    assertTrue(all.size() > 3 && all.size() < 25, all.toString());
    for (int count = 10; count < 40; count += 3) {
      int last = count;
      assertEquals(
          all.stream().filter(n -> n <= last).collect(Collectors.toSet()),
          rejected(count, offsets, Map.of()));
    }
  }

  @Test
  void movementAmongTheFirstTenIsRejectedUnlessThePaperIsFollowed() {
    Map<Integer, Double> offsets = Map.of(3, 50.0, 15, 8.0);
    assertEquals(Set.of(3, 15), rejected(20, offsets, Map.of()));
    assertEquals(Set.of(), rejected(20, offsets, Map.of("judgeWarmUp", false)));
  }
}
