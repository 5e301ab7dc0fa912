package org.pulsebench.ui.view;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Preview;
import org.pulsebench.ui.model.Results;
import org.pulsebench.ui.model.WorkbenchModel;

/** Shows the channels, times or trials that a finding is about. */
final class FindingPointer {
  private FindingPointer() {}

  static boolean hasPlace(Finding finding) {
    return finding.times().isPresent()
        || !finding.channels().isEmpty()
        || !finding.trials().isEmpty();
  }

  /** In the response, if that holds them; trials and bad channels show only in the recording. */
  static void show(WorkbenchModel model, Results.Result result, Finding finding) {
    model.results.pointed.set(Optional.of(finding));
    Optional<ViewModel> own =
        result.viewModels().stream().filter(one -> one.response().isPresent()).findFirst();
    List<String> drawn =
        finding.channels().stream()
            .filter(
                name ->
                    own.flatMap(ViewModel::response)
                        .map(Evoked::montage)
                        .filter(
                            montage ->
                                montage.find(name).stream()
                                    .anyMatch(c -> montage.get(c).isGoodEeg()))
                        .isPresent())
            .toList();
    boolean isOfOpen = model.file().filter(result.request().reviews()::containsKey).isPresent();
    if (own.isPresent()
        && finding.trials().isEmpty()
        && (finding.times().isPresent() || !drawn.isEmpty() || !isOfOpen)) {
      ObservableValue<Focus> focus = model.results.focus(own.get().job());
      Focus next = drawn.isEmpty() ? focus.get() : focus.get().on(drawn.get(0));
      focus.set(
          finding
              .times()
              .map(span -> over(next, span, own.get().response().orElseThrow().times()))
              .orElse(next));
      JobPerspective.showing(own.get().job()).ifPresent(JobPerspective::showResponse);
    } else if (isOfOpen) {
      List<Inspection.Trials> trials =
          own.map(one -> one.details(Inspection.Trials.class)).orElse(List.of());
      Optional<Integer> number = finding.trials().stream().findFirst();
      model.preview.steps.set(0);
      model.preview.place.set(
          new Preview.Place(
              trials.stream()
                  .filter(all -> number.isPresent() && number.get() <= all.log().found())
                  .mapToDouble(all -> all.log().onset(number.get()) / all.rateHz())
                  .findFirst(),
              finding.channels()));
      WorkbenchView.reveal(JobPerspective.BROWSER);
    }
  }

  /** With the cursor in the span, and a zoom that holds it. */
  private static Focus over(Focus focus, Finding.Span span, TimeAxis times) {
    Focus.Zoom zoom = focus.zoom();
    return focus
        .at((span.fromMs() + span.toMs()) / 2)
        .with(
            span.fromMs() >= zoom.fromMs() && span.toMs() <= zoom.toMs()
                ? zoom
                : Focus.Zoom.within(
                    times,
                    Math.min(zoom.fromMs(), span.fromMs() - 10),
                    Math.max(zoom.toMs(), span.toMs() + 10)));
  }
}
