package org.pulsebench.steps.reject;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotSame;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.signal.Vectors;

/** The bounds only save work, so every verdict must be that of sorting each column anew. */
class CausalRejectionTest {
  private static final int CHANNELS = 3;
  private static final int LENGTH = 40;
  private static final double THRESHOLD = 2;
  private static final double LIMIT = THRESHOLD * 8;

  @Test
  void verdictsAreThoseOfThePlainFormula() {
    int rejected = 0;
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      int warmUp = 2 + seed % 9;
      CausalRejection quick =
          new CausalRejection(new RejectStep.Settings(0, THRESHOLD, 8, warmUp, false), 1000, false);
      List<double[][]> accepted = new ArrayList<>();
      Map<Integer, Integer> expected = new TreeMap<>();
      for (int number = 1; number <= 120; number++) {
        double[][] trial = trial(seed % 5, number, random);
        double[] areas =
            IntStream.range(0, CHANNELS).mapToDouble(c -> area(accepted, trial, c)).toArray();
        int worst = Vectors.argMax(areas, 0, CHANNELS);
        if (number > warmUp && areas[worst] > LIMIT) {
          expected.put(number, worst);
        } else {
          accepted.add(trial);
        }
        quick.offer(number, trial);
        if (seed % 2 == 0) {
          quick.catchUp();
        }
      }
      assertEquals(expected, quick.verdicts(), "seed " + seed);
      rejected += expected.size();
    }
    assertTrue(rejected > 500 && rejected < 5000, "rejected " + rejected);
  }

  /** Plain, drifting, skewed, with two modes, and in few steps on a large offset. */
  private static double[][] trial(int kind, int number, Random random) {
    double[][] trial = new double[CHANNELS][LENGTH];
    for (double[] trace : trial) {
      double level = 0.7 * random.nextGaussian();
      for (int i = 0; i < LENGTH; i++) {
        double x = level + random.nextGaussian();
        trace[i] =
            (float)
                switch (kind) {
                  case 0 -> x;
                  case 1 -> x + (i < 8 ? 0.2 * number : 0);
                  case 2 -> Math.exp(x);
                  case 3 -> x + (level > 0 ? 4 : 0);
                  default -> 30_000 + Math.rint(x);
                };
      }
    }
    return trial;
  }

  private static double area(List<double[][]> accepted, double[][] trial, int channel) {
    double squares = 0;
    double[] deviations = new double[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      int at = i;
      double[] column =
          Stream.concat(accepted.stream(), Stream.<double[][]>of(trial))
              .mapToDouble(one -> one[channel][at])
              .sorted()
              .toArray();
      double mean = Arrays.stream(column).average().orElseThrow();
      squares += Arrays.stream(column).map(x -> (x - mean) * (x - mean)).sum();
      deviations[i] =
          Math.abs(
              trial[channel][i]
                  - (column[(column.length - 1) / 2] + column[column.length / 2]) / 2);
    }
    double sd = Math.sqrt(squares / accepted.size() / LENGTH);
    return Arrays.stream(deviations)
        .map(deviation -> deviation / sd)
        .filter(z -> z >= THRESHOLD)
        .sum();
  }

  @Test
  void tracesBeyondTheBudgetComeBackFromTheFile() {
    try (Overflow overflow = new Overflow(12)) {
      List<float[]> traces =
          List.of(new float[] {1, 2}, new float[] {3, -4}, new float[] {5, 6, 7});
      List<Supplier<float[]>> kept = traces.stream().map(overflow::store).toList();
      assertSame(traces.get(0), kept.get(0).get());
      assertNotSame(traces.get(1), kept.get(1).get());
      IntStream.range(0, 3).forEach(k -> assertArrayEquals(traces.get(k), kept.get(k).get()));
    }
  }
}
