package org.pulsebench.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.pulsebench.report.Note;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * One panel of a job's view model. In plugin.xml the class is followed by ":JOB/PANEL", and by
 * "/OPTION" if the job makes the panel only when that option lists it.
 */
public final class PanelView extends WorkbenchView {

  private final ObservableValue<Panel.Pose> pose = new ObservableValue<>(Panel.Pose.START);

  private record Shown(Optional<Panel> panel, Focus focus, Panel.Pose pose) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    String job = arguments().get(0);
    Supplier<Optional<Panel>> panel =
        () ->
            model
                .results
                .viewModel(job)
                .map(ViewModel::panels)
                .filter(panels -> panels.containsKey(arguments().get(1)))
                .map(panels -> panels.get(arguments().get(1)));
    ObservableValue<Focus> focus = model.results.focus(job);
    EmptyState emptyState = new EmptyState(parent, model, job);
    if (arguments().size() > 2) {
      emptyState.offer(arguments().get(2), arguments().get(1));
    }
    Composite content = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(content);
    FigureControl control = new FigureControl(content);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(control);
    ObservableValue.watch(
        control,
        () ->
            control.setShaded(
                panel.get().filter(own -> own.kind() == Panel.Kind.SOLID).isPresent()));
    Composite choices = new Composite(content, SWT.NONE);
    emptyState.replaceWhile(content, () -> panel.get().isEmpty());
    ObservableValue.watch(
        control,
        () ->
            new Shown(
                panel.get(),
                panel.get().filter(own -> own.kind() == Panel.Kind.AT_CURSOR).isPresent()
                    ? focus.get()
                    : focus.get().at(Double.NaN),
                pose.get()),
        shown ->
            control.show(
                shown.panel().isEmpty()
                    ? new Note("")
                    : (canvas, width, height) -> {
                      Panel own = shown.panel().get();
                      Panel.Pose valid =
                          shown.pose().variant() < own.variants().size()
                              ? shown.pose()
                              : new Panel.Pose(
                                  0, shown.pose().azimuthDegrees(), shown.pose().polarDegrees());
                      own.figure().apply(shown.focus(), valid).paint(canvas, width, height);
                    }));
    ObservableValue.watch(control, () -> control.pointAt(focus.get()));
    ObservableValue.watch(
        control,
        () ->
            control.singleOut(
                model
                    .results
                    .pointed
                    .get()
                    .filter(
                        finding ->
                            model
                                .results
                                .of(job)
                                .filter(result -> result.findings().contains(finding))
                                .isPresent())));
    ObservableValue.watch(control, () -> control.setNotice(model.results.whyOutdated(job)));
    Action export =
        Icons.action("Export figure…", "export", () -> Export.figure(control, getPartName()));
    ObservableValue.watch(control, () -> export.setEnabled(panel.get().isPresent()));
    ObservableValue.watch(
        control,
        () -> panel.get().map(Panel::variants).orElse(List.of()),
        variants -> offer(variants, choices));
    toolBar().add(export);
    listen(control, panel, export, model);
  }

  private void listen(
      FigureControl control, Supplier<Optional<Panel>> panel, Action export, WorkbenchModel model) {
    String job = arguments().get(0);
    ObservableValue<Focus> focus = model.results.focus(job);
    control.addListener(SWT.MouseDown, event -> model.results.pointed.set(Optional.empty()));
    Gestures gestures = new Gestures(control, () -> model.results.viewModel(job), focus);
    gestures.turnWhile(
        () -> panel.get().filter(own -> own.kind() == Panel.Kind.SOLID).isPresent(), pose);
    MenuManager menu = gestures.menu();
    new PeakMoves(control, model, job).addTo(menu);
    menu.add(export);
    control.setMenu(menu.createContextMenu(control));
  }

  private void offer(List<String> variants, Composite row) {
    Stream.of(row.getChildren()).forEach(Control::dispose);
    GridLayoutFactory.fillDefaults().numColumns(variants.size()).spacing(14, 0).applyTo(row);
    GridDataFactory.swtDefaults()
        .align(SWT.CENTER, SWT.CENTER)
        .exclude(variants.isEmpty())
        .applyTo(row);
    row.setVisible(!variants.isEmpty());
    for (String name : variants) {
      int index = variants.indexOf(name);
      Button button = new Button(row, SWT.RADIO);
      button.setText(UiText.label(name));
      button.setSelection(
          index == (pose.get().variant() < variants.size() ? pose.get().variant() : 0));
      button.addListener(
          SWT.Selection,
          event -> {
            if (button.getSelection()) {
              pose.set(
                  new Panel.Pose(index, pose.get().azimuthDegrees(), pose.get().polarDegrees()));
            }
          });
    }
    row.getParent().layout(true, true);
  }
}
