package org.pulsebench.ui.live;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.action.ActionContributionItem;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Note;
import org.pulsebench.ui.browser.Scope;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.WorkbenchView;

/**
 * The last seconds of the recording. It reads the file, as the analysis does, so slow drawing costs
 * no sample.
 */
public final class ScopeView extends WorkbenchView {
  private static final int FRAME_MS = 80;

  private final ObservableValue<Double> seconds = new ObservableValue<>(5.0);
  private final ObservableValue<Double> rowUv = new ObservableValue<>(100.0);
  private final ObservableValue<Integer> firstRow = new ObservableValue<>(0);
  private final ObservableValue<Integer> rows = new ObservableValue<>(12);

  private Scope scope = new Scope();

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    ActionContributionItem restart =
        new ActionContributionItem(
            Icons.action("Restart the average (F9)", "restart", () -> RestartAverage.run(model)));
    restart.setMode(ActionContributionItem.MODE_FORCE_TEXT);
    toolBar().add(restart);
    ObservableValue.watch(
        parent,
        () ->
            restart
                .getAction()
                .setEnabled(
                    !model.jobs.running.get().isEmpty()
                        && model.jobs.isRunning(RestartAverage.COMMAND)));
    addButtons();
    follow(new FigureControl(parent), model);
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

  private void follow(FigureControl control, WorkbenchModel model) {
    Supplier<Optional<Path>> file = () -> RestartAverage.file(model);

    ObservableValue.watch(control, file, other -> scope = new Scope());
    control.addListener(
        SWT.MouseVerticalWheel,
        event ->
            firstRow.set(
                Math.max(
                    0,
                    Math.min(
                        scope.montage().size() - rows.get(),
                        firstRow.get() - 2 * Integer.signum(event.count)))));
    control.addListener(
        SWT.MouseDown,
        event ->
            control
                .picture()
                .flatMap(picture -> picture.nameAt(event.x, event.y))
                .filter(name -> event.button == 1 && scope.montage().names().contains(name))
                .ifPresent(
                    name ->
                        file.get()
                            .ifPresent(
                                path -> model.reviews.toggleChannel(path, scope.montage(), name))));
    Runnable show =
        () ->
            control.show(
                file.get()
                    .map(
                        path ->
                            scope.figure(
                                path,
                                model.catalog,
                                seconds.get(),
                                firstRow.get(),
                                rows.get(),
                                rowUv.get(),
                                model.reviews.of(path)))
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
              control
                  .getDisplay()
                  .timerExec(model.jobs.isRunning(RestartAverage.COMMAND) ? FRAME_MS : -1, this);
            }
          }
        };
    ObservableValue.watch(
        control,
        () ->
            List.of(
                file.get().map(model.reviews::of),
                file.get(),
                model.jobs.running.get(),
                seconds.get(),
                firstRow.get(),
                rows.get(),
                rowUv.get()),
        changed -> tick.run());
  }
}
