package org.pulsebench.tep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Monitor;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.NoSettings;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** On trials made here, through pipelines of the smallest steps. */
class ReliabilityTest {
  private static final TimeAxis TIMES = TimeAxis.spanning(-100, 400, 500);
  private static final int CHANNELS = 8;
  private static final int TRIALS = 40;

  static final class Average implements Step<Epochs, NoSettings> {
    @Override
    public Data apply(Epochs input, NoSettings settings, Context context) {
      return input.average(context);
    }
  }

  static final class Triple implements Step<Evoked, NoSettings> {
    @Override
    public Data apply(Evoked input, NoSettings settings, Context context) {
      return input.withSamples(Matrices.addScaled(input.samples(), 2, input.samples()));
    }
  }

  private final Catalog catalog =
      new Catalog(
          List.of(
              step("average", new Average()),
              step("triple", new Triple()),
              step("measure", new MeasureStep())),
          List.of(),
          List.of());

  private static Extension<?> step(String id, Object step) {
    return new Extension<>(
        ExtensionPoint.STEPS, new Declaration(id, id, "", "test", "0"), () -> step);
  }

  /**
   * Noise of 10 µV that keeps the given share from one sample to the next, and an N100 on the first
   * channel.
   */
  private static List<double[][]> trials(long seed, double memory, double n100Uv) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> {
              double[][] trial = new double[CHANNELS][TIMES.count()];
              for (int c = 0; c < CHANNELS; c++) {
                double noise = 10 * random.nextGaussian();
                for (int i = 0; i < TIMES.count(); i++) {
                  noise =
                      memory * noise + 10 * Math.sqrt(1 - memory * memory) * random.nextGaussian();
                  trial[c][i] =
                      noise
                          - (c == 0
                              ? n100Uv * Math.exp(-Math.pow((TIMES.timeMs(i) - 100) / 20, 2))
                              : 0);
                }
              }
              return trial;
            })
        .limit(TRIALS)
        .toList();
  }

  private record Judged(Measures measures, Reliability reliability) {}

  private Judged judge(List<double[][]> trials, String... steps) {
    Montage montage =
        Montage.of(IntStream.range(0, CHANNELS).mapToObj(c -> "E" + c).toArray(String[]::new));
    Epochs epochs =
        Epochs.of(
            montage,
            TIMES,
            TrialLog.of(LongStream.range(0, trials.size()).boxed().toList()),
            number -> Vectors.copy(trials.get(number - 1)));
    List<Pipeline.Stage> stages =
        new ArrayList<>(Stream.of(steps).map(id -> new Pipeline.Stage(id, Map.of())).toList());
    stages.add(new Pipeline.Stage("measure", Map.of("checkWith", "none")));
    PipelineRunner runner =
        new PipelineRunner(new Pipeline("test", stages, Map.of(), Map.of()), catalog);
    Context context = new Context(catalog, Monitor.SILENT);
    Run run = runner.run(epochs, context);
    return new Judged(
        run.attachments(Measures.class).get(0),
        Reliability.of(epochs.asRecording(), runner, run, context));
  }

  @Test
  void theErrorIsTheTrialsDeviationOverTheRootOfTheirNumber() {
    List<double[][]> trials = trials(1, 0.9, 20);
    DoubleSummaryStatistics values =
        trials.stream().mapToDouble(trial -> trial[2][77]).summaryStatistics();
    double squares =
        trials.stream().mapToDouble(trial -> Math.pow(trial[2][77] - values.getAverage(), 2)).sum();
    assertEquals(
        Math.sqrt(squares / (TRIALS - 1) / TRIALS),
        judge(trials, "average").reliability().standardErrors().value(2, 77),
        1e-9);
  }

  @Test
  void stepsAfterTheAverageChangeTheErrorToo() {
    Evoked errors =
        judge(trials(2, 0.5, 0).subList(0, 33), "average", "triple").reliability().standardErrors();
    assertEquals(3 * 10 / Math.sqrt(33), Maps.rms(errors.samples()), 0.1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, 0.99})
  void noiseOfAnyColourRarelyHasSignificantPeaksAndAResponseDoes(double memory) {
    List<Boolean> channels = new ArrayList<>();
    List<Boolean> gmfa = new ArrayList<>();
    for (int seed = 0; seed < 20; seed++) {
      Judged noise = judge(trials(seed, memory, 0), "average");
      IntStream.range(0, CHANNELS)
          .forEach(
              c ->
                  noise
                      .measures()
                      .ofChannels()
                      .get(c)
                      .peaks()
                      .forEach(
                          peak ->
                              channels.add(
                                  noise.reliability().ofChannel(c, peak).isSignificant())));
      noise
          .measures()
          .ofGmfa()
          .peaks()
          .forEach(peak -> gmfa.add(noise.reliability().ofGmfa(peak).isSignificant()));
    }
    assertTrue(
        Collections.frequency(channels, true) <= 0.025 * channels.size(),
        "" + Collections.frequency(channels, true));
    assertTrue(
        Collections.frequency(gmfa, true) <= 0.05 * gmfa.size(),
        "" + Collections.frequency(gmfa, true));
    Judged response = judge(trials(1, memory, 12), "average");
    assertTrue(
        response
            .reliability()
            .ofChannel(0, response.measures().ofChannels().get(0).peaks().get(4))
            .isSignificant());
    assertTrue(
        response.reliability().ofGmfa(response.measures().ofGmfa().peaks().get(4)).isSignificant());
  }

  @Test
  void aReadyAverageHasNoErrorsAndNoSignificantPeak() {
    Judged one = judge(trials(1, 0.9, 60).subList(0, 1), "average");
    assertEquals(
        Reliability.Verdict.UNKNOWN,
        one.reliability().ofChannel(0, one.measures().ofChannels().get(0).peaks().get(4)));
    assertTrue(Double.isNaN(one.reliability().standardErrors().value(0, 100)));
  }
}
