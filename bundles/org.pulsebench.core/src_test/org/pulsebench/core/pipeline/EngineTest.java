package org.pulsebench.core.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.internal.engine.StaleFit;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.signal.Vectors;

class EngineTest {
  private static final int TRIALS = 20;
  private static final int INTERVAL = 50;
  private static final TimeAxis TIMES = TimeAxis.spanning(-5, 14, 1000);

  private final double[][] samples = new double[3][(TRIALS + 1) * INTERVAL];
  private final AtomicInteger reads = new AtomicInteger();
  private final AtomicInteger calls = new AtomicInteger();
  private final AtomicInteger fits = new AtomicInteger();
  private final Recording recording;

  EngineTest() {
    Random random = new Random(5);
    // Whole numbers, which single precision holds exactly.
    Arrays.stream(samples).forEach(trace -> Arrays.setAll(trace, i -> random.nextInt(200) - 100));
    Recording plain = Recording.of(Montage.of("C3", "Cz", "C4"), 1000, samples);
    recording =
        plain.mapLazily(
            block -> {
              reads.incrementAndGet();
              return block;
            });
  }

  private Recording upTo(int trials) {
    return recording.withTrialLog(
        TrialLog.of(LongStream.rangeClosed(1, trials).mapToObj(n -> n * INTERVAL).toList()));
  }

  /** Straight from the samples. */
  private double meanOf(int trials, DoubleUnaryOperator change) {
    return IntStream.rangeClosed(1, trials)
        .mapToDouble(n -> change.applyAsDouble(samples[1][n * INTERVAL + 3]))
        .average()
        .orElseThrow();
  }

  private static double value(Run run) {
    return ((Evoked) run.result()).value(1, TIMES.from(3));
  }

  private static final class Cut implements Step<Recording, NoSettings> {
    @Override
    public Data apply(Recording input, NoSettings settings, Context context) {
      return Epochs.cut(input, TIMES, input.trialLog(), number -> 0);
    }
  }

