package org.pulsebench.cleaning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

class TimeStepsTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-1000, 1500, 1000);
  private final Bench bench = new Bench();

  private static double[] trace(DoubleUnaryOperator ofMs) {
    return Arrays.stream(TIMES.timesMs()).map(ofMs).toArray();
  }

  private Evoked run(Step<?, ?> step, DoubleUnaryOperator ofMs, Object... settings) {
    return (Evoked)
        bench.run(step, Evoked.of(Montage.of("C3"), TIMES, new double[][] {trace(ofMs)}), settings);
  }

  @Test
  void bothBridgesRestoreWhatTheirModelHolds() {
    DoubleUnaryOperator pulse = ms -> ms >= 0 && ms <= 10 ? 1e4 : 0;
    DoubleUnaryOperator cubic = ms -> 3 + ms * (0.2 + ms * (0.01 - ms * 1e-4));
    Evoked bridged = run(new CubicStep(), ms -> cubic.applyAsDouble(ms) + pulse.applyAsDouble(ms));
    assertArrayEquals(trace(cubic), bridged.trace(0), 1e-6);
    assertEquals(11, TIMES.timeMs(bridged.firstValid(0)));
    assertArrayEquals(
        trace(ms -> Math.sin(0.6 * ms)),
        run(
                new AutoregressiveStep(),
                ms -> Math.sin(0.6 * ms) + pulse.applyAsDouble(ms),
                "contextMs",
                60)
            .trace(0),
        0.05);
  }

  @Test
  void thePiecewiseHighPassRemovesAnOffsetAndSpreadsNoArtifact() {
    DoubleUnaryOperator artifact = ms -> ms >= 0 && ms <= 30 ? 1000 : 0;
    Evoked filtered =
        run(new PiecewiseStep(), ms -> 50 + Math.sin(0.3 * ms) + artifact.applyAsDouble(ms));
    // The ends of the trial, where any filter settles, are left out.
    for (int ms = -300; ms <= 700; ms++) {
      assertEquals(
          Math.sin(0.3 * ms) + artifact.applyAsDouble(ms), filtered.value(0, TIMES.from(ms)), 0.1);
    }
  }

  @Test
  void resampledTrialsKeepTimeZero() {
    Evoked slow = run(new ResampleStep(), ms -> Math.sin(0.05 * ms), "rateHz", 333);
    IntStream.range(20, 800)
        .forEach(
            i -> assertEquals(Math.sin(0.05 * slow.times().timeMs(i)), slow.value(0, i), 0.003));
    assertEquals(0, slow.times().timeMs(slow.times().from(0)), 1e-9);
  }

  @Test
  void aResampledRecordingKeepsEveryEvent() {
    Recording fast =
        Recording.of(Montage.of("C3"), 1000, new double[][] {trace(ms -> Math.sin(0.05 * ms))})
            .withEvents(
                LongStream.of(0, 1000, 1001, 2500)
                    .mapToObj(at -> new Event(at, "S" + at, true))
                    .toList());
    Recording slow = (Recording) bench.run(new ResampleStep(), fast, "rateHz", 160);
    assertEquals(List.of(0L, 160L, 160L, 400L), slow.events().stream().map(Event::sample).toList());
    assertEquals(Math.sin(0.05 * 6.25 * 3), slow.read(161, 5)[0][2], 0.005);
  }

  @Test
  void aFadingPatternGoesAndALaterResponseStays() {
    double[] decay = trace(ms -> ms < 12 ? 0 : 100 * Math.exp(-(ms - 12) / 8));
    double[] late = trace(ms -> 5 * Math.exp(-Math.pow((ms - 200) / 20, 2)));
    double[][] trial =
        Matrices.times(new double[][] {{1, 1}, {-0.5, 1}}, new double[][] {decay, late});
    Epochs clean =
        (Epochs)
            bench.run(
                new FitAndRemoveDecayStep(),
                Bench.epochs(Montage.of("C3", "C4"), TIMES, List.of(trial, trial)));
    assertArrayEquals(late, clean.trial(0)[0], 1e-3);
  }

  @Test
  void aMovementIsAnOutlierAndABlinkIsNot() {
    Random random = new Random(1);
    List<double[][]> trials =
        Stream.generate(
                () ->
                    Stream.generate(() -> trace(ms -> random.nextGaussian()))
                        .limit(8)
                        .toArray(double[][]::new))
            .limit(20)
            .toList();
    Arrays.stream(trials.get(4)).forEach(trace -> Vectors.scale(trace, 3));
    Vectors.scale(trials.get(9)[0], 30);
    assertEquals(
        Set.of(5),
        bench
            .run(new OutliersStep(), Bench.epochs(Bench.spiral(8, 9), TIMES, trials))
            .trialLog()
            .rejected()
            .keySet());
  }
}
