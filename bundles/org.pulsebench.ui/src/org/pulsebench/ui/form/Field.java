package org.pulsebench.ui.form;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** The widgets for one setting: its label, what edits it, and its unit or a button that browses. */
final class Field {
  private static final int WIDTH = 90;

  private final SettingField setting;
  private final Consumer<Object> changed;
  final Control editor;

  Field(Composite parent, SettingField setting, Object value, Consumer<Object> changed) {
    this.setting = setting;
    this.changed = changed;
    Label label = new Label(parent, SWT.NONE);
    label.setText(UiText.label(setting.spec().label()));
    List<String> choices = choices();
    List<String> items = Requests.items(value);
    if (setting.type() == boolean.class) {
      editor = tick(parent, value);
    } else if (setting.spec().examples().length > 0) {
      editor =
          combo(parent, SWT.DROP_DOWN, List.of(setting.spec().examples()), String.join(",", items));
    } else if (choices.isEmpty()
        || setting.type() == List.class && setting.spec().choosesFrom().isEmpty()) {
      editor = text(parent, items);
    } else {
      editor =
          setting.type() == List.class
              ? ticks(parent, choices, items)
              : combo(parent, SWT.READ_ONLY, choices, String.join("", items));
    }
    boolean hasTrailer = setting.elementType() == Path.class || !setting.spec().unit().isEmpty();
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .span(hasTrailer ? 1 : 2, 1)
        .hint(WIDTH, isLines() ? 52 : SWT.DEFAULT)
        .applyTo(editor);
    if (setting.elementType() == Path.class && editor instanceof Text text) {
      Browse.addTo(text, setting);
    } else if (hasTrailer) {
      new Label(parent, SWT.NONE).setText(UiText.label(setting.spec().unit()));
    }
    // Keystrokes are undone together only within one visit to a field.
    Stream.of(SWT.FocusOut, SWT.DefaultSelection)
        .forEach(type -> editor.addListener(type, event -> WorkbenchModel.get().endTyping()));
    label.setToolTipText(UiText.label(help()));
    editor.setToolTipText(UiText.label(help()));
  }

  /** A choice is one edit, unlike a keystroke. */
  private void choose(Object value) {
    changed.accept(value);
    WorkbenchModel.get().endTyping();
  }

  String help() {
    return UiText.plain(setting.describe(), WorkbenchModel.get().catalog);
  }

  private List<String> choices() {
    return setting.spec().choosesFrom().isEmpty()
        ? setting.choices()
        : WorkbenchModel.get()
            .catalog
            .working(ExtensionPoint.of(setting.spec().choosesFrom()))
            .stream()
            .map(Extension::id)
            .toList();
  }

  /** Paths and assignments may hold commas, so each has a line. */
  private boolean isLines() {
    return setting.type() == Map.class
        || setting.type() == List.class && setting.elementType() == Path.class;
  }

  private Control tick(Composite parent, Object value) {
    Button box = new Button(parent, SWT.CHECK);
    box.setSelection(value.toString().matches("(?i)true|yes|on"));
    box.addListener(SWT.Selection, event -> choose("" + box.getSelection()));
    return box;
  }

  private Control text(Composite parent, List<String> items) {
    Text text =
        new Text(
            parent, SWT.BORDER | (isLines() ? SWT.MULTI | SWT.WRAP | SWT.V_SCROLL : SWT.SINGLE));
    text.setText(String.join(isLines() ? "\n" : ", ", items));
    text.setSelection(setting.elementType() == Path.class ? text.getCharCount() : 0);
    text.addListener(
        SWT.Modify,
        event -> changed.accept(isLines() ? text.getText().lines().toList() : text.getText()));
    text.addListener(
        SWT.Traverse,
        event ->
            event.doit |=
                event.detail == SWT.TRAVERSE_TAB_NEXT || event.detail == SWT.TRAVERSE_TAB_PREVIOUS);
    return text;
  }

  private Control combo(Composite parent, int style, List<String> choices, String value) {
    Combo combo = new Combo(parent, style);
    combo.setItems(
        Stream.of(
                setting.type() == Optional.class ? List.of("") : List.<String>of(),
                choices,
                value.isEmpty() ? List.<String>of() : List.of(value))
            .flatMap(List::stream)
            .distinct()
            .toArray(String[]::new));
    combo.setText(value);
    if (style == SWT.READ_ONLY) {
      combo.addListener(SWT.Selection, event -> choose(combo.getText()));
    } else {
      combo.addListener(SWT.Modify, event -> changed.accept(combo.getText()));
    }
    // Scrolling a form must not change what the pointer passes over.
    combo.addListener(SWT.MouseWheel, event -> event.doit = false);
    return combo;
  }

  /** An empty list means all, so the last tick stays. */
  private Control ticks(Composite parent, List<String> choices, List<String> items) {
    Composite group = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).spacing(8, 0).applyTo(group);
    Set<String> ticked = new HashSet<>(items.isEmpty() ? choices : items);
    for (String choice : choices) {
      Button box = new Button(group, SWT.CHECK);
      box.setText(choice);
      box.setSelection(ticked.contains(choice));
      box.addListener(
          SWT.Selection,
          event -> {
            if (!ticked.add(choice) && ticked.size() > 1) {
              ticked.remove(choice);
            }
            box.setSelection(ticked.contains(choice));
            choose(choices.stream().filter(ticked::contains).toList());
          });
    }
    return group;
  }
}
