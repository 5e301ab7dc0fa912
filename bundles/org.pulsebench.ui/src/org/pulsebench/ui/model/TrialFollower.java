package org.pulsebench.ui.model;

import java.util.List;
import java.util.Optional;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.screen.RejectableTrials;

/**
 * Shows at once the average without the trials that the user rejects. It stays marked as out of
 * date until a run has fitted the rest anew.
 */
final class TrialFollower {
  private static final String SLOT = "trials";

  private TrialFollower() {}

  private record Wanted(Results.Result result, RejectableTrials trials, Review review) {}

  static void follow(Widget window, WorkbenchModel model) {
    ObservableValue.watch(
        window,
        () -> wanted(model),
        wanted -> {
          model.jobs.cancel(SLOT);
          wanted.ifPresent(one -> show(one, model));
        });
  }

  private static Optional<Wanted> wanted(WorkbenchModel model) {
    for (Results.Result result : model.results.shown.get()) {
      for (RejectableTrials trials :
          result.viewModels().stream()
              .flatMap(own -> own.details(RejectableTrials.class).stream())
              .toList()) {
        Review now = model.reviews.of(trials.recording());
        if (result.request().reviews().containsKey(trials.recording())
            && !now.trials().equals(trials.shown())) {
          return Optional.of(new Wanted(result, trials, now));
        }
      }
    }
    return Optional.empty();
  }

  private static void show(Wanted wanted, WorkbenchModel model) {
    Results.Result old = wanted.result();
    String name = model.command(old.request().command()).declaration().name();
    model.jobs.start(
        SLOT,
        "Averaging",
        0,
        context -> wanted.trials().preview().apply(wanted.review(), context),
        viewModel ->
            model.results.shown.set(
                model.results.shown.get().stream()
                    .map(
                        result ->
                            result != old
                                ? result
                                : new Results.Result(
                                    old.request(),
                                    name + ": " + viewModel.title(),
                                    List.of(viewModel),
                                    old.output(),
                                    old.findings()))
                    .toList()),
        // The views still say that they are out of date, and a run names the cause.
        message -> {});
  }
}
