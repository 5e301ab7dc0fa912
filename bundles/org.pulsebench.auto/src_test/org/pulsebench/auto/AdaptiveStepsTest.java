package org.pulsebench.auto;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Each step must remove its trouble, keep the response, and do nothing where the trouble is absent.
 */
class AdaptiveStepsTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 600, 1000);
  private static final Montage CAP =
      Montage.of("Fp1 Fp2 F7 F3 Fz F4 F8 T7 C3 Cz C4 T8 P3 Pz P4 Oz".split(" "))
          .withStandardPositions();
  private static final int TRIALS = 50;

  private final Context context = Context.standalone();

  private <S extends Record> FittedStep.Fit fit(FittedStep<S> step, Data input) {
    Configured<Step<?, ?>> defaults =
        new Extension<>(ExtensionPoint.STEPS, new Declaration("step", "", "", "", ""), () -> step)
            .configure(Map.of());
    return step.fit((Epochs) input, defaults.settingsFor(step), context.task("", 0, 1));
  }

  private Epochs run(FittedStep<?> step, Epochs input) {
    return fit(step, input).applyTo(input);
  }

  /** As during a recording: the fit has seen only the first trials. */
  private Epochs runOnFurther(FittedStep<?> step, Epochs input) {
    Map<Integer, String> later = new HashMap<>();
    IntStream.rangeClosed(31, TRIALS).forEach(number -> later.put(number, ""));
    return fit(step, input.reject(later)).applyTo(input);
  }

  private interface Trouble {
    double uv(int trial, int channel, double ms);
  }

  private static double bell(double x, double centre, double width) {
    return Math.exp(-0.5 * Math.pow((x - centre) / width, 2));
  }

  private static double near(int channel, String label, double degrees) {
    return bell(
        CAP.get(channel).position().get().angleDegrees(TenFive.position(label).get()), 0, degrees);
  }

  /** With a frontal P180, which a careless removal of blinks takes along. */
  private static Epochs trials(Trouble trouble) {
    Random random = new Random(1);
    List<double[][]> trials = new ArrayList<>();
    for (int k = 0; k < TRIALS; k++) {
      double[][] trial = new double[CAP.size()][TIMES.count()];
      for (String source : List.of("Fz", "C3", "C4", "Pz", "Oz")) {
        double[] map =
            IntStream.range(0, CAP.size()).mapToDouble(c -> near(c, source, 45)).toArray();
        double eeg = 6 * random.nextGaussian();
        for (int i = 0; i < TIMES.count(); i++) {
          eeg = 0.98 * eeg + 1.2 * random.nextGaussian();
          for (int c = 0; c < CAP.size(); c++) {
            trial[c][i] += map[c] * eeg;
          }
        }
      }
      for (int c = 0; c < CAP.size(); c++) {
        double central = near(c, "C3", 35);
        double frontal = near(c, "Fz", 50);
        for (int i = 0; i < TIMES.count(); i++) {
          double ms = TIMES.timeMs(i);
          trial[c][i] +=
              0.5 * random.nextGaussian()
                  + trouble.uv(k, c, ms)
                  + 8 * central * (bell(ms, 30, 4) - bell(ms, 45, 5))
                  + 8 * frontal * bell(ms, 180, 30);
        }
      }
      trials.add(trial);
    }
    return Epochs.of(
        CAP,
        TIMES,
        TrialLog.of(LongStream.range(0, TRIALS).boxed().toList()),
        number -> Vectors.copy(trials.get(number - 1)));
  }

  private static final Epochs CLEAN = trials((k, c, ms) -> 0);

  /** The largest difference from the average of the trials without any trouble. */
  private static double errorUv(Data epochs) {
    double[][] difference =
        Matrices.addScaled(
            ((Epochs) epochs).average(Progress.NONE).samples(),
            -1,
            CLEAN.average(Progress.NONE).samples());
    double[] common =
        LeastSquares.combine(
            difference, DoubleStream.generate(() -> 1.0 / CAP.size()).limit(CAP.size()).toArray());
    return Arrays.stream(difference)
        .flatMapToDouble(
            trace ->
                IntStream.range(0, trace.length).mapToDouble(i -> Math.abs(trace[i] - common[i])))
        .max()
        .orElseThrow();
  }

  @Test
  void nothingHappensToTrialsWithoutTrouble() {
    for (FittedStep<?> step :
        List.<FittedStep<?>>of(
            new RechargeStep(),
            new LineNoiseStep(),
            new NoisyElectrodesStep(),
            new BlinksStep(),
            new NoisyTrialsStep(),
            new MuscleNoiseStep())) {
      assertEquals(0, errorUv(run(step, CLEAN)), 1e-4, step.toString());
    }
    assertEquals(List.of(), context.findings());
  }

  @Test
  void aRechargeIsBridged() {
    Epochs given = trials((k, c, ms) -> (30 + 2 * c) * bell(ms, 72, 0.7));
    assertTrue(errorUv(given) > 10);
    assertEquals(0, errorUv(run(new RechargeStep(), given)), 1);
    BridgedSpan span = context.attachments(BridgedSpan.class).get(0);
    assertTrue(
        span.fromMs() < 71 && span.toMs() > 73 && span.toMs() - span.fromMs() < 12,
        span.toString());
  }

  @Test
  void mainsOffItsFrequencyIsRemovedEvenWhenLockedToThePulse() {
    Epochs given = trials((k, c, ms) -> 3 * c * Math.sin(2 * Math.PI * 0.0603 * ms));
    assertEquals(0, errorUv(run(new LineNoiseStep(), given)), 0.6);
    assertEquals(0, errorUv(runOnFurther(new LineNoiseStep(), given)), 0.6);
  }

  @Test
  void startleBlinksGoAndTheFrontalResponseStays() {
    double[] map =
        IntStream.range(0, CAP.size()).mapToDouble(c -> 140 * near(c, "Fpz", 35)).toArray();
    Epochs given = trials((k, c, ms) -> k % 4 == 0 ? map[c] * bell(ms, 160 + k, 45) : 0);
    assertTrue(errorUv(given) > 20);
    assertEquals(0, errorUv(run(new BlinksStep(), given)), 1.5);
    assertEquals(0, errorUv(runOnFurther(new BlinksStep(), given)), 1.5);
  }

  @Test
  void onlyTheLooseElectrodeAndTheMovedTrialAreLeftOut() {
    Epochs given =
        trials(
            (k, c, ms) ->
                (c == 5 ? 70 * Math.sin(ms / (9 + k) + k) : 0)
                    + (k == 7 ? 200 * Math.sin(c) * bell(ms, 300, 80) : 0));
    Epochs result = run(new NoisyTrialsStep(), run(new NoisyElectrodesStep(), given));
    assertArrayEquals(new int[] {5}, result.montage().indices(channel -> !channel.isGoodEeg()));
    assertEquals(Set.of(8), result.trialLog().rejected().keySet());
  }

  @Test
  void aTenseMuscleIsDamped() {
    double[] map = IntStream.range(0, CAP.size()).mapToDouble(c -> near(c, "T7", 20)).toArray();
    Epochs given =
        trials(
            (k, c, ms) ->
                30 * map[c] * new SplittableRandom(1000L * k + (long) ms).nextDouble(-1, 1));
    assertTrue(errorUv(run(new MuscleNoiseStep(), given)) < errorUv(given) / 2);
  }

  @Test
  void aMovedTrialIsRejectedByAFitThatHasNotSeenIt() {
    Epochs given = trials((k, c, ms) -> k == 40 ? 200 * Math.sin(c) * bell(ms, 300, 80) : 0);
    assertEquals(
        Set.of(41), runOnFurther(new NoisyTrialsStep(), given).trialLog().rejected().keySet());
  }

  @Test
  void aFurtherTrialLosesItsOwnDecayAndNotOnlyTheMeanOne() {
    double[][] gains = new double[TRIALS][];
    Arrays.setAll(gains, k -> new SplittableRandom(k).doubles(CAP.size(), 0.8, 1.2).toArray());
    Epochs given =
        trials(
            (k, c, ms) ->
                ms < 0 ? 0 : gains[k][c] * 2000 * Math.cos(2 * c) * Math.exp(-ms / (6 + c % 5)));
    Epochs cleaned = runOnFurther(new DecayAndTwitchStep(), given);
    // The mean decay alone would leave about 12 µV.
    for (int k = 30; k < TRIALS; k++) {
      double[][] error = Matrices.addScaled(cleaned.trial(k), -1, CLEAN.trial(k));
      double[] sizes =
          Arrays.stream(error)
              .mapToDouble(trace -> Vectors.rms(trace, TIMES.from(15), TIMES.to(40)))
              .toArray();
      assertEquals(0, Vectors.rms(sizes, 0, sizes.length), 2);
    }
  }
}
