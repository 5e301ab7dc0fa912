package org.pulsebench.ui.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.live.RecordCommand;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Note;
import org.pulsebench.ui.browser.Scope;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Request;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.view.DeskView;

/**
 * The last seconds of the recording. It reads the file, as the analysis does, so slow drawing costs
 * no sample.
 */
public final class ScopeView extends DeskView {
  private static final int FRAME_MS = 80;
  private static final String COMMAND = "record";

  private final Value<Double> seconds = new Value<>(5.0);
  private final Value<Double> rowUv = new Value<>(100.0);
  private final Value<Integer> firstRow = new Value<>(0);
  private final Value<Integer> rows = new Value<>(16);

  private Scope scope = new Scope();

  @Override
  protected void build(Composite parent, Desk desk) {
    addButtons();
    follow(new FigureControl(parent), desk);
  }

  private void addButtons() {
    toolBar()
        .add(
            Icons.action(
                "Show less time", "narrower", () -> seconds.set(Math.max(0.5, seconds.get() / 2))));
    toolBar()
        .add(
            Icons.action(
                "Show more time", "wider", () -> seconds.set(Math.min(20, seconds.get() * 2))));
    toolBar()
        .add(
            Icons.action(
                "Larger traces",
                "larger",
                () -> rowUv.set(Axis.roundUp(Math.max(0.1, 0.35 * rowUv.get())))));
    toolBar()
        .add(
            Icons.action(
                "Smaller traces",
                "smaller",
                () -> rowUv.set(Axis.roundUp(Math.min(1e5, 1.5 * rowUv.get())))));
    toolBar()
        .add(Icons.action("Fewer channels", "fewer", () -> rows.set(Math.max(1, rows.get() / 2))));
    toolBar()
        .add(
            Icons.action(
                "More channels (the wheel scrolls through them)",
                "more",
                () -> rows.set(Math.min(256, rows.get() * 2))));
  }

  private void follow(FigureControl control, Desk desk) {
    Supplier<Optional<Path>> file =
        () ->
            desk.results
                .of(COMMAND)
                .map(
                    result ->
                        Path.of(
                            "" + result.request().options().get(Request.OUT),
                            RecordCommand.RECORDING));

    Value.watch(control, file, other -> scope = new Scope());
    control.addListener(
        SWT.MouseVerticalWheel,
        event ->
            firstRow.set(
                Math.max(
                    0,
                    Math.min(
                        scope.channels() - rows.get(),
                        firstRow.get() - 2 * Integer.signum(event.count)))));
    Runnable show =
        () ->
            control.show(
                file.get()
                    .map(
                        path ->
                            scope.figure(
                                path,
                                desk.catalog,
                                seconds.get(),
                                firstRow.get(),
                                rows.get(),
                                rowUv.get()))
                    .orElse(
                        new Note(
                            "Choose a device, and press Run. The device “replay” needs no"
                                + " amplifier.")));
    Runnable tick =
        new Runnable() {
          @Override
          public void run() {
            if (!control.isDisposed()) {
              show.run();
              control.getDisplay().timerExec(desk.work.isRunning(COMMAND) ? FRAME_MS : -1, this);
            }
          }
        };
    Value.watch(
        control,
        () ->
            List.of(
                file.get(),
                desk.work.running.get(),
                seconds.get(),
                firstRow.get(),
                rows.get(),
                rowUv.get()),
        changed -> tick.run());
  }
}
