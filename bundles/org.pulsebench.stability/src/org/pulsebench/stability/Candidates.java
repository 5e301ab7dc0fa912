package org.pulsebench.stability;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.IcaRound;

/**
 * Runs a pipeline on all trials, and then afresh on subsets. As in a live recording, each run goes
 * on from the last as far as the steps' declarations allow.
 */
final class Candidates implements AutoCloseable {
  private final PipelineRunner runner;
  private final Carryover carryover = new Carryover();
  private final int afterCut;
  private final Run head;
  private final Epochs cut;
  private final Run whole;
  private final IcaRound.OfAllTrials rounds;

  Candidates(Recording recording, PipelineRunner runner, Context context) {
    this.runner = runner;
    afterCut = runner.indexOfCut().orElse(-1) + 1;
    head = runner.run(recording, 0, afterCut, context);
    if (!(head.result() instanceof Epochs trials)) {
      throw new InputException("The pipeline cuts no trials. Give one with the step \"epoch\".");
    }
    cut = trials;
    whole = Run.of(List.of(head, rest(cut, context)));
    rounds = new IcaRound.OfAllTrials(context.attachments(IcaRound.class));
  }

  private Run rest(Epochs trials, Context context) {
    try {
      return runner.run(trials, afterCut, runner.steps().size(), context.withCarryover(carryover));
    } catch (RuntimeException e) {
      carryover.clear();
      throw e;
    } finally {
      carryover.tidy();
    }
  }

  Run whole() {
    return whole;
  }

  /** The result for some trials, by number. */
  Run of(Set<Integer> numbers, Context context) {
    Map<Integer, String> others = new TreeMap<>();
    cut.trialLog().accepted().stream()
        .filter(number -> !numbers.contains(number))
        .forEach(number -> others.put(number, "is not in this candidate"));
    if (others.size() == cut.size()) {
      throw new InputException("None of these trials is usable.");
    }
    context.attach(whole.review().withComponents(List.of()).withPeaks(List.of()));
    context.attach(rounds);
    return Run.joined(List.of(head, rest(cut.reject(others), context)));
  }

  @Override
  public void close() {
    carryover.clear();
  }
}
