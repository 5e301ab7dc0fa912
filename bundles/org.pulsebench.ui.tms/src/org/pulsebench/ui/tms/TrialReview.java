package org.pulsebench.ui.tms;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.eclipse.jface.action.MenuManager;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.Preview;
import org.pulsebench.ui.model.TrialVerdicts;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.WorkbenchView;

/** What the views of the trials share. */
final class TrialReview {
  private TrialReview() {}

  static Optional<Inspection.Trials> trials(WorkbenchModel model) {
    return model
        .results
        .viewModel(TepPerspective.JOB)
        .flatMap(own -> own.details(Inspection.Trials.class).stream().findFirst());
  }

  static Optional<TrialVerdicts> verdicts(WorkbenchModel model) {
    return trials(model)
        .map(
            trials ->
                TrialVerdicts.of(trials.recording(), trials.log(), trials.rateHz(), model.reviews));
  }

  static void toggle(WorkbenchModel model, int number) {
    verdicts(model).ifPresent(verdicts -> verdicts.toggle(number, model.reviews));
  }

  /** In the recording as it is, which also has the rejected trials. */
  static void showInTraces(WorkbenchModel model, int number, List<String> channels) {
    verdicts(model)
        .ifPresent(
            verdicts -> {
              model.preview.steps.set(0);
              model.preview.place.set(
                  new Preview.Place(OptionalDouble.of(verdicts.seconds(number)), channels));
              WorkbenchView.reveal(JobPerspective.BROWSER);
            });
  }

  static void addActions(
      MenuManager menu, WorkbenchModel model, Supplier<Optional<Integer>> selected) {
    menu.add(
        Icons.action(
            "Reject the trial, or put it back\tSpace",
            "",
            () -> selected.get().ifPresent(number -> toggle(model, number))));
    menu.add(
        Icons.action(
            "Show it in Traces\tDouble-click",
            "",
            () -> selected.get().ifPresent(number -> showInTraces(model, number, List.of()))));
  }
}
