package org.pulsebench.ui.view;

import java.util.List;
import java.util.Map;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.ui.form.FormDialog;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.form.SettingsForm;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * A command's form with its button. In plugin.xml the class is followed by ":COMMAND", and by
 * "/OPTION" for each that it leaves out.
 */
public class JobView extends WorkbenchView {
  private Map<String, Object> typedHere = Map.of();

  /** Runs a command as things stand, or asks first if something is missing. */
  public static void run(Shell shell, WorkbenchModel model, String command) {
    Map<String, Object> options = model.requests.options(command);
    try {
      if (model.requests.writesFolder(command)) {
        options.put(Request.OUT, ".");
      }
      model.command(command).configure(options);
    } catch (InputException incomplete) {
      FormDialog.run(shell, model, command);
      return;
    }
    if (model
        .requests
        .recordingField(command)
        .filter(field -> !options.containsKey(field.name()))
        .isPresent()) {
      FormDialog.run(shell, model, command);
    } else {
      model.runner.run(
          command, model.runner.freshFolder(command), () -> JobPerspective.announce(command));
    }
  }

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    String id = arguments().get(0);
    Scroller scroller = new Scroller(parent);
    if (!model.has(id)) {
      scroller.fill(column -> Scroller.paragraph(column, "The job " + id + " is not installed."));
      return;
    }
    Runnable fill = () -> scroller.fill(column -> fill(column, model, id));
    Object atFirst = model.plugins.get();
    ObservableValue.watch(
        parent,
        model.plugins::get,
        plugins -> {
          if (plugins != atFirst) {
            fill.run();
          }
        });
    ObservableValue.watch(
        parent,
        () -> model.requests.options(id),
        options -> {
          // Building the form anew would take the caret away from someone who is typing.
          if (options.isEmpty() || !options.equals(typedHere)) {
            typedHere = Map.of();
            fill.run();
          }
        });
  }

  /** Fills the form anew. */
  protected void fill(Composite column, WorkbenchModel model, String id) {
    Button button = new Button(column, SWT.PUSH);
    GridDataFactory.fillDefaults().applyTo(button);
    ObservableValue.watch(
        button,
        () -> !model.jobs.running.get().isEmpty() && model.jobs.isRunning(id),
        running -> {
          button.setText(
              UiText.label((running ? "Stop " : "Run ") + model.command(id).declaration().name()));
          button.setImage(Icons.image(running ? "stop" : "run"));
        });
    button.addListener(
        SWT.Selection,
        event -> {
          if (model.jobs.isRunning(id)) {
            model.jobs.stop(id);
          } else {
            run(column.getShell(), model, id);
          }
        });
    Map<String, Object> options = model.requests.options(id);
    options.put(Request.OUT, ".");
    List<String> devices =
        model.requests.fields(id).stream()
            .filter(field -> field.spec().choosesFrom().equals(ExtensionPoint.DEVICES.id()))
            .map(SettingField::name)
            .toList();
    new SettingsForm(
        column,
        id,
        model.command(id).settings(),
        options,
        FormDialog.asked(model, id)
            .and(field -> !field.name().equals(Request.OUT) && !arguments().contains(field.name())),
        (name, value) -> {
          model.requests.set(id, name, value);
          typedHere = devices.contains(name) ? Map.of() : model.requests.options(id);
        });
    model.catalog.all(ExtensionPoint.DEVICES).stream()
        .filter(device -> devices.stream().anyMatch(name -> device.id().equals(options.get(name))))
        .forEach(device -> Scroller.pluginForm(column, device, model.devices(), () -> {}));
  }
}
