package org.pulsebench.ui.tms;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.swt.widgets.Composite;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.ui.figure.Export;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.EmptyState;
import org.pulsebench.ui.view.TableControl;
import org.pulsebench.ui.view.WorkbenchView;

/** Every trial with its verdict, which a key changes. */
public final class TrialsView extends WorkbenchView {
  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    EmptyState emptyState = new EmptyState(parent, model, TepPerspective.JOB);
    TableControl control = new TableControl(parent);
    emptyState.replaceWhile(control.table, () -> TrialReview.trials(model).isEmpty());
    Supplier<ResultTable> table =
        () ->
            new ResultTable(
                List.of("Trial", "Time (s)", "Verdict"),
                TrialReview.verdicts(model).stream()
                    .flatMap(
                        verdicts ->
                            IntStream.rangeClosed(1, verdicts.log().found())
                                .mapToObj(
                                    number ->
                                        List.<Object>of(
                                            number,
                                            verdicts.seconds(number),
                                            verdicts.words(number))))
                    .toList());
    control.warnOf(
        row ->
            TrialReview.verdicts(model)
                .filter(
                    verdicts ->
                        (Integer) row.get(0) <= verdicts.log().found()
                            && verdicts.isRejected((Integer) row.get(0)))
                .isPresent());
    ObservableValue.watch(parent, table, control::update);
    Supplier<Optional<Integer>> selected = () -> control.selected().map(Integer::valueOf);
    control.onRow(
        number -> TrialReview.toggle(model, Integer.parseInt(number)),
        number -> TrialReview.showInTraces(model, Integer.parseInt(number), List.of()));
    MenuManager menu = new MenuManager();
    TrialReview.addActions(menu, model, selected);
    control.table.setMenu(menu.createContextMenu(control.table));
    toolBar()
        .add(
            Icons.action(
                "Reject the trial, or put it back (Space)",
                "swap",
                () -> selected.get().ifPresent(number -> TrialReview.toggle(model, number))));
    toolBar()
        .add(
            Icons.action(
                "Export table…",
                "export",
                () -> Export.table(parent.getShell(), table.get(), getPartName())));
  }
}
