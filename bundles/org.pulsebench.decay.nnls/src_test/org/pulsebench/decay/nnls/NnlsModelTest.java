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
}
