package org.pulsebench.ui.app;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Shell;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** The menu items that bring a user's own plug-ins and scripts into the workbench. */
final class InstallActions {
  static final String COMMAND = "install";

  private InstallActions() {}

  /** Runs the command line's install, whose output says what happened. */
  static void install(Shell shell, WorkbenchModel model) {
    Browse.files(shell, "Install a plug-in (.jar) or script (.py, .m)", SWT.OPEN, "")
        .forEach(
            file ->
                model.runner.run(
                    new Request(COMMAND, Map.of("file", file), Optional.empty()),
                    () -> {
                      model.refreshScripts();
                      MessageDialog.openInformation(
                          shell,
                          "Installed",
                          UiText.label(
                              String.join("\n", model.results.shown.get().get(0).output())));
                    }));
  }

  static void useScript(Shell shell, WorkbenchModel model) {
    Browse.files(shell, "Use a script (.py, .m)", SWT.OPEN, "")
        .forEach(file -> model.useScript(Path.of(file)));
  }
}
