package org.pulsebench.ui.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.IContributionItem;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.swt.SWT;
import org.eclipse.ui.actions.CompoundContributionItem;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.MovablePeaks;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * Moves a peak of the trace that a plot marks: by dragging its dot, or from the menu to the cursor.
 */
final class PeakMoves {

  private final FigureControl control;
  private final WorkbenchModel model;
  private final String job;
  private Optional<String> held = Optional.empty();
  private int heldAt;

  PeakMoves(FigureControl control, WorkbenchModel model, String job) {
    this.control = control;
    this.model = model;
    this.job = job;
    control.addListener(
        SWT.MouseDown,
        event -> {
          heldAt = event.x;
          held =
              control
                  .picture()
                  .filter(picture -> event.button == 1 && (event.stateMask & SWT.SHIFT) == 0)
                  .flatMap(picture -> picture.dotAt(event.x, event.y))
                  .filter(
                      name -> peaks().filter(own -> own.windows().containsKey(name)).isPresent());
        });
    control.addListener(
        SWT.MouseUp,
        event -> {
          held.filter(name -> Math.abs(event.x - heldAt) > 2)
              .ifPresent(name -> move(name, OptionalDouble.of(focus().timeMs())));
          held = Optional.empty();
        });
  }

  private Focus focus() {
    return model.results.focus(job).get();
  }

  private Optional<MovablePeaks> peaks() {
    return model
        .results
        .viewModel(job)
        .flatMap(own -> own.details(MovablePeaks.class).stream().findFirst());
  }

  private String channel() {
    return control.picture().stream()
            .flatMap(picture -> picture.targets().stream())
            .anyMatch(line -> line.name().equals(MovablePeaks.GMFA))
        ? MovablePeaks.GMFA
        : focus().channel();
  }

  void addTo(MenuManager menu) {
    menu.add(
        new CompoundContributionItem() {
          @Override
          @NonNullByDefault({})
          protected IContributionItem[] getContributionItems() {
            return peaks().stream()
                .filter(
                    own ->
                        control
                            .picture()
                            .filter(picture -> !picture.regions().isEmpty())
                            .isPresent())
                .map(PeakMoves.this::items)
                .toArray(IContributionItem[]::new);
          }
        });
  }

  private MenuManager items(MovablePeaks peaks) {
    MenuManager menu =
        new MenuManager(
            UiText.label("Move a peak of " + Words.printable(channel()) + " to the cursor"));
    peaks
        .windows()
        .keySet()
        .forEach(
            name ->
                menu.add(
                    Icons.action(name, "", () -> move(name, OptionalDouble.of(focus().timeMs())))));
    menu.add(new Separator());
    model.reviews.of(peaks.recording()).peaks().stream()
        .filter(
            moved ->
                moved.channel().equalsIgnoreCase(channel())
                    && moved.condition().equals(peaks.condition()))
        .forEach(
            moved ->
                menu.add(
                    Icons.action(
                        UiText.label("Find " + moved.peak() + " automatically"),
                        "",
                        () -> move(moved.peak(), OptionalDouble.empty()))));
    return menu;
  }

  private void move(String name, OptionalDouble latencyMs) {
    peaks()
        .ifPresent(
            peaks ->
                model.reviews.change(
                    peaks.recording(),
                    review -> {
                      List<Review.Peak> moves = new ArrayList<>(review.peaks());
                      moves.removeIf(
                          other ->
                              other.channel().equalsIgnoreCase(channel())
                                  && other.peak().equalsIgnoreCase(name)
                                  && other.condition().equals(peaks.condition()));
                      latencyMs.ifPresent(
                          ms ->
                              moves.add(
                                  new Review.Peak(
                                      channel(),
                                      name,
                                      Math.round(10 * ms) / 10.0,
                                      peaks.condition())));
                      return review.withPeaks(moves);
                    }));
  }
}
