package org.pulsebench.signal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FiltersTest {
  @Test
  void lowPassTapsAgreeWithScipyFirwin() {
    double[] taps = FirFilter.bandPass(0, 0.3, 0.0501);
    assertEquals(67, taps.length);
    assertArrayEquals(
        new double[] {
          0.6005330730194433, 0.30236853135134584, 0.02411919742043548, -0.0004539735388851305
        },
        new double[] {taps[33], taps[34], taps[40], taps[66]},
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 64, 300})
  void firFilterEqualsConvolutionWithLevelEdges(int length) {
    double[] x = new Random(length).doubles(length).toArray();
    double[] taps =
        FirFilter.inSeries(FirFilter.bandPass(0.02, 0.5, 0.04), FirFilter.bandPass(0, 0.2, 0.1));
    double[] expected = new double[length];
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < taps.length; k++) {
        expected[i] += taps[k] * x[Math.max(0, Math.min(length - 1, i + k - taps.length / 2))];
      }
    }
    assertArrayEquals(expected, new FirFilter(taps, length, 1).apply(x), 1e-12);
  }

  @Test
  void boxcarOfThreeMillisecondsHasThePapersCutoff() {
    double[] wave =
        IntStream.range(0, 200)
            .mapToDouble(i -> Math.cos(2 * Math.PI * 147.7 * (i - 100) / 4800))
            .toArray();
    assertEquals(Math.sqrt(0.5), Smoothing.boxcar(wave, 14.4)[100], 0.003);
    assertArrayEquals(
        new double[] {1.5, 1, 3, 3}, Smoothing.boxcar(new double[] {0, 3, 0, 6}, 3), 1e-12);
  }

  @Test
  void bridgeIsALine() {
    double[] x = {1, 99, 99, 4, 7};
    Smoothing.bridge(x, 1, 3);
    assertArrayEquals(new double[] {1, 2, 3, 4, 7}, x, 1e-12);
  }

  @Test
  void harmonicFitRecoversMainsDespiteAnOffsetAndASkippedPulse() {
    Random random = new Random(2);
    for (int round = 0; round < 10; round++) {
      // Every other round has a wave that repeats after 250 samples.
      double cycles = round % 2 == 0 ? (3 + round) / 250.0 : 0.01 + 0.05 * random.nextDouble();
      int harmonics = (int) (0.49 / cycles);
      double[] mains = new double[777];
      for (int k = 1; k <= harmonics; k++) {
        double size = random.nextGaussian();
        double phase = 7 * random.nextDouble();
        double frequency = k * cycles;
        Arrays.setAll(mains, i -> mains[i] + size * Math.sin(2 * Math.PI * frequency * i + phase));
      }
      double[] x =
          IntStream.range(0, 777)
              .mapToDouble(i -> mains[i] + 40 + (i >= 100 && i < 130 ? 1e4 : 0))
              .toArray();
      assertArrayEquals(mains, new HarmonicFit(cycles, harmonics, 777, 100, 130).fit(x), 1e-6);
    }
  }

  @Test
  void runningMedianEqualsSorting() {
    Random random = new Random(3);
    RunningMedian running = new RunningMedian();
    List<double[]> rows = new ArrayList<>();
    for (int round = 0; round < 90; round++) {
      double[] row = random.ints(37, -20, 20).mapToDouble(i -> i / 4.0).toArray();
      // Columns that only rise, or only fall, push the median hardest.
      row[0] = round;
      row[1] = -round;
      row[2] = round / 8 % 2 == 0 ? round : -round;
      rows.add(row);
      double[] expected = new double[37];
      for (int i = 0; i < 37; i++) {
        int column = i;
        double[] sorted = rows.stream().mapToDouble(r -> r[column]).sorted().toArray();
        expected[i] = (sorted[round / 2] + sorted[(round + 1) / 2]) / 2;
      }
      assertArrayEquals(expected, running.medianWith(row), 1e-12);
      running.add(row);
      assertArrayEquals(expected, running.median(), 1e-12);
    }
  }
}
