package org.pulsebench.ui.model;

import java.util.ArrayList;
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

  /**
   * Of the results that have agreed with the present review. One that is opened with an earlier
   * review stays as it was.
   */
  private final List<Request> followed = new ArrayList<>();

  private TrialFollower() {}

  private record Wanted(Results.Result result, RejectableTrials trials, Review review) {}

  static void follow(Widget window, WorkbenchModel model) {
    TrialFollower follower = new TrialFollower();
    ObservableValue.watch(
        window,
        () -> follower.wanted(model),
        wanted -> {
          model.jobs.cancel(SLOT);
          wanted.ifPresent(one -> show(one, model));
        });
  }

  private Optional<Wanted> wanted(WorkbenchModel model) {
    List<Results.Result> shown = model.results.shown.get();
    followed.removeIf(request -> shown.stream().noneMatch(result -> result.request() == request));
    for (Results.Result result : shown) {
      for (RejectableTrials trials :
          result.viewModels().stream()
              .flatMap(own -> own.details(RejectableTrials.class).stream())
              .toList()) {
        Review now = model.reviews.of(trials.recording());
        boolean isFollowed = followed.stream().anyMatch(request -> request == result.request());
        if (isFollowed && !now.trials().equals(trials.shown())) {
          return Optional.of(new Wanted(result, trials, now));
        }
        if (!isFollowed && now.trials().equals(trials.shown())) {
          followed.add(result.request());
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
