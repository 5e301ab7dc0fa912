package org.pulsebench.simulation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Vectors;

class SimulationTest {
  /** Against numerical integration of the Gaussian over the disc, by SciPy's dblquad. */
  @ParameterizedTest
  @CsvSource({
    "0.5,0,1.5,0.031264363495675476",
    "0.25,1,3,0.01967712955413113",
    "1,2,20,0.0034625284327131326"
  })
  void theSkinModelAgreesWithIntegration(
      double spread, double offset, double timeMs, double expected) {
    assertEquals(expected, new SkinCapacitor(2, spread, offset).voltage(timeMs), 1e-10);
  }

  @Test
  void theTailHasOrderOneAgainstGroundAndOrderTwoAgainstTheReference() {
    SkinCapacitor electrode = new SkinCapacitor(2, 0.9, 1);
    SkinCapacitor reference = new SkinCapacitor(2, 0.5, 0);
    DoubleUnaryOperator difference = ms -> electrode.voltage(ms) - reference.voltage(ms);
    assertEquals(-1, Math.log(electrode.voltage(60) / electrode.voltage(20)) / Math.log(3), 0.05);
    assertEquals(
        -2,
        Math.log(difference.applyAsDouble(60) / difference.applyAsDouble(20)) / Math.log(3),
        0.07);
  }

  private static TmsSimulation simulate(Scenario scenario, long seed, Map<String, Object> changes) {
    Map<String, Object> all = new HashMap<>(Map.of("channels", "8", "trials", 4, "rateHz", 1000));
    all.putAll(changes);
    return new TmsSimulation(scenario.settings(all), seed, Context.standalone());
  }

  @Test
  void aSeedGivesTheSameSamplesInWhateverRangesTheyAreRead() {
    double[] whole = simulate(Scenario.MESSY, 5, Map.of()).recording().read(0, 6000)[3];
    assertArrayEquals(
        Arrays.copyOfRange(whole, 2003, 3203),
        simulate(Scenario.MESSY, 5, Map.of()).recording().read(2003, 1200)[3]);
    assertNotEquals(
        whole[100], simulate(Scenario.MESSY, 6, Map.of()).recording().read(100, 1)[3][0]);
  }

  @Test
  void withoutNoiseOrDecayTheRecordingIsTheTruth() {
    TmsSimulation simulation =
        simulate(Scenario.NONE, 1, Map.of("backgroundUv", 0, "noiseUv", 0, "mainsUv", 0));
    double[][] trial = simulation.recording().read(simulation.onsets().get(1) - 100, 801);
    double squares = 0;
    for (int c = 0; c < 8; c++) {
      for (int i = 102; i < 801; i++) {
        assertEquals(simulation.truth().value(c, i), trial[c][i] - trial[c][0], 1e-9);
      }
      squares += Math.pow(Vectors.rms(simulation.truth().trace(c), 115, 181), 2);
    }
    assertEquals(1.8, Math.sqrt(squares / 8), 1e-9);
  }

  @Test
  void theFactorOnTheN100LeavesTheOtherWavesAlone() {
    Evoked usual = simulate(Scenario.NONE, 1, Map.of()).truth();
    Evoked without = simulate(Scenario.NONE, 1, Map.of("n100", 0)).truth();
    for (int c = 0; c < usual.montage().size(); c++) {
      for (int at : new int[] {usual.times().from(15), usual.times().from(200)}) {
        assertEquals(usual.value(c, at), without.value(c, at), 1e-3);
      }
    }
    assertFalse(Arrays.deepEquals(usual.samples(), without.samples()));
  }
}
