package org.pulsebench.ui.form;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.Dialog;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.JobPerspective;

/** Asks for a settings record. Its button works once the values are valid. */
public final class FormDialog extends Dialog {
  private static final int WIDTH = 600;

  private final String title;
  private final String verb;
  private final String description;
  private final SettingsType<?> type;
  private final Predicate<SettingField> shown;
  private final Map<String, Object> values;

  private FormDialog(
      Shell parent,
      String title,
      String verb,
      String description,
      SettingsType<?> type,
      Map<String, Object> given,
      Predicate<SettingField> shown) {
    super(parent);
    this.title = title;
    this.verb = verb;
    this.description = description;
    this.type = type;
    this.shown = shown;
    values = new LinkedHashMap<>(given);
  }

  /** The record, unless the user cancels. */
  public static <S extends Record> Optional<S> ask(
      Shell parent, String title, String verb, Class<S> record, Map<String, Object> given) {
    SettingsType<S> type = new SettingsType<>(record);
    FormDialog dialog = new FormDialog(parent, title, verb, "", type, given, field -> true);
    return dialog.open() == OK ? Optional.of(type.create(title, dialog.values)) : Optional.empty();
  }

  /** Asks for a command's options, and runs it. */
  public static void run(Shell parent, WorkbenchModel model, String id) {
    Extension<Command<?>> command = model.command(id);
    Map<String, Object> given = model.requests.options(id);
    boolean writesFolder = model.requests.writesFolder(id);
    if (writesFolder) {
      given.put(Request.OUT, model.runner.freshFolder(id).toString());
    }
    boolean edited = model.requests.defaultPipeline(id).isPresent();
    FormDialog dialog =
        new FormDialog(
            parent,
            command.declaration().name(),
            "Run",
            command.declaration().description()
                + (edited ? " It runs the pipeline in the editor." : ""),
            command.settings(),
            given,
            asked(model, id));
    if (dialog.open() == OK) {
      Object out = writesFolder ? dialog.values.remove(Request.OUT) : "";
      model.requests.setAll(id, dialog.values);
      JobPerspective.showing(id).ifPresent(JobPerspective::present);
      model.runner.run(
          id,
          writesFolder && !String.valueOf(out).isBlank()
              ? Path.of(String.valueOf(out).strip())
              : model.runner.freshFolder(id),
          () -> JobPerspective.announce(id));
    }
  }

  /**
   * The options of a command that a form asks for: all but those that the pipeline editor covers.
   */
  public static Predicate<SettingField> asked(WorkbenchModel model, String command) {
    return field ->
        model.requests.defaultPipeline(command).isEmpty()
            || !List.of(Request.PIPELINE, Request.SET).contains(field.name());
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  @NonNullByDefault({})
  protected Control createDialogArea(Composite parent) {
    getShell().setText(title);
    Composite area = (Composite) super.createDialogArea(parent);
    if (!description.isEmpty()) {
      GridDataFactory.fillDefaults()
          .grab(true, false)
          .hint(WIDTH, SWT.DEFAULT)
          .applyTo(Scroller.paragraph(area, description));
    }
    SettingsForm form =
        new SettingsForm(
            area,
            title,
            type,
            values,
            shown,
            (name, value) -> {
              values.put(name, value);
              enable();
            });
    // With room for three lines of help.
    GridDataFactory.fillDefaults()
        .grab(true, true)
        .hint(WIDTH, form.computeSize(WIDTH, SWT.DEFAULT).y + convertHeightInCharsToPixels(3))
        .applyTo(form);
    form.setFocus();
    return area;
  }

  @Override
  @NonNullByDefault({})
  protected void createButtonsForButtonBar(Composite parent) {
    createButton(parent, IDialogConstants.OK_ID, verb, true);
    createButton(parent, IDialogConstants.CANCEL_ID, "Cancel", false);
    enable();
  }

  private void enable() {
    try {
      type.create(title, values);
      getButton(IDialogConstants.OK_ID).setEnabled(true);
    } catch (InputException shownInTheForm) {
      getButton(IDialogConstants.OK_ID).setEnabled(false);
    }
  }
}
