package org.pulsebench.ui.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.ui.model.NavigatorModel;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.StoredResult;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** Opens whatever the user points at, in the view that suits it. */
public final class FileOpener {
  private FileOpener() {}

  /** A recording, a pipeline file, or a folder of results or of recordings. */
  public static void open(WorkbenchModel model, Path path) {
    if (Files.isDirectory(path)) {
      folder(model, path.toAbsolutePath().normalize());
      return;
    }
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

  private static void folder(WorkbenchModel model, Path path) {
    if (Files.exists(path.resolve(ResultSummary.FILE))) {
      model.navigator.results.get().stream()
          .filter(folder -> folder.path().equals(path.toString()))
          .findFirst()
          .ifPresentOrElse(folder -> result(model, folder), () -> stored(model, path));
    } else {
      study(model, path);
    }
  }

  /** Offers a folder to the command that takes many recordings. */
  private static void study(WorkbenchModel model, Path folder) {
    JobPerspective.installed().stream()
        .filter(
            own ->
                own.command()
                    .filter(command -> model.command(command).plugin().resumes())
                    .isPresent())
        .findFirst()
        .ifPresentOrElse(
            own -> {
              String command = own.command().orElseThrow();
              model.requests.set(
                  command, model.requests.fields(command).get(0).name(), folder.toString());
              own.present();
            },
            () ->
                model.jobs.tell(
                    "Opening " + UiText.name(folder),
                    folder + " holds no results. Open a recording in it."));
  }

  /** From its files alone. */
  private static void stored(WorkbenchModel model, Path folder) {
    new StoredResult(folder)
        .show(
            model,
            job ->
                JobPerspective.showing(job)
                    .ifPresentOrElse(
                        own -> {
                          own.showResponse();
                          own.showResult(job);
                        },
                        () -> {
                          if (Files.exists(folder.resolve("report.html"))) {
                            outside(model, folder.resolve("report.html"));
                          } else {
                            study(model, folder);
                          }
                        }));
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

  /** The figures of a result, in its perspective. */
  static void result(WorkbenchModel model, NavigatorModel.Folder folder) {
    Optional<JobPerspective> perspective =
        JobPerspective.showing(folder.command()).filter(own -> own.canRepeat(folder.command()));
    if (perspective.isEmpty()) {
      if (model.has(folder.command()) && model.command(folder.command()).plugin().resumes()) {
        // So that Run resumes it.
        model.requests.adopt(folder.command(), folder.options());
      }
      if (Files.exists(Path.of(folder.path(), ResultSummary.FILE))) {
        stored(model, Path.of(folder.path()));
      } else {
        outside(model, Path.of(folder.path()));
      }
      return;
    }
    Runnable show =
        () -> {
          perspective.get().present();
          model.runner.reopen(folder);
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
