package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Causal;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.IcaRound;

/**
 * Runs a pipeline on all trials, and then afresh on subsets. A step's result is reused only where
 * the step says that it would be the same.
 */
final class Candidates {
  private final PipelineRunner runner;
  private final List<Stage> stages = new ArrayList<>();
  private final Run whole;
  private final IcaRound.OfAllTrials rounds;

  /**
   * The trials before a step, which hold for subsets with enough of the trials of {@code input}.
   */
  private record Stage(int next, Epochs input, Epochs trials, int fewestTrials) {}

  Candidates(Recording recording, PipelineRunner runner, Context context) {
    this.runner = runner;
    int count = runner.steps().size();
    List<Run> runs = new ArrayList<>();
    Data data = recording;
    boolean reusable = true;
    while (reusable && runs.size() < count - 1) {
      Run run = runner.run(data, runs.size(), runs.size() + 1, context);
      runs.add(run);
      if (run.result() instanceof Epochs trials) {
        Optional<Causal> causal =
            stages.isEmpty()
                ? Optional.of(new Causal(0))
                : run.attachments(Causal.class).stream().findFirst();
        Epochs input = data instanceof Epochs earlier ? earlier : trials;
        causal.ifPresent(
            own -> stages.add(new Stage(runs.size(), input, trials, own.fewestTrials())));
        reusable = causal.isPresent();
      } else {
        reusable = run.result() instanceof Recording;
      }
      data = run.result();
    }
    if (stages.isEmpty()) {
      throw new InputException("The pipeline cuts no trials. Give one with the step \"epoch\".");
    }
    runs.add(runner.run(data, runs.size(), count, context));
    whole = Run.of(runs);
    rounds = new IcaRound.OfAllTrials(context.attachments(IcaRound.class));
  }

  Run whole() {
    return whole;
  }

  /** The result for some trials, by number. */
  Run of(Set<Integer> numbers, Context context) {
    boolean isStart = Collections.max(numbers) == numbers.size();
    Stage start = stages.get(0);
    for (Stage stage : stages) {
      if (stage.fewestTrials() > 0
          && (!isStart
              || stage.input().trialLog().accepted().stream().filter(numbers::contains).count()
                  < stage.fewestTrials())) {
        break;
      }
      start = stage;
    }
    Map<Integer, String> others = new TreeMap<>();
    start.trials().trialLog().accepted().stream()
        .filter(number -> !numbers.contains(number))
        .forEach(number -> others.put(number, "is not in this candidate"));
    if (others.size() == start.trials().size()) {
      throw new InputException("None of these trials is usable.");
    }
    context.attach(whole.review().withComponents(List.of()).withPeaks(List.of()));
    context.attach(rounds);
    return runner.run(start.trials().reject(others), start.next(), runner.steps().size(), context);
  }

  /** Whether a trial is the same in every candidate's average. */
  boolean sharesTrials() {
    return ((Evoked) whole.result())
        .trials()
        .filter(trials -> trials == stages.get(stages.size() - 1).trials())
        .isPresent();
  }
}
