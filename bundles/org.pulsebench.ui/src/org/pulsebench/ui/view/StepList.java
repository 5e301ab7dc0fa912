package org.pulsebench.ui.view;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.PipelineDocument;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * The steps of the edited pipeline, with the buttons that change them. Row 0 is the recording
 * itself.
 */
final class StepList {
  private final WorkbenchModel model;
  private final Table table;
  private final ToolBar bar;

  StepList(Composite parent, WorkbenchModel model) {
    this.model = model;
    Composite box = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(box);
    box.setBackground(box.getDisplay().getSystemColor(SWT.COLOR_LIST_BACKGROUND));
    names(box);
    bar = new ToolBar(box, SWT.FLAT);
    table = new Table(box, SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 60).applyTo(table);
    new TableColumn(table, SWT.NONE);
    new TableColumn(table, SWT.NONE);
    button(
        "add",
        "Add a step after this one",
        () -> true,
        () -> choose(step -> change(row() + 1, stages -> stages.add(row(), step))));
    button(
        "swap",
        "Swap this step for another",
        () -> row() > 0,
        () -> choose(step -> change(row(), stages -> stages.set(row() - 1, step))));
    button(
        "remove",
        "Remove this step",
        () -> row() > 0 && count() > 1,
        () -> change(Math.min(row(), count() - 1), stages -> stages.remove(row() - 1)));
    button(
        "up",
        "Move up",
        () -> row() > 1,
        () -> change(row() - 1, stages -> Collections.swap(stages, row() - 1, row() - 2)));
    button(
        "down",
        "Move down",
        () -> row() > 0 && row() < count(),
        () -> change(row() + 1, stages -> Collections.swap(stages, row() - 1, row())));
    new ToolItem(bar, SWT.SEPARATOR);
    button("undo", "Undo", () -> model.document().canUndo(), () -> model.document().undo());
    button("redo", "Redo", () -> model.document().canRedo(), () -> model.document().redo());
    table.addListener(
        SWT.Selection, event -> model.preview.steps.set(Math.max(0, table.getSelectionIndex())));
    table.addListener(SWT.DefaultSelection, event -> WorkbenchView.reveal(JobPerspective.BROWSER));
    ObservableValue.watch(table, this::refresh);
  }

  private void names(Composite box) {
    Combo combo = new Combo(box, SWT.READ_ONLY);
    combo.setToolTipText("Start from an installed pipeline");
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(combo);
    List<String> installed =
        model.catalog.pipelines().stream().map(named -> named.declaration().id()).toList();
    ObservableValue.watch(
        combo,
        () -> Words.printable(model.document().get().name()),
        name -> {
          combo.setItems(
              Stream.concat(installed.stream(), Stream.of(name)).distinct().toArray(String[]::new));
          combo.setText(name);
        });
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    combo.addListener(
        SWT.Selection,
        event -> {
          // GTK leaves the focus in a part of the list from which no key reaches the window.
          model.jobs.later(table::setFocus);
          if (installed.contains(combo.getText())) {
            model.openPipeline(combo.getText());
          }
        });
  }

  private int count() {
    return model.document().get().stages().size();
  }

  private int row() {
    return Math.min(model.preview.steps.get(), count());
  }

  private void change(int thenRow, Consumer<List<Pipeline.Stage>> edit) {
    model.document().editSteps(edit);
    model.preview.steps.set(thenRow);
  }

  private void button(String icon, String tip, BooleanSupplier enabled, Runnable action) {
    ToolItem item = new ToolItem(bar, SWT.PUSH);
    item.setImage(Icons.image(icon));
    item.setToolTipText(tip);
    item.addListener(SWT.Selection, event -> action.run());
    ObservableValue.watch(item, () -> item.setEnabled(enabled.getAsBoolean()));
  }

  private void choose(Consumer<Pipeline.Stage> chosen) {
    Stream.ofNullable(bar.getMenu()).forEach(Menu::dispose);
    Menu menu = new Menu(bar);
    bar.setMenu(menu);
    model.catalog.working(ExtensionPoint.STEPS).stream()
        .sorted(Comparator.comparing(step -> step.declaration().name()))
        .forEach(
            step -> {
              MenuItem item = new MenuItem(menu, SWT.PUSH);
              item.setText(UiText.label(step.declaration().name()));
              item.setToolTipText(UiText.label(step.declaration().description()));
              item.addListener(
                  SWT.Selection, event -> chosen.accept(new Pipeline.Stage(step.id(), Map.of())));
            });
    menu.setVisible(true);
  }

  private void refresh() {
    PipelineDocument document = model.document();
    List<Pipeline.Stage> stages = document.get().stages();
    table.setItemCount(stages.size() + 1);
    table.getItem(0).setText("As recorded");
    table.getItem(0).setImage(Icons.image("recording"));
    for (int k = 0; k < stages.size(); k++) {
      Pipeline.Stage stage = stages.get(k);
      TableItem item = table.getItem(k + 1);
      item.setText(
          new String[] {
            Words.printable(model.stepName(stage.step())), Words.printable(summary(stage))
          });
      item.setForeground(1, FigureControl.color(Palette.MUTED));
      item.setImage(Icons.image(document.problem(stage).isPresent() ? "warning" : "step"));
    }
    table.getColumn(0).pack();
    table.getColumn(1).setWidth(40);
    if (table.getSelectionIndex() != row()) {
      table.setSelection(row());
    }
  }

  /** The plug-in that a step chooses, and the settings that are not at their defaults. */
  private String summary(Pipeline.Stage stage) {
    List<String> parts = new ArrayList<>();
    model.catalog.working(ExtensionPoint.STEPS).stream()
        .filter(step -> step.id().equals(stage.step()))
        .flatMap(step -> step.settings().fields().stream())
        .forEach(
            field -> {
              String value =
                  String.join(
                      ", ",
                      Requests.items(
                          stage.settings().getOrDefault(field.name(), field.spec().initial())));
              if (!field.spec().choosesFrom().isEmpty()) {
                parts.add(value);
              } else if (!value.equals(field.spec().initial()) && !value.matches("|auto")) {
                parts.add(
                    (field.spec().label()
                            + " "
                            + (field.elementType() == Path.class
                                ? new File(value).getName()
                                : value)
                            + " "
                            + field.spec().unit())
                        .strip());
              }
            });
    return String.join(", ", parts);
  }
}
