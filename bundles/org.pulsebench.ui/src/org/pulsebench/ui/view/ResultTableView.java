package org.pulsebench.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;

/** One table of a job's view model. In plugin.xml the class is followed by ":JOB/TABLE". */
public class ResultTableView extends WorkbenchView {
  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    String job = arguments().get(0);
    Supplier<Optional<ResultTable>> table =
        () ->
            model
                .results
                .viewModel(job)
                .map(ViewModel::tables)
                .filter(tables -> tables.containsKey(arguments().get(1)))
                .map(tables -> tables.get(arguments().get(1)));
    EmptyState emptyState = new EmptyState(parent, model, job);
    TableControl control = new TableControl(parent);
    emptyState.replaceWhile(control.table, () -> table.get().isEmpty());
    Action export =
        Icons.action(
            "Export table…",
            "export",
            () ->
                table.get().ifPresent(own -> Export.table(parent.getShell(), own, getPartName())));
    toolBar().add(export);
    ObservableValue.watch(
        parent,
        table,
        shown -> {
          control.show(shown.orElse(new ResultTable(List.of(), List.of())));
          control.select(model.results.focus(job).get().channel());
          export.setEnabled(shown.isPresent());
        });
    ObservableValue.watch(
        parent,
        () ->
            setContentDescription(
                model.results.isOutdated(job) ? " ⚠ " + model.results.whyOutdated(job) : ""));
    connect(control, model);
    ObservableValue<Focus> focus = model.results.focus(job);
    ObservableValue.watch(parent, () -> focus.get().channel(), control::select);
    control.table.addListener(
        SWT.Selection,
        event ->
            control
                .selected()
                .filter(
                    name ->
                        model
                            .results
                            .viewModel(job)
                            .flatMap(ViewModel::response)
                            .filter(data -> data.montage().names().contains(name))
                            .isPresent())
                .ifPresent(name -> focus.set(focus.get().on(name))));
  }

  /** Lets a subclass act on the rows. */
  protected void connect(TableControl control, WorkbenchModel model) {}
}
