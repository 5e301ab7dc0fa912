package org.pulsebench.cleaning.spatial;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.cleaning.Bench;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Rebuilt;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

class SpatialStepsTest {
  private static final Montage MONTAGE = Bench.spiral(16, 5);
  private final Bench bench = new Bench();

  @Test
  void theShellsGiveThePublishedGains() {
    assertArrayEquals(
        new double[] {2.4799, 2.5474, 2.2173, 1.8450},
        IntStream.rangeClosed(1, 4).mapToDouble(k -> Sphere.gain(k, 0.01)).toArray(),
        1e-4);
    assertEquals(7 * Math.pow(76 / 88.0, 2), Sphere.gain(3, 1), 1e-12);
  }

  @Test
  void wienerNoiseMatchesOneRegressionEachInNumPy() {
    double[][] y =
        IntStream.rangeClosed(1, 4)
            .mapToObj(
                c ->
                    IntStream.range(0, 6)
                        .mapToDouble(i -> Math.sin(0.7 * c * i) + 0.3 * i)
                        .toArray())
            .toArray(double[][]::new);
    assertArrayEquals(
        new double[] {1.9978355, 1.8390226, 1.9272079, 2.1429800},
        WienerStep.noise(Matrices.gram(y)),
        1e-6);
  }

  @Test
  void theSplineMatchesMne() {
    double[][] samples = new double[16][3];
    IntStream.range(0, 3).forEach(i -> samples[i + 1][i] = 1);
    Evoked broken =
        Evoked.of(
            MONTAGE.with(0, MONTAGE.get(0).withFault("is flat")),
            new TimeAxis(0, 1000, 3),
            samples);
    Evoked mended = (Evoked) bench.run(new InterpolateStep(), broken);
    assertArrayEquals(new double[] {0.2716220, 0.3737291, 0.5001897}, mended.trace(0), 1e-6);
    assertEquals("E0", bench.context.attachments(Rebuilt.class).get(0).channel().name());
  }

  @Test
  void aRebuiltChannelForgetsItsClipping() {
    List<BitSet> clipped = Stream.generate(BitSet::new).limit(16).toList();
    clipped.get(0).set(90);
    clipped.get(1).set(3);
    Epochs broken =
        Bench.epochs(
                MONTAGE.with(0, MONTAGE.get(0).withFault("clips")),
                new TimeAxis(0, 1000, 100),
                List.<double[][]>of(new double[16][100]))
            .withClipped(Map.of(1, clipped));
    assertEquals(
        4,
        ((Epochs)
                bench.run(
                    new InterpolateStep(),
                    broken.withFirstValid(
                        IntStream.range(0, 16).map(broken::firstValid).toArray())))
            .firstValid(0));
  }

  @Test
  void soundMatchesNumPy() {
    double[][] samples = new double[16][200];
    for (int c = 0; c < 16; c++) {
      Position at = MONTAGE.get(c).position().get().times(1 / 90.0);
      for (int t = 0; t < 200; t++) {
        samples[c][t] =
            5 * at.xMm() * Math.sin(0.1 * t)
                + 3 * at.zMm() * Math.cos(0.23 * t)
                + (c == 3 ? 6 : 0.5) * Math.sin(0.37 * ((c + 1) * t * t));
      }
    }
    Evoked clean =
        (Evoked)
            bench.run(
                new SoundStep(),
                Evoked.of(MONTAGE, new TimeAxis(0, 1000, 200), samples),
                "iterations",
                100);
    assertArrayEquals(
        new double[] {0.7955260, -1.9820042, -1.6750324},
        new double[] {clean.value(0, 50), clean.value(3, 50), clean.value(9, 50)},
        1e-4);
  }

  @Test
  void sspSirTakesATwitchAndKeepsTheResponseUnderIt() {
    Montage montage = Bench.spiral(40, 2.3);
    TimeAxis times = TimeAxis.spanning(-100, 300, 2000);
    Random random = new Random(1);
    double[][] brain = new double[40][];
    double[][] all = new double[40][];
    for (int c = 0; c < 40; c++) {
      Position at = montage.get(c).position().get();
      double muscle = 500 * Math.exp(-Math.pow(at.distanceMm(new Position(-85, 20, 10)) / 25, 2));
      brain[c] =
          Arrays.stream(times.timesMs()).map(ms -> at.yMm() / 9 * Math.sin(0.08 * ms)).toArray();
      all[c] =
          Arrays.stream(times.timesMs())
              .map(
                  ms ->
                      muscle * Math.sin(ms) * Math.exp(-Math.pow((ms - 20) / 5, 2))
                          + 0.05 * random.nextGaussian())
              .toArray();
    }
    Evoked clean =
        (Evoked)
            bench.run(
                new SspSirStep(), Evoked.of(montage, times, Matrices.addScaled(all, 1, brain)));
    double[][] error =
        Matrices.addScaled(clean.samples(), -1, Matrices.times(Sphere.centring(40), brain));
    assertTrue(
        Arrays.stream(error)
            .allMatch(trace -> Vectors.rms(trace, times.from(10), times.to(30)) < 2));
  }

  @Test
  void tesasShareIsOfSummedSingularValues() {
    // Of the sum 20, the first three have 0.81 squared and the first four 0.95; the first has 0.92
    // of the variance.
    double[] variances = DoubleStream.of(13, 3, 2, 1.5, 0.5).map(value -> value * value).toArray();
    assertEquals(4, SspSirStep.enough(variances, 0.9));
    assertEquals(3, SspSirStep.enough(variances, 0.8));
  }

  @Test
  void sspSirRefusesAWindowOutsideTheTrialsAndDoubtsNoise() {
    Random random = new Random(1);
    Evoked noise =
        Evoked.of(
            MONTAGE,
            TimeAxis.spanning(-100, 300, 1000),
            Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(401).toArray())
                .limit(16)
                .toArray(double[][]::new));
    assertThrows(
        InputException.class,
        () -> bench.run(new SspSirStep(), noise, "fromMs", 0.005, "toMs", 0.05));
    assertThrows(InputException.class, () -> bench.run(new SspSirStep(), noise, "fromMs", 5));
    bench.run(new SspSirStep(), noise);
    assertTrue(bench.context.findings().stream().anyMatch(FindingCode.TOO_MUCH_REMOVED::marks));
  }
}
