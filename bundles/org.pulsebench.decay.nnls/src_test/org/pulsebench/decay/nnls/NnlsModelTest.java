package org.pulsebench.decay.nnls;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.signal.Vectors;

class NnlsModelTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 700, 4800);

  private static double[] residual(
      DoubleUnaryOperator byMs, int firstValid, Map<String, Object> settings) {
    double[] trace =
        Arrays.stream(TIMES.timesMs()).map(ms -> ms < 0 ? 0 : byMs.applyAsDouble(ms)).toArray();
    Evoked evoked =
        Evoked.of(Montage.of("Cz"), TIMES, new double[][] {trace})
            .withFirstValid(new int[] {firstValid});
    DecayFit fit =
        new NnlsModel()
            .fit(
                new DecayInput(evoked),
                new SettingsType<>(NnlsModel.Settings.class).create("nnls", settings),
                Context.standalone());
    assertEquals(Math.max(488, firstValid), fit.firstValid(0));
    Vectors.addScaled(trace, -1, fit.artifact(0));
    return trace;
  }

  private static double alternating(double ms) {
    return 3000 * Math.exp(-ms / 2)
        - 400 * Math.exp(-ms / 15)
        + 3 * Math.exp(-0.5 * Math.pow((ms - 30) / 5, 2));
  }

  @Test
  void agreesWithTheScipyTwinOnADecayOfAlternatingSign() {
    double[] left = residual(NnlsModelTest::alternating, 0, Map.of());
    assertArrayEquals(
        new double[] {-0.16039, 1.34116, -0.44569, 0.17191},
        new double[] {left[552], left[624], left[720], left[960]},
        0.02);
  }

  @Test
  void oneSignAloneFailsOnIt() {
    assertTrue(
        Vectors.rms(residual(NnlsModelTest::alternating, 0, Map.of("signChanges", 0)), 552, 865)
            > 10);
  }

  @Test
  void removesAnyDecayOfOneSign() {
    Random random = new Random(1);
    for (int round = 0; round < 20; round++) {
      double sign = round % 2 == 0 ? 1 : -1;
      double fast = 1 + 5 * random.nextDouble();
      double slow = 10 + 500 * random.nextDouble();
      double[] left =
          residual(
              ms -> sign * (5000 * Math.exp(-ms / fast) + 200 * Math.exp(-ms / slow)), 0, Map.of());
      assertEquals(0, Vectors.rms(left, 552, 3841), 0.02);
    }
  }

  @Test
  void startsAfterClipping() {
    double[] left =
        residual(ms -> Math.min(3000, 20_000 * Math.exp(-ms / 4)), TIMES.from(7.7), Map.of());
    assertEquals(0, Vectors.rms(left, TIMES.from(7.7), 865), 0.1);
  }

  private static double bell(double ms, double atMs, double widthMs) {
    return Math.exp(-0.5 * Math.pow((ms - atMs) / widthMs, 2));
  }

  /** As children have it, with a depth of 1. */
  private static double broadN100(double ms) {
    return 0.15 * bell(ms, 55, 8) - bell(ms, 115, 35) + 0.15 * bell(ms, 230, 35);
  }

  private static double keptOfBroadN100(
      double sizeUv, double decayUv, Random random, Map<String, Object> settings) {
    int from = TIMES.from(15);
    int to = TIMES.to(350);
    double[] left =
        residual(
            ms ->
                sizeUv * broadN100(ms) + decayUv * Math.exp(-ms / 3) + 0.5 * random.nextGaussian(),
            0,
            settings);
    double[] truth =
        Arrays.stream(TIMES.timesMs(), from, to).map(ms -> sizeUv * broadN100(ms)).toArray();
    return Vectors.dot(Arrays.copyOfRange(left, from, to), truth) / Vectors.dot(truth, truth);
  }

  @Test
  void aBroadN100OfAnySizeStaysUnderADecayOfEitherSign() {
    Random random = new Random(1);
    for (int sizeUv = 5; sizeUv <= 40; sizeUv += 5) {
      for (double decayUv : new double[] {-3000, -300, 0, 300, 3000}) {
        assertEquals(
            1,
            keptOfBroadN100(sizeUv, decayUv, random, Map.of()),
            0.05,
            sizeUv + " under " + decayUv);
      }
    }
  }

  @Test
  void withoutTheWeightTheBroadN100IsTakenForADecay() {
    assertTrue(keptOfBroadN100(20, -300, new Random(1), Map.of("responseWeight", 1)) < 0.5);
  }

  @Test
  void agreesWithTheScipyTwinWhereSlowExponentialsAreLeftOut() {
    double[] left =
        residual(
            ms -> 20 * broadN100(ms) - 300 * Math.exp(-ms / 3) - 20 * Math.exp(-ms / 25),
            0,
            Map.of());
    assertArrayEquals(
        new double[] {1.03003, 0.85763, -19.43236, 2.93762},
        new double[] {left[552], left[720], left[1032], left[1584]},
        0.02);
  }
}
