package org.pulsebench.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.TepPipelines;

/**
 * One method's way through one recording, which can be run again from the point where a known
 * response is added: the decay step if removers are compared, and else the first step that changes
 * trials.
 */
final class SplitPipeline {
  private final PipelineRunner runner;
  private final int split;
  private final boolean splitsAtDecay;
  private int averaging = -1;
  private Map<Integer, String> excluded = Map.of();

  SplitPipeline(PipelineRunner runner, boolean splitsAtDecay) {
    this.runner = runner;
    this.splitsAtDecay = splitsAtDecay;
    Predicate<Configured<Step<?, ?>>> test =
        splitsAtDecay
            ? step ->
                step.extension().settings().fields().stream().anyMatch(TepPipelines::choosesRemover)
            : step ->
                List.of(TimeLocked.class, Evoked.class).contains(Steps.inputType(step.plugin()));
    split =
        IntStream.range(0, runner.steps().size())
            .filter(k -> test.test(runner.steps().get(k)))
            .findFirst()
            .orElseThrow();
  }

  /** Runs up to the average, to learn where that is and which trials the method would reject. */
  TrialLog dryRun(Recording recording, Context context) {
    Data data = recording;
    for (int k = 0; k < runner.steps().size() && !(data instanceof Evoked); k++) {
      data = runner.run(data, k, k + 1, context).result();
      averaging = k;
    }
    return data.trialLog();
  }

  /** Has these trials left out of the average, after the method has made its own decisions. */
  void exclude(Map<Integer, String> trials) {
    excluded = trials;
  }

  /** Everything that the head's result depends on, beside the recording. */
  List<Object> headKey() {
    return List.of(runner.fingerprint(split), excluded);
  }

  /** The same for the whole pipeline. */
  List<Object> key() {
    return List.of(runner.fingerprint(runner.steps().size()), excluded, split);
  }

  Run head(Recording recording, Context context) {
    return run(recording, 0, split, context).get(0);
  }

  /** The rest of the pipeline, in one or two parts. */
  List<Run> tail(Data head, Context context) {
    return run(head, split, runner.steps().size(), context);
  }

  private List<Run> run(Data input, int from, int to, Context context) {
    if (excluded.isEmpty() || averaging < from || averaging >= to) {
      return List.of(runner.run(input, from, to, context));
    }
    Run before = runner.run(input, from, averaging, context);
    return List.of(
        runner.run(((Epochs) before.result()).reject(excluded), averaging, to, context), before);
  }

  /**
   * What a perfect method would return for a response without artifact. Where only the remover
   * differs, that has passed the later filters too, so that a remover is not blamed for them.
   */
  Evoked ideal(Evoked response, TimeLocked head, Evoked result, Context context) {
    if (!splitsAtDecay) {
      return Alignment.referencedLike(Alignment.onto(response, result), result);
    }
    double[][] samples = Alignment.referencedLike(Alignment.onto(response, head), result).samples();
    int[] firstValid = new int[samples.length];
    Arrays.fill(firstValid, head.times().from(Window.PULSE_OVER_MS));
    TimeLocked one = head;
    if (head instanceof Epochs epochs) {
      one =
          epochs.reject(
              epochs.trialLog().accepted().stream()
                  .skip(1)
                  .collect(Collectors.toMap(number -> number, number -> "")));
    }
    Data clean = one.mapLazily(trial -> Vectors.copy(samples)).withFirstValid(firstValid);
    return Alignment.onto(
        (Evoked) runner.run(clean, split + 1, runner.steps().size(), context).result(), result);
  }
}
