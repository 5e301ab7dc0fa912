package org.pulsebench.ui.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableItem;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.PipelineDocument;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * The plug-ins that a command can run side by side, to tick and to set. In plugin.xml the class is
 * followed by ":COMMAND/OPTION".
 */
public class MethodsView extends WorkbenchView {
  private Optional<Pipeline> typedHere = Optional.empty();

  private record Form(String plugin, PipelineDocument document, Pipeline pipeline) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    String command = arguments().get(0);
    String option = arguments().get(1);
    SettingField field =
        model.requests.fields(command).stream()
            .filter(one -> one.name().equals(option))
            .findFirst()
            .orElseThrow();
    ExtensionPoint<?> point = ExtensionPoint.of(field.spec().choosesFrom());
    Supplier<List<String>> installed =
        () -> {
          model.plugins.get();
          return model.catalog.working(point).stream().map(Extension::id).toList();
        };
    List<String> ids = installed.get();
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    Table table = new Table(parent, SWT.CHECK | SWT.FULL_SELECTION);
    GridDataFactory.fillDefaults().applyTo(new Label(parent, SWT.SEPARATOR | SWT.HORIZONTAL));
    Scroller scroller = new Scroller(parent);
    GridDataFactory.fillDefaults().grab(true, true).hint(100, 100).applyTo(scroller);
    if (ids.isEmpty()) {
      return;
    }
    ObservableValue<String> selected = new ObservableValue<>(ids.get(0));

    table.addListener(
        SWT.Selection,
        event -> {
          TableItem item = (TableItem) event.item;
          if (event.detail != SWT.CHECK) {
            selected.set(item.getText());
            return;
          }
          // An empty list means all, so the last tick stays.
          item.setChecked(
              item.getChecked() || Stream.of(table.getItems()).noneMatch(TableItem::getChecked));
          model.requests.set(
              command,
              option,
              Stream.of(table.getItems())
                  .filter(TableItem::getChecked)
                  .map(TableItem::getText)
                  .toList());
        });
    ObservableValue.watch(
        table,
        () -> {
          List<String> ticked =
              Requests.items(model.requests.options(command).getOrDefault(option, ""));
          List<String> now = installed.get();
          table.setItemCount(now.size());
          for (int k = 0; k < now.size(); k++) {
            table.getItem(k).setText(now.get(k));
            table.getItem(k).setChecked(ticked.isEmpty() || ticked.contains(now.get(k)));
          }
          table.select(now.indexOf(selected.get()));
          GridDataFactory.fillDefaults()
              .grab(true, false)
              .hint(100, Math.min(8, now.size()) * table.getItemHeight() + 4)
              .applyTo(table);
          parent.layout();
        });
    showForm(scroller, point, selected, model);
  }

  private void showForm(
      Scroller scroller,
      ExtensionPoint<?> point,
      ObservableValue<String> selected,
      WorkbenchModel model) {
    List<String> shown = new ArrayList<>();
    ObservableValue.watch(
        scroller,
        () -> new Form(selected.get(), model.document(), model.document().get()),
        form -> {
          if (!shown.contains(form.plugin()) || !typedHere.equals(Optional.of(form.pipeline()))) {
            model.endTyping();
            shown.clear();
            shown.add(form.plugin());
            typedHere = Optional.empty();
            scroller.fill(
                column ->
                    Scroller.pluginForm(
                        column,
                        model.catalog.get(point, form.plugin()),
                        form.document(),
                        () -> typedHere = Optional.of(form.document().get())));
          }
        });
  }
}
