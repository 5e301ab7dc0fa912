package org.pulsebench.ui.form;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.InputException;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * A form for any settings record, with units, help and validation. It reports every keystroke,
 * valid or not.
 */
public final class SettingsForm extends Composite {
  private final String owner;
  private final SettingsType<?> type;
  private final Map<String, Object> values;
  private final Label message;
  private String help = "";
  private String problem = "";

  /**
   * Builds the form.
   *
   * @param owner the plug-in's id
   * @param given the values that differ from the defaults
   * @param shown which settings get a field
   */
  public SettingsForm(
      Composite parent,
      String owner,
      SettingsType<?> type,
      Map<String, Object> given,
      Predicate<SettingField> shown,
      BiConsumer<String, Object> changed) {
    super(parent, SWT.NONE);
    this.owner = owner;
    this.type = type;
    values = new LinkedHashMap<>(given);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(6, 3).applyTo(this);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(this);
    for (SettingField setting : type.fields()) {
      if (shown.test(setting)) {
        Field field =
            new Field(
                this,
                setting,
                values.getOrDefault(setting.name(), setting.spec().initial()),
                value -> {
                  values.put(setting.name(), value);
                  validate();
                  changed.accept(setting.name(), value);
                });
        field.editor.addListener(
            SWT.FocusIn,
            event -> {
              help = field.help();
              validate();
            });
      }
    }
    message = new Label(this, SWT.WRAP);
    GridDataFactory.fillDefaults()
        .span(3, 1)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(message);
    validate();
  }

  /** What is wrong with the values, in the form's own words; empty if nothing is. */
  public String problem() {
    return problem;
  }

  /** The values as they were typed. */
  public Map<String, Object> values() {
    return Map.copyOf(values);
  }

  private void validate() {
    try {
      type.create(owner, values);
      problem = "";
    } catch (InputException e) {
      problem = ("" + e.getMessage()).replaceFirst(Pattern.quote(owner + ": "), "");
      for (SettingField field : type.fields()) {
        problem =
            problem.replace(owner + "." + field.name() + " ", "“" + field.spec().label() + "” ");
      }
      problem = UiText.plain(problem, WorkbenchModel.get().catalog);
    }
    // A field that is still empty is no mistake yet, and its help is of more use.
    boolean blank =
        !problem.isEmpty()
            && (isUntouched()
                || type.fields().stream()
                    .anyMatch(
                        field ->
                            field.spec().required()
                                && Requests.items(values.getOrDefault(field.name(), ""))
                                    .isEmpty()));
    message.setForeground(
        FigureControl.color(problem.isEmpty() || blank ? Palette.MUTED : 0xb3400a));
    message.setText(
        UiText.label(
            problem.isEmpty() ? help : blank ? (help + " " + problem).strip() : "⚠ " + problem));
    message.requestLayout();
    Scroller.refit(this);
  }

  private boolean isUntouched() {
    return type.fields().stream()
        .allMatch(
            field ->
                Requests.items(values.getOrDefault(field.name(), field.spec().initial()))
                    .equals(Requests.items(field.spec().initial())));
  }
}
