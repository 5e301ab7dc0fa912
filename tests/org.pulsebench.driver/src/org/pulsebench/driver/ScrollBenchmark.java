package org.pulsebench.driver;

import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Listener;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.figure.Picture;

/** Times the browser from a key press to the end of the paint that shows its result. */
final class ScrollBenchmark {
  private static final int PRESSES = 120;
  private static final int WARM_UP = 20;

  private ScrollBenchmark() {}

  static String run(Display display, Composite scope) {
    FigureControl control =
        display.syncCall(
            () -> Widgets.visible(scope, FigureControl.class).findFirst().orElseThrow());
    StringBuilder report =
        new StringBuilder(
            display.syncCall(() -> control.getSize().x + " x " + control.getSize().y + " pixels"));
    for (int key : new int[] {SWT.ARROW_RIGHT, SWT.PAGE_DOWN}) {
      double[] ms =
          IntStream.range(0, PRESSES)
              .mapToDouble(k -> press(display, control, k % 30 == 29 ? SWT.HOME : key))
              .skip(WARM_UP)
              .sorted()
              .toArray();
      report.append(
          String.format(
              Locale.ROOT,
              "%n%s: median %.0f ms, 95th percentile %.0f ms",
              key == SWT.PAGE_DOWN ? "a whole screen" : "a tenth of a screen",
              ms[ms.length / 2],
              ms[ms.length * 95 / 100]));
    }
    return report.toString();
  }

  private static double press(Display display, FigureControl control, int key) {
    CompletableFuture<Long> painted = new CompletableFuture<>();
    long start = System.nanoTime();
    Optional<Picture> before = display.syncCall(control::picture);
    Listener listener =
        event -> {
          if (!control.picture().equals(before)) {
            display.asyncExec(() -> painted.complete(System.nanoTime()));
          }
        };
    display.syncExec(
        () -> {
          control.addListener(SWT.Paint, listener);
          Event event = new Event();
          event.keyCode = key;
          control.notifyListeners(SWT.KeyDown, event);
        });
    double ms = (painted.orTimeout(10, TimeUnit.SECONDS).join() - start) / 1e6;
    display.syncExec(() -> control.removeListener(SWT.Paint, listener));
    return ms;
  }
}
