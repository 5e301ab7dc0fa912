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
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Request;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;
import org.pulsebench.ui.form.FormDialog;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.form.SettingsForm;

/**
 * A command's form with its button. In plugin.xml the class is followed by ":COMMAND", and by
 * "/OPTION" for each that it leaves out.
 */
public final class JobView extends DeskView {
  private Map<String, Object> typedHere = Map.of();

  /** Runs a command as things stand, or asks first if something is missing. */
  public static void run(Shell shell, Desk desk, String command) {
    Map<String, Object> options = desk.requests.options(command);
    try {
      if (desk.requests.writesFolder(command)) {
        options.put(Request.OUT, ".");
      }
      desk.command(command).configure(options);
    } catch (InputException incomplete) {
      FormDialog.run(shell, desk, command);
      return;
    }
    if (desk.requests
        .recordingField(command)
        .filter(field -> !options.containsKey(field.name()))
        .isPresent()) {
      FormDialog.run(shell, desk, command);
    } else {
      desk.results.run(command);
    }
  }

  @Override
  protected void build(Composite parent, Desk desk) {
    String id = arguments().get(0);
    Scroller scroller = new Scroller(parent);
    if (!desk.has(id)) {
      scroller.fill(column -> Scroller.paragraph(column, "The job " + id + " is not installed."));
      return;
    }
    Runnable fill = () -> scroller.fill(column -> fill(column, desk, id));
    Value.watch(
        parent,
        () -> desk.requests.options(id),
        options -> {
          // Building the form anew would take the caret away from someone who is typing.
          if (options.isEmpty() || !options.equals(typedHere)) {
            typedHere = Map.of();
            fill.run();
          }
        });
  }

  private void fill(Composite column, Desk desk, String id) {
    Button button = new Button(column, SWT.PUSH);
    GridDataFactory.fillDefaults().applyTo(button);
    Value.watch(
        button,
        () -> !desk.work.running.get().isEmpty() && desk.work.isRunning(id),
        running -> {
          button.setText(
              Wording.label((running ? "Stop " : "Run ") + desk.command(id).declaration().name()));
          button.setImage(Icons.image(running ? "stop" : "run"));
        });
    button.addListener(
        SWT.Selection,
        event -> {
          if (desk.work.isRunning(id)) {
            desk.work.stop(id);
          } else {
            run(column.getShell(), desk, id);
          }
        });
    Map<String, Object> options = desk.requests.options(id);
    options.put(Request.OUT, ".");
    List<String> devices =
        desk.requests.fields(id).stream()
            .filter(field -> field.spec().choosesFrom().equals(ExtensionPoint.DEVICES.id()))
            .map(SettingField::name)
            .toList();
    new SettingsForm(
        column,
        id,
        desk.command(id).settings(),
        options,
        FormDialog.asked(desk, id)
            .and(field -> !field.name().equals(Request.OUT) && !arguments().contains(field.name())),
        (name, value) -> {
          desk.requests.set(id, name, value);
          typedHere = devices.contains(name) ? Map.of() : desk.requests.options(id);
        });
    desk.catalog.all(ExtensionPoint.DEVICES).stream()
        .filter(device -> devices.stream().anyMatch(name -> device.id().equals(options.get(name))))
        .forEach(device -> Scroller.pluginForm(column, device, desk.devices(), () -> {}));
  }
}
