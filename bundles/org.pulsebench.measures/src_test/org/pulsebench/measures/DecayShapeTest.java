package org.pulsebench.measures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.settings.SettingsType;

class DecayShapeTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(0, 60, 8000);
  private static final ArtifactShapeStep.Settings USUAL =
      new SettingsType<>(ArtifactShapeStep.Settings.class).create("artifact-shape", Map.of());

  private static Optional<DecayShape> fit(DoubleUnaryOperator uvByMs) {
    return DecayShape.of(Arrays.stream(TIMES.timesMs()).map(uvByMs).toArray(), TIMES, 0, USUAL);
  }

  /** The other model's R² is that of SciPy's curve_fit. */
  @Test
  void eachModelFitsItsOwnDecayBetter() {
    DecayShape power = fit(ms -> -40_000 / Math.pow(ms + 1, 2)).orElseThrow();
    DecayShape exponential = fit(ms -> 5000 * Math.exp(-ms / 4)).orElseThrow();
    assertEquals(4.25, power.startMs(), 1e-9);
    assertEquals(1, power.powerLaw(), 1e-9);
    assertEquals(0.9737209, power.exponential(), 1e-6);
    assertEquals(1, exponential.exponential(), 1e-9);
    assertEquals(0.976349, exponential.powerLaw(), 1e-6);
  }

  @Test
  void aSmallDecayOrOneThatChangesItsSignIsLeftOut() {
    assertTrue(fit(ms -> 1400 * Math.exp(-ms / 4)).isEmpty());
    assertTrue(fit(ms -> 9000 * Math.exp(-ms) - 100).isEmpty());
  }

  @Test
  void theArtifactSettlesAtItsLastCrossing() {
    TimeAxis times = TimeAxis.spanning(0, 4, 1000);
    assertEquals(
        2.75, ArtifactShapeStep.settledMs(new double[] {9, 1, 5, 1, 0}, times, 0, 5, 2), 1e-12);
    assertTrue(
        Double.isNaN(ArtifactShapeStep.settledMs(new double[] {9, 1, 5, 1, 3}, times, 0, 5, 2)));
  }
}
