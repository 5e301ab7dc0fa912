package org.pulsebench.stability;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.Vectors;

class ForecastTest {
  private static final int[] COUNTS = IntStream.rangeClosed(2, 20).map(k -> 5 * k).toArray();

  private static double[] response(double size) {
    return IntStream.range(0, 26).mapToDouble(i -> size * Math.sin(0.5 * i)).toArray();
  }

  /** Noise so slow that a window holds only a few independent values, which is the hard case. */
  private static List<double[]> trials(int seed, double size, int count) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    return Stream.generate(
            () -> {
              double[] trial = response(size);
              double noise = 8 * random.nextGaussian();
              for (int i = 0; i < trial.length; i++) {
                noise = 0.9 * noise + 8 * Math.sqrt(0.19) * random.nextGaussian();
                trial[i] += noise;
              }
              return trial;
            })
        .limit(count)
        .toList();
  }

  private static double[] mean(List<double[]> trials) {
    return IntStream.range(0, 26)
        .mapToDouble(i -> trials.stream().mapToDouble(trial -> trial[i]).average().orElseThrow())
        .toArray();
  }

  /** The true concordance of each run in which the rule fires, on one window alone. */
  private static double[] whenFired(double size) {
    return IntStream.range(0, 100)
        .parallel()
        .mapToObj(seed -> trials(seed, size, 100))
        .flatMapToDouble(
            all ->
                Arrays.stream(COUNTS)
                    .mapToObj(n -> all.subList(0, n))
                    .filter(first -> Forecast.of(mean(first), first, 0.8).lowerBound() > 0.8)
                    .limit(1)
                    .mapToDouble(first -> Vectors.concordance(mean(first), response(size))))
        .toArray();
  }

  @Test
  void itFiresOnAtMostOneNoiseInTwenty() {
    assertTrue(whenFired(0).length <= 5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 5})
  void whenItFiresItIsRightNineTimesInTen(double size) {
    double[] truths = whenFired(size);
    long right = Arrays.stream(truths).filter(truth -> truth > 0.8).count();
    assertTrue(truths.length >= 30 && right >= 0.9 * truths.length, right + " of " + truths.length);
  }

  @Test
  void theTrialsItAsksForAreAboutEnough() {
    double[] bounds =
        IntStream.range(0, 40)
            .mapToObj(seed -> trials(seed, 3, 3000))
            .flatMapToDouble(
                all ->
                    DoubleStream.of(
                            Forecast.of(mean(all.subList(0, 40)), all.subList(0, 40), 0.8)
                                .neededTrials())
                        .filter(n -> n > 40 && n <= 3000)
                        .map(
                            n ->
                                Forecast.of(
                                        mean(all.subList(0, (int) n)), all.subList(0, (int) n), 0.8)
                                    .lowerBound()))
            .toArray();
    assertEquals(0.8, Vectors.median(bounds), 0.05);
  }

  @Test
  void theMinimumNeedsAllLaterCountsStrictlyAbove() {
    int[] counts = {10, 15, 20, 25, 30};
    assertEquals(25, Curve.minimum(new double[] {0.9, 0.9, 0.8, 0.81, 1}, counts, 0.8));
    assertEquals(20, Curve.minimum(new double[] {0.9, Double.NaN, 0.9, 0.9, 1}, counts, 0.8));
  }

  @Test
  void aWindowIncludesBothEnds() {
    double[] x = {0, 103, 82, 116, 102, 99, 98, 104, 62, 97, 107, 0};
    double[] y = {9, 109, 65, 106, 102, 105, 100, 107, 85, 101, 110, 9};
    assertEquals(
        0.729616, new Window("", 1, 10).concordance(x, y, new TimeAxis(0, 1000, 12)), 1e-6);
  }
}
