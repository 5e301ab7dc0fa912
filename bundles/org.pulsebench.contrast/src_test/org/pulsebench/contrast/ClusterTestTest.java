package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.Progress;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.signal.Smoothing;

/** On a line of four electrodes. */
class ClusterTestTest {
  private static final int[][] LINE = {{1}, {0, 2}, {1, 3}, {2}};
  private static final int TIMES = 30;

  private static Clusters.Settings settings(int permutations) {
    return new SettingsType<>(Clusters.Settings.class)
        .create("clusters", Map.of("permutations", permutations));
  }

  /** Noise that is smooth in time and shared between channels, with an effect on the first two. */
  static List<double[]> group(Random random, int size, double effect) {
    return Stream.generate(
            () -> {
              double[] common =
                  Smoothing.boxcar(
                      DoubleStream.generate(random::nextGaussian).limit(TIMES).toArray(), 5);
              return IntStream.range(0, 4 * TIMES)
                  .mapToDouble(
                      i ->
                          2 * common[i % TIMES]
                              + 0.5 * random.nextGaussian()
                              + (i < 2 * TIMES && i % TIMES / 10 == 1 ? effect : 0))
                  .toArray();
            })
        .limit(size)
        .toList();
  }

  static ClusterTest test(Permutable data, int permutations) {
    return ClusterTest.of(data, new double[4 * TIMES], LINE, settings(permutations), Progress.NONE);
  }

  /** With no second group, the first holds the differences within subjects. */
  private static ClusterTest test(List<double[]> first, List<double[]> second, int permutations) {
    return test(
        second.isEmpty()
            ? new Regression(
                first,
                4,
                new LinearModel(first.stream().mapToDouble(one -> 1).toArray(), List.of()))
            : new Observations(first, second),
        permutations);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 17})
  void withoutAnEffectAtMostSevenPercentAreSignificant(int others) {
    Random random = new Random(others);
    long significant =
        Stream.generate(() -> test(group(random, 20, 0), group(random, others, 0), 200))
            .limit(600)
            .filter(test -> test.clusters().stream().anyMatch(cluster -> cluster.p() < 0.05))
            .count();
    assertTrue(significant >= 12 && significant <= 42, significant + " of 600");
  }

  @Test
  void tIsStudents() {
    Random random = new Random(1);
    List<double[]> first = group(random, 9, 2);
    List<double[]> second = group(random, 6, 0);
    double[] a = first.stream().mapToDouble(one -> one[15]).toArray();
    double[] b = second.stream().mapToDouble(one -> one[15]).toArray();
    assertEquals(
        new org.apache.commons.math3.stat.inference.TTest().t(0, a),
        test(first, List.of(), 100).t()[15],
        1e-9);
    assertEquals(
        new org.apache.commons.math3.stat.inference.TTest().homoscedasticT(a, b),
        test(first, second, 100).t()[15],
        1e-9);
  }

  @Test
  void fewPermutationsAreAllTaken() {
    Random random = new Random(2);
    ClusterTest paired = test(group(random, 7, 20), List.of(), 1000);
    assertEquals(
        List.of(true, 64, 1 / 64.0),
        List.of(paired.isExact(), paired.permutations(), paired.clusters().get(0).p()));
    // Swapping two groups of one size gives the same mass.
    ClusterTest unpaired = test(group(random, 4, 50), group(random, 4, 0), 1000);
    assertEquals(
        List.of(true, 70, 2 / 70.0),
        List.of(unpaired.isExact(), unpaired.permutations(), unpaired.clusters().get(0).p()));
  }

  @Test
  void anErrorThatAllTrialsShareIsNoEffect() {
    Random random = new Random(3);
    Observations data = new Observations(group(random, 40, 2), group(random, 40, 0));
    double[] errors = new double[4 * TIMES];
    assertTrue(
        ClusterTest.of(data, errors, LINE, settings(200), Progress.NONE).clusters().get(0).p()
            < 0.05);
    Arrays.fill(errors, 2);
    assertEquals(
        List.of(), ClusterTest.of(data, errors, LINE, settings(200), Progress.NONE).clusters());
  }
}
