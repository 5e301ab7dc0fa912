package org.pulsebench.steps;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.signal.Vectors;
import org.pulsebench.steps.filter.BandPassStep;
import org.pulsebench.steps.filter.BoxcarStep;
import org.pulsebench.steps.filter.MainsStep;

class FilterStepsTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 700, 4800);

  private final Bench bench = new Bench();

  private double[] filtered(Step<?, ?> step, DoubleUnaryOperator byMs, double validFromMs) {
    Evoked input =
        Evoked.of(
            Montage.of("Cz"),
            TIMES,
            new double[][] {Arrays.stream(TIMES.timesMs()).map(byMs).toArray()});
    return ((Evoked) bench.run(step, input.withFirstValid(new int[] {TIMES.from(validFromMs)})))
        .trace(0);
  }

  private static double sine(double hz, double ms) {
    return Math.sin(2 * Math.PI * hz * ms / 1000 + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void mainsIsDetectedAndCancelledUpToNyquistWithoutEchoingABurst(int hz) {
    double[] left =
        filtered(
            new MainsStep(),
            ms -> 9 * sine(hz, ms) + sine(39 * hz, ms) + (ms > 3 && ms < 9 ? 800 : 0),
            1.5);
    assertEquals(0, Vectors.rms(left, TIMES.from(10), left.length), 1e-6);
    assertEquals(800, left[TIMES.from(5)], 1e-6);
  }

  @Test
  void thePulseIsBridgedBeforeAnyFilter() {
    for (Step<?, ?> step : List.of(new BoxcarStep(), new BandPassStep())) {
      assertEquals(
          0, Vectors.norm(filtered(step, ms -> ms > -0.01 && ms < 1.9 ? 1e4 : 0, 2)), 1e-9);
      double[] wave = filtered(step, ms -> sine(60, ms) + (ms > -0.01 && ms < 1.9 ? 1e4 : 0), 2);
      assertEquals(Math.sqrt(0.5), Vectors.rms(wave, TIMES.from(100), TIMES.from(600)), 0.07);
    }
  }

  @Test
  void theBandPassKeepsItsBandAndRemovesOffsetAndHighFrequencies() {
    double[] left = filtered(new BandPassStep(), ms -> 100 + sine(250, ms) + sine(450, ms), 0);
    for (int i = 400; i < 3400; i++) {
      assertEquals(sine(250, TIMES.timeMs(i)), left[i], 0.02);
    }
  }
}
