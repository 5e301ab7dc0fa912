package org.pulsebench.tep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;
import org.pulsebench.report.screen.RejectableTrials;
import org.pulsebench.report.screen.ViewModel;

/**
 * Averages a result's cleaned trials again without those that a person has rejected since, and fits
 * nothing before the average anew.
 */
final class TrialPreview {
  private final TepOutcome outcome;
  private final PipelineRunner runner;
  private final Run head;
  private final Epochs trials;
  private final TrialMarks marks;

  /**
   * Takes the run up to the average, the trials that were averaged, and the marks that it obeyed.
   */
  TrialPreview(
      TepOutcome outcome, PipelineRunner runner, Run head, Epochs trials, TrialMarks marks) {
    this.outcome = outcome;
    this.runner = runner;
    this.head = head;
    this.trials = trials;
    this.marks = marks;
  }

  /** For the result's own view model. */
  RejectableTrials detail() {
    return new RejectableTrials(outcome.file, marks, this::viewModel);
  }

  private ViewModel viewModel(Review review, Context context) {
    Map<Integer, String> reasons = new TreeMap<>();
    review
        .trials()
        .among(trials.trialLog(), outcome.tep.recordedHz())
        .rejected()
        .forEach(number -> reasons.put(number, Review.REASON));
    reasons.keySet().retainAll(trials.trialLog().accepted());
    List<Object> details = new ArrayList<>(outcome.details);
    details.replaceAll(
        one ->
            one instanceof RejectableTrials
                ? new RejectableTrials(outcome.file, review.trials(), this::viewModel)
                : one);
    if (reasons.isEmpty()) {
      return TepViewModel.of(
          outcome.file,
          TepViewModel.withMoves(outcome.tep, review.peaks()),
          outcome.reliability,
          details);
    }
    head.attachments(Object.class).forEach(context::attach);
    context.attach(head.review().withPeaks(review.peaks()));
    Run tail =
        runner.run(
            trials.reject(reasons),
            runner.indexOfAverage().orElse(0),
            runner.steps().size(),
            context);
    Tep tep = new Tep(outcome.tep.source(), Run.of(List.of(head, tail)), outcome.tep.recordedHz());
    return TepViewModel.of(outcome.file, tep, Optional.empty(), details);
  }
}
