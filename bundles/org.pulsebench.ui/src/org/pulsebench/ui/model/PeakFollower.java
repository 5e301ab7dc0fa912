package org.pulsebench.ui.model;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.screen.MovablePeaks;

/** Shows moved peaks at once, since nothing but measuring depends on them. */
final class PeakFollower {
  private PeakFollower() {}

  static void follow(Widget window, Results results, Reviews reviews) {
    ObservableValue.watch(
        window,
        () ->
            List.of(
                results.shown.get(),
                results.details(MovablePeaks.class).stream()
                    .map(peaks -> reviews.of(peaks.recording()))
                    .toList()),
        changed ->
            results.shown.set(
                results.shown.get().stream()
                    .map(result -> withPresentPeaks(result, reviews))
                    .toList()));
  }

  private static Results.Result withPresentPeaks(Results.Result result, Reviews reviews) {
    Request request = result.request();
    for (MovablePeaks peaks :
        result.viewModels().stream()
            .flatMap(own -> own.details(MovablePeaks.class).stream())
            .toList()) {
      Review then = request.reviews().get(peaks.recording());
      List<Review.Peak> moves = reviews.of(peaks.recording()).peaks();
      if (then != null && !then.peaks().equals(moves)) {
        Map<Path, Review> now = new HashMap<>(request.reviews());
        now.put(peaks.recording(), then.withPeaks(moves));
        return new Results.Result(
            new Request(request.command(), request.options(), request.pipeline(), now),
            result.title(),
            List.of(peaks.withMoves().apply(moves)),
            List.of("The peaks are shown as the review has them now. Run stores them in a result."),
            result.findings());
      }
    }
    return result;
  }
}
