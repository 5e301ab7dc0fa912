package org.pulsebench.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.action.Action;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.report.screen.Exhibit;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Sheet;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.form.Icons;

/** One table of a job's exhibit. In plugin.xml the class is followed by ":JOB/SHEET". */
public final class SheetView extends DeskView {
  @Override
  protected void build(Composite parent, Desk desk) {
    String job = arguments().get(0);
    Supplier<Optional<Sheet>> sheet =
        () ->
            desk.results
                .exhibit(job)
                .map(Exhibit::sheets)
                .filter(sheets -> sheets.containsKey(arguments().get(1)))
                .map(sheets -> sheets.get(arguments().get(1)));
    Vacancy vacancy = new Vacancy(parent, desk, job);
    SheetControl control = new SheetControl(parent);
    vacancy.standInFor(control.table, () -> sheet.get().isEmpty());
    Action export =
        Icons.action(
            "Export table…",
            "export",
            () ->
                sheet.get().ifPresent(own -> Export.table(parent.getShell(), own, getPartName())));
    toolBar().add(export);
    Value.watch(
        parent,
        sheet,
        shown -> {
          control.show(shown.orElse(new Sheet(List.of(), List.of())));
          control.select(desk.results.focus(job).get().channel());
          export.setEnabled(shown.isPresent());
        });
    Value.watch(
        parent,
        () ->
            setContentDescription(desk.results.isOutdated(job) ? " ⚠ " + PanelView.OUTDATED : ""));
    Value<Focus> focus = desk.results.focus(job);
    Value.watch(parent, () -> focus.get().channel(), control::select);
    control.table.addListener(
        SWT.Selection,
        event ->
            control
                .selected()
                .filter(
                    name ->
                        desk.results
                            .exhibit(job)
                            .flatMap(Exhibit::response)
                            .filter(data -> data.montage().names().contains(name))
                            .isPresent())
                .ifPresent(name -> focus.set(focus.get().on(name))));
  }
}
