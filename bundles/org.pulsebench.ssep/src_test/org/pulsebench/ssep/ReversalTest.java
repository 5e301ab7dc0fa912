package org.pulsebench.ssep;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.IirFilter;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

class ReversalTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 80, 1000);
  private static final Montage MONTAGE =
      Montage.of(IntStream.range(0, 16).mapToObj(c -> "E" + c).toArray(String[]::new));

  /** Smooth noise from three sources, which splits into two groups as readily as a response. */
  private static Evoked block(Random random, double[][] sources, IntToDoubleFunction frontness) {
    double[][] samples = new double[MONTAGE.size()][TIMES.count()];
    for (double[] source : sources) {
      double[] course =
          IirFilter.pass(2, 0.02, 0.1)
              .apply(
                  DoubleStream.generate(random::nextGaussian).limit(3L * TIMES.count()).toArray(),
                  0);
      for (int c = 0; c < samples.length; c++) {
        Vectors.addScaled(
            samples[c], source[c], Arrays.copyOfRange(course, TIMES.count(), 2 * TIMES.count()));
      }
    }
    for (int c = 0; c < samples.length; c++) {
      double[] wave =
          Arrays.stream(TIMES.timesMs())
              .map(
                  ms ->
                      Math.exp(-Math.pow((ms - 20) / 3, 2)) - Math.exp(-Math.pow((ms - 33) / 5, 2)))
              .toArray();
      Vectors.addScaled(samples[c], frontness.applyAsDouble(c), wave);
    }
    return Evoked.of(MONTAGE, TIMES, samples);
  }

  private static Evoked averageReferenced(Evoked evoked) {
    double[][] samples = evoked.samples();
    for (int c = 0; c < samples.length; c++) {
      double[] other = evoked.trace(c);
      Arrays.stream(samples)
          .forEach(trace -> Vectors.addScaled(trace, -1.0 / samples.length, other));
    }
    return evoked.withSamples(samples);
  }

  private static boolean isFound(
      int seed, boolean hasTrials, boolean crosses, IntToDoubleFunction frontness) {
    Random random = new Random(seed);
    double[][] sources =
        Stream.generate(() -> random.doubles(MONTAGE.size(), -1, 1).toArray())
            .limit(3)
            .toArray(double[][]::new);
    List<Evoked> blocks =
        Stream.generate(() -> block(random, sources, frontness)).limit(16).toList();
    Evoked recorded =
        blocks
            .get(0)
            .withSamples(
                Matrices.combine(
                    blocks.stream().map(Evoked::samples).toList(),
                    DoubleStream.generate(() -> 1.0 / 16).limit(16).toArray()));
    Evoked response = averageReferenced(recorded);
    return Reversal.test(
            response,
            recorded,
            hasTrials ? blocks.stream().map(ReversalTest::averageReferenced).toList() : List.of(),
            SsepPeaks.Range.of(Context.standalone()),
            crosses,
            Context.standalone())
        .isFound();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void atMostOneInTwentyNoisesHasAReversal(boolean hasTrials) {
    long found =
        IntStream.range(0, 100).filter(seed -> isFound(seed, hasTrials, true, c -> 0)).count();
    assertTrue(found <= 5, found + " of 100");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void onlyAGridAcrossTheSulcusHasOne(boolean hasTrials) {
    for (int seed = 0; seed < 10; seed++) {
      assertTrue(isFound(seed, hasTrials, false, c -> c / 7.5 - 1));
      assertFalse(isFound(seed, hasTrials, false, c -> c / 7.5 + 0.2));
      assertTrue(isFound(seed, hasTrials, true, c -> c / 7.5 + 0.2));
    }
  }
}
