package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.steps.screen.ScreenStep;

class ScreeningTest {
  private final Bench bench = new Bench();

  private Epochs screened() {
    return (Epochs) bench.run(new ScreenStep(), bench.epochs());
  }

  @Test
  void cleanQuantisedDataWithAnOffsetRaisesNothing() {
    for (double[] trace : bench.samples) {
      Arrays.setAll(trace, i -> 15_000 + Math.rint(trace[i]));
    }
    assertEquals(12, screened().size());
    assertEquals(List.of(), bench.context.warnings());
  }

  @Test
  void earlyClippingOnlyDelaysAChannel() {
    Arrays.setAll(bench.samples[2], i -> Math.min(900, bench.samples[2][i]));
    Epochs epochs = screened();
    // 1500·exp(−i/20) falls below 900 between samples 10 and 11.
    assertEquals(
        List.of(200, 200, 211), IntStream.range(0, 3).mapToObj(epochs::firstValid).toList());
    bench.assertWarned("for up to 5 ms on C4");
  }

  @Test
  void aRareFaultCostsItsTrialAndAConstantOneItsChannel() {
    bench.samples[0][Bench.ONSETS.get(4).intValue() + 900] = Double.NaN;
    Arrays.fill(bench.samples[1], 7);
    Arrays.fill(bench.samples[3], Double.NaN);
    Epochs epochs = screened();
    assertEquals(Map.of(5, "has missing samples (NaN) on C3"), epochs.trialLog().rejected());
    assertArrayEquals(new int[] {0, 2}, epochs.montage().goodEeg());
    bench.assertWarned("Channel Cz is flat");
  }

  @Test
  void theAverageReferenceLeavesOutBadAndOtherChannels() {
    Arrays.fill(bench.samples[1], Double.NaN);
    double[][] trial =
        ((Epochs) bench.run(new ReferenceStep(), screened(), Map.of("to", "average"))).trial(0);
    assertEquals((bench.samples[0][505] - bench.samples[2][505]) / 2, trial[0][205], 1e-9);
    assertEquals(bench.samples[3][505], trial[3][205]);
    assertThrows(
        InputException.class, () -> bench.run(new ReferenceStep(), screened(), Map.of("to", "Cz")));
  }
}
