package org.pulsebench.ui.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.ui.model.NavigatorModel;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** Opens whatever the user points at, in the view that suits it. */
public final class FileOpener {
  private FileOpener() {}

  /** A recording, a pipeline file or a folder of results. */
  public static void open(WorkbenchModel model, Path path) {
    model.open(
        path,
        () -> {
          if (PlatformUI.getWorkbench()
                  .getWorkbenchWindows()[0]
                  .getActivePage()
                  .findViewReference(JobPerspective.BROWSER)
              != null) {
            WorkbenchView.reveal(JobPerspective.BROWSER);
          }
        });
  }

  /** One of a result's files. */
  static void file(WorkbenchModel model, Path file) {
    String name = UiText.name(file);
    if (name.matches("(?i).*\\.[ct]sv")) {
      TableView.open(model, file);
    } else if (name.matches("(?i).*\\.(html|json|png|svg|txt|log)")) {
      outside(model, file);
    } else {
      open(model, file);
    }
  }

  /** In the program that the system has for it. */
  static void outside(WorkbenchModel model, Path path) {
    if (!Files.exists(path) || !Program.launch(path.toString())) {
      model.jobs.tell(
          "Opening " + UiText.name(path),
          Files.exists(path)
              ? "The system has no program for " + path + ". Open it by hand."
              : path + " no longer exists.");
    }
  }

  /** The figures of a result, in its perspective; its report if it has none. */
  static void result(WorkbenchModel model, NavigatorModel.Folder folder) {
    Optional<JobPerspective> perspective =
        JobPerspective.showing(folder.command()).filter(own -> own.canRepeat(folder.command()));
    if (perspective.isEmpty()) {
      Path report = Path.of(folder.path(), "report.html");
      outside(model, Files.exists(report) ? report : Path.of(folder.path()));
      return;
    }
    Runnable show =
        () -> {
          perspective.get().present();
          model.results.reopen(folder);
        };
    model
        .requests
        .recordingField(folder.command())
        .flatMap(
            field ->
                Requests.items(folder.options().getOrDefault(field.name(), "")).stream()
                    .findFirst())
        .ifPresentOrElse(file -> model.open(Path.of(file), show), show);
  }
}
