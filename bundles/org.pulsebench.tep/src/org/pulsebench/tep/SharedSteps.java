package org.pulsebench.tep;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Conditions;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayRemoval;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.signal.Matrices;

/** The steps before the average, which clean the trials of all conditions together. */
final class SharedSteps {
  private final Run run;

  /** For each removal, which is a mean over all trials: the same for each condition. */
  private final Map<DecayRemoval, Map<String, DecayRemoval>> removals = new IdentityHashMap<>();

  SharedSteps(Recording recording, PipelineRunner runner, int end, Context context) {
    int next =
        IntStream.range(0, end)
            .filter(k -> !Steps.inputType(runner.steps().get(k).plugin()).isInstance(recording))
            .findFirst()
            .orElse(end);
    Run done =
        runner.run(recording, 0, next, context.task("", 0, (double) next / Math.max(1, end)));
    Optional<Conditions> conditions = done.attachments(Conditions.class).stream().findFirst();
    while (next < end) {
      // What a step took from a condition shows only in its trials just before and after it.
      int to = conditions.isPresent() ? next + 1 : end;
      Run part =
          runner.run(
              done.result(), next, to, context.task("", (double) next / end, (double) to / end));
      if (conditions.isPresent()
          && done.result() instanceof Epochs before
          && part.result() instanceof Epochs after) {
        for (DecayRemoval pooled : part.attachments(DecayRemoval.class)) {
          removals.put(pooled, byCondition(pooled, before, after, conditions.get(), context));
        }
      }
      done = Run.of(List.of(done, part));
      next = to;
    }
    run = done;
  }

  /**
   * The uncertainty stays that of the whole fit. A step that also reshaped the trials gives none.
   */
  private static Map<String, DecayRemoval> byCondition(
      DecayRemoval pooled, Epochs before, Epochs after, Conditions conditions, Context context) {
    Map<String, DecayRemoval> own = new HashMap<>();
    Evoked frame = pooled.artifact().withoutTrials();
    boolean isAlike =
        Stream.of(before, after)
            .allMatch(
                trials ->
                    trials.times().equals(frame.times())
                        && trials.montage().names().equals(frame.montage().names()));
    for (String label : conditions.labels()) {
      Epochs cleaned = conditions.select(after, label);
      if (isAlike && cleaned.size() > 0) {
        Evoked raw =
            before
                .reject(cleaned.trialLog().rejected())
                .average(context.isolated())
                .withoutTrials();
        double[][] artifact =
            Matrices.addScaled(raw.samples(), -1, cleaned.average(context.isolated()).samples());
        IntStream.range(0, artifact.length)
            .forEach(c -> Arrays.fill(artifact[c], 0, frame.firstValid(c), 0));
        own.put(
            label,
            new DecayRemoval(
                pooled.remover(), raw, frame.withSamples(artifact), pooled.uncertainty()));
      }
    }
    return own;
  }

  /** Of all trials. */
  Run run() {
    return run;
  }

  /** The same, with the decay that was removed from one condition. */
  Run runOf(String label) {
    return run.withAttachments(
        attachment ->
            attachment instanceof DecayRemoval pooled
                ? removals.getOrDefault(pooled, Map.of()).getOrDefault(label, pooled)
                : attachment);
  }
}
