package org.pulsebench.ui.view;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.swt.program.Program;
import org.eclipse.ui.PlatformUI;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Requests;
import org.pulsebench.ui.desk.Shelf;
import org.pulsebench.ui.desk.Wording;

/** Opens whatever the user points at, in the view that suits it. */
public final class Opening {
  private Opening() {}

  /** A recording, a pipeline file or a folder of results. */
  public static void open(Desk desk, Path path) {
    desk.open(
        path,
        () -> {
          if (PlatformUI.getWorkbench()
                  .getWorkbenchWindows()[0]
                  .getActivePage()
                  .findViewReference(JobPerspective.BROWSER)
              != null) {
            DeskView.reveal(JobPerspective.BROWSER);
          }
        });
  }

  /** One of a result's files. */
  static void file(Desk desk, Path file) {
    String name = Wording.name(file);
    if (name.matches("(?i).*\\.[ct]sv")) {
      TableView.open(desk, file);
    } else if (name.matches("(?i).*\\.(html|json|png|svg|txt|log)")) {
      outside(desk, file);
    } else {
      open(desk, file);
    }
  }

  /** In the program that the system has for it. */
  static void outside(Desk desk, Path path) {
    if (!Files.exists(path) || !Program.launch(path.toString())) {
      desk.work.tell(
          "Opening " + Wording.name(path),
          Files.exists(path)
              ? "The system has no program for " + path + ". Open it by hand."
              : path + " no longer exists.");
    }
  }

  /** The figures of a result, in its perspective; its report if it has none. */
  static void result(Desk desk, Shelf.Folder folder) {
    Optional<JobPerspective> perspective =
        JobPerspective.showing(folder.command()).filter(own -> own.canRepeat(folder.command()));
    if (perspective.isEmpty()) {
      Path report = Path.of(folder.path(), "report.html");
      outside(desk, Files.exists(report) ? report : Path.of(folder.path()));
      return;
    }
    Runnable show =
        () -> {
          perspective.get().present();
          desk.results.reopen(folder);
        };
    desk.requests
        .recordingField(folder.command())
        .flatMap(
            field ->
                Requests.items(folder.options().getOrDefault(field.name(), "")).stream()
                    .findFirst())
        .ifPresentOrElse(file -> desk.open(Path.of(file), show), show);
  }
}