  private record OnTrials(Traits declared, BiFunction<Epochs, Context, Data> work)
      implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return work.apply(input, context);
    }

    @Override
    public Traits traits(NoSettings settings) {
      return declared;
    }
  }

  private static OnTrials average(Traits traits) {
    return new OnTrials(
        traits,
        (input, context) -> {
          Carryover.Resumed<double[][]> sum =
              Carryover.resume(
                  context,
                  input,
                  new NoSettings(),
                  double[][].class,
                  () -> new double[3][TIMES.count()]);
          return input.average(sum.state(), sum.done(), context);
        });
  }

  private Epochs changed(Epochs input, DoubleUnaryOperator change) {
    return input.map(
        (number, trial) -> {
          calls.incrementAndGet();
          Arrays.stream(trial)
              .forEach(trace -> Arrays.setAll(trace, i -> change.applyAsDouble(trace[i])));
        });
  }

  private static PipelineRunner runner(Step<?, ?>... steps) {
    List<Extension<?>> extensions = new ArrayList<>();
    for (Step<?, ?> step : steps) {
      extensions.add(
          new Extension<>(
              ExtensionPoint.STEPS,
              new Declaration("s" + extensions.size(), "", "", "", ""),
              () -> step));
    }
    return new PipelineRunner(
        new Pipeline(
            "",
            extensions.stream().map(one -> new Pipeline.Stage(one.id(), Map.of())).toList(),
            Map.of(),
            Map.of()),
        new Catalog(extensions, List.of(), List.of()));
  }

  private static PipelineRunner around(Step<?, ?> step) {
    return runner(new Cut(), step, average(Traits.ALL_TRIALS.averaging()));
  }

  private Run pulse(PipelineRunner runner, int trials, Context live) {
    Run run = runner.run(upTo(trials), live.task("", 0, 1));
    live.carryover().orElseThrow().tidy();
    return run;
  }

  private static Context live() {
    return Context.standalone().withCarryover(new Carryover()).with(Mode.LIVE);
  }

  @Test
  void aTrialIsDecodedOnceAndALinearStepCostsOneTrial() {
    Run run =
        around(
                new OnTrials(
                    Traits.PER_TRIAL.linear(), (input, context) -> changed(input, x -> -3 * x)))
            .run(upTo(TRIALS), Context.standalone());
    assertEquals(meanOf(TRIALS, x -> -3 * x), value(run), 1e-9);
    assertEquals(1, calls.get());
    assertArrayEquals(
        Arrays.copyOfRange(samples[2], INTERVAL - 5, INTERVAL + 15),
        run.cut().orElseThrow().trial(0)[2]);
    assertEquals(TRIALS, reads.get());
  }

  @Test
  void aStepThatSaysNothingIsNotTakenForLinear() {
    Run run =
        around(new OnTrials(Traits.UNDECLARED, (input, context) -> changed(input, Math::abs)))
            .run(upTo(TRIALS), Context.standalone());
    assertEquals(meanOf(TRIALS, Math::abs), value(run), 1e-9);
  }

  @Test
  void aLivePulseCostsOneTrial() {
    for (Traits traits : List.of(Traits.PER_TRIAL, Traits.PER_TRIAL.costly(), Traits.CAUSAL)) {
      PipelineRunner runner =
          around(new OnTrials(traits, (input, context) -> changed(input, Math::abs)));
      Context live = live();
      for (int trials = 1; trials <= TRIALS; trials++) {
        calls.set(0);
        reads.set(0);
        assertEquals(meanOf(trials, Math::abs), value(pulse(runner, trials, live)), 1e-9);
        assertEquals(List.of(1, 1), List.of(calls.get(), reads.get()));
      }
    }
  }

  /**
   * The trial that was last at the pulse before stays as it is, so looking at that one alone would
   * not tell.
   */
  @Test
  void aStepThatRevisesEarlierTrialsGivesLiveWhatItGivesOffline() {
    PipelineRunner runner =
        around(
            new OnTrials(
                Traits.UNDECLARED,
                (input, context) ->
                    input.map(
                        (number, trial) ->
                            Vectors.scale(trial[1], number == 1 ? input.size() : 1))));
    Context live = live();
    for (int trials = 1; trials <= TRIALS; trials++) {
      assertEquals(
          meanOf(trials, x -> x) + samples[1][INTERVAL + 3] * (trials - 1) / trials,
          value(pulse(runner, trials, live)),
          1e-9);
    }
  }

  private final class Counting implements FittedStep<NoSettings> {
    @Override
    public Fit fit(Epochs input, NoSettings settings, Context context) {
      fits.incrementAndGet();
      int size = input.size();
      context.warn("Fitted to " + size + ".");
      return trials -> changed(trials, x -> x + size);
    }
  }

  @Test
  void aProvisionalRunUsesTheLastFitAndSaysSo() {
    PipelineRunner runner = around(new Counting());
    Context live = live().with(Mode.PROVISIONAL);
    assertTrue(pulse(runner, 5, live).attachments(StaleFit.class).isEmpty());
    calls.set(0);
    Context later =
        live.isolated().withCarryover(live.carryover().orElseThrow()).with(Mode.PROVISIONAL);
    Run run = pulse(runner, 7, later);
    assertEquals(meanOf(7, x -> x + 5), value(run), 1e-9);
    assertEquals(List.of(1, 2), List.of(fits.get(), calls.get()));
    assertEquals(List.of("Fitted to 5."), later.warnings());

    StaleFit stale = run.attachments(StaleFit.class).get(0);
    Carryover refitted = new Carryover();
    runner.run(stale.input(), stale.position(), 3, Context.standalone().withCarryover(refitted));
    refitted.tidy();
    live.carryover().orElseThrow().adopt(refitted);
    calls.set(0);
    assertEquals(meanOf(8, x -> x + 7), value(pulse(runner, 8, live)), 1e-9);
    assertEquals(List.of(2, 1), List.of(fits.get(), calls.get()));
  }

  @Test
  void anyOtherRunFitsAnew() {
    PipelineRunner runner = around(new Counting());
    Context live = live();
    pulse(runner, 5, live);
    assertEquals(meanOf(7, x -> x + 7), value(pulse(runner, 7, live)), 1e-9);
  }

  @Test
  void jobsFindTheAverageByItsDeclarationAndElseAsBefore() {
    OnTrials plain = new OnTrials(Traits.PER_TRIAL, (input, context) -> input);
    assertEquals(
        OptionalInt.of(1),
        runner(new Cut(), average(Traits.ALL_TRIALS.averaging()), average(Traits.UNDECLARED))
            .indexOfAverage());
    assertEquals(
        OptionalInt.of(2), runner(new Cut(), plain, average(Traits.UNDECLARED)).indexOfAverage());
    assertFalse(runner(new Cut(), plain).indexOfAverage().isPresent());
    assertEquals(OptionalInt.of(0), runner(new Cut(), plain).indexOfCut());
    assertThrows(
        PluginException.class,
        () -> runner(new Cut(), average(Traits.PER_TRIAL)).run(upTo(3), Context.standalone()));
  }

  @Test
  void aFunctionMayExchangeTheRowsOfAReusedBuffer() {
    Epochs cut = Epochs.cut(recording, TIMES, upTo(TRIALS).trialLog(), number -> 0);
    Epochs turned = cut.mapLazily(trial -> new double[][] {trial[2], trial[0], trial[1]});
    double[][] firsts = new double[TRIALS][];
    turned.forEach(
        Progress.NONE,
        (trial, k) -> firsts[k] = new double[] {trial[0][5], trial[1][5], trial[2][5]});
    for (int k = 0; k < TRIALS; k++) {
      int at = (k + 1) * INTERVAL;
      assertArrayEquals(new double[] {samples[2][at], samples[0][at], samples[1][at]}, firsts[k]);
    }
    assertThrows(IllegalArgumentException.class, () -> turned.read(0, new double[3][2]));
  }

  @Test
  void aRevisionFollowsTheSamplesAndNothingElse() {
    TrialLog log = upTo(TRIALS).trialLog();
    Epochs cut = Epochs.cut(recording, TIMES, log, number -> 0);
    assertEquals(
        cut.revision(3),
        Epochs.cut(upTo(9), TIMES, log, number -> 0).reject(Map.of(1, "")).revision(2));
    List<Epochs> others =
        List.of(
            cut,
            cut.reject(Map.of(1, "")),
            cut.pick(1, 0, 2),
            cut.mapLazily(trial -> trial),
            Epochs.cut(recording, TIMES, log, number -> 7),
            Epochs.cut(recording, TimeAxis.spanning(-4, 15, 1000), log, number -> 0),
            Epochs.cut(recording.mapLazily(block -> block), TIMES, log, number -> 0));
    assertEquals(others.size(), others.stream().map(one -> one.revision(3)).distinct().count());
  }

  /** Carries a job's one setting. */
  public static final class Permutations implements JobSettings<Permutations.Settings> {
    public record Settings(@Setting(label = "Seed", help = "A seed.", initial = "1") long seed) {}

    @Override
    public String command() {
      return "job";
    }
  }

  @Test
  void theSettingsOfAJobMoveOutOfTheStepsOfAReleasedFile() {
    Catalog catalog =
        new Catalog(
            List.of(
                new Extension<>(
                    ExtensionPoint.STEPS, new Declaration("cut", "", "", "", ""), Cut::new),
                new Extension<>(
                    ExtensionPoint.JOB_SETTINGS,
                    new Declaration("test", "", "", "", ""),
                    Permutations::new)),
            List.of(),
            List.of());
    Pipeline read =
        PipelineFile.parse("steps:\n- cut\n- test: {seed: 7}", Path.of("p.yaml"), catalog);
    assertEquals(List.of("cut"), read.stages().stream().map(Pipeline.Stage::step).toList());
    assertEquals(
        new Permutations.Settings(7),
        new PipelineRunner(read, catalog).jobSettings("test").settings());
    assertEquals(
        Map.of("test", Map.of("seed", 9L)),
        new PipelineRunner(read.set(Map.of("test.seed", "9"), catalog), catalog)
            .explicit()
            .pluginSettings());
    Pipeline without = PipelineFile.parse("steps:\n- cut", Path.of("p.yaml"), catalog);
    assertThrows(InputException.class, () -> without.set(Map.of("test.seed", "9"), catalog));
  }
}
