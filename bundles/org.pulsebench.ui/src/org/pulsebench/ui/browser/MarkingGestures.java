package org.pulsebench.ui.browser;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.WorkbenchModel;

/** Turns clicks and drags in the traces into decisions of the review. */
final class MarkingGestures {
  /** Less than this is a click that slipped. */
  private static final int SHORTEST_DRAG = 6;

  private final FigureControl control;
  private final WorkbenchModel model;
  private final Supplier<Optional<TraceStack>> shown;
  private int dragFrom = -1;
  private int dragTo;

  MarkingGestures(
      FigureControl control, WorkbenchModel model, Supplier<Optional<TraceStack>> shown) {
    this.control = control;
    this.model = model;
    this.shown = shown;
    control.addListener(
        SWT.MouseDown,
        event ->
            shown
                .get()
                .filter(stack -> event.button == 1)
                .ifPresent(
                    stack -> model.file().ifPresent(file -> press(event.x, event.y, stack, file))));
    control.addListener(
        SWT.MouseMove,
        event -> {
          if (dragFrom >= 0) {
            dragTo = event.x;
            control.redraw();
          }
        });
    control.addListener(SWT.MouseUp, event -> release());
    control.addListener(
        SWT.Paint,
        event -> {
          if (isDragging()) {
            event.gc.setAlpha(60);
            event.gc.setBackground(FigureControl.color(Palette.VERMILION));
            event.gc.fillRectangle(
                Math.min(dragFrom, dragTo),
                (int) TraceStack.TOP,
                Math.abs(dragTo - dragFrom),
                control.getSize().y - (int) (TraceStack.TOP + TraceStack.BOTTOM));
          }
        });
  }

  private boolean isDragging() {
    return dragFrom >= 0 && Math.abs(dragTo - dragFrom) >= SHORTEST_DRAG;
  }

  private void press(int x, int y, TraceStack stack, Path file) {
    Optional<String> name = control.picture().flatMap(picture -> picture.nameAt(x, y));
    if (name.isEmpty()) {
      // Trials that lie end to end have no time in the recording.
      dragFrom =
          x >= TraceStack.LEFT && y > TraceStack.TOP && !stack.strip().samples().files().isEmpty()
              ? x
              : -1;
      dragTo = x;
    } else if (x < TraceStack.LEFT) {
      model.reviews.toggleChannel(file, stack.strip().samples().montage(), name.get());
    } else if (y < TraceStack.TOP) {
      stack
          .marks()
          .trials()
          .ifPresent(
              trials ->
                  trials.toggle(
                      Integer.parseInt(name.get().substring(TraceStack.TRIAL.length())),
                      model.reviews));
    } else {
      model.reviews.change(
          file,
          review ->
              review.withBadSpans(
                  review.badSpans().stream()
                      .filter(span -> !name.get().equals(TraceStack.SPAN + span))
                      .toList()));
    }
  }

  private void release() {
    if (isDragging()) {
      shown
          .get()
          .map(
              stack ->
                  new Review.Span(
                      seconds(Math.min(dragFrom, dragTo), stack),
                      seconds(Math.max(dragFrom, dragTo), stack)))
          .filter(span -> span.toS() > span.fromS())
          .ifPresent(
              span ->
                  model
                      .file()
                      .ifPresent(
                          file ->
                              model.reviews.change(
                                  file,
                                  review ->
                                      review.withBadSpans(
                                          Stream.concat(review.badSpans().stream(), Stream.of(span))
                                              .toList()))));
    }
    dragFrom = -1;
    control.redraw();
  }

  private double seconds(int x, TraceStack stack) {
    double share =
        Math.max(
            0,
            Math.min(
                1,
                (x - TraceStack.LEFT)
                    / (control.getSize().x - TraceStack.LEFT - TraceStack.RIGHT)));
    return Math.round(
            1000
                * (stack.view().start() + share * stack.view().span())
                / stack.strip().samples().rateHz())
        / 1000.0;
  }
}
