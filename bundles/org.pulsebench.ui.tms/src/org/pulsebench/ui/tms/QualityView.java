package org.pulsebench.ui.tms;

import java.util.List;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;
import org.pulsebench.report.screen.StudyRecording;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.JobView;
import org.pulsebench.ui.view.ResultTableView;
import org.pulsebench.ui.view.TableControl;
import org.pulsebench.ui.view.WorkbenchView;

/** A study's quality table, from which its recordings are reviewed. */
public final class QualityView extends ResultTableView {
  private static final String STUDY = "study";

  /** The command that goes to the next doubtful recording. */
  @NonNullByDefault({})
  public static final class Next extends AbstractHandler {
    @Override
    public Object execute(ExecutionEvent event) {
      next(WorkbenchModel.get());
      return null;
    }
  }

  @Override
  protected void connect(TableControl control, WorkbenchModel model) {
    control.warnOf(
        cells ->
            recordings(model).stream()
                .anyMatch(row -> row.isDoubtful() && row.name().equals(cells.get(0))));
    control.table.addListener(
        SWT.DefaultSelection,
        event ->
            control
                .selected()
                .ifPresent(
                    name ->
                        recordings(model).stream()
                            .filter(row -> row.name().equals(name))
                            .findFirst()
                            .ifPresentOrElse(row -> open(model, row), () -> tellOfNoStudy(model))));
    ObservableValue.watch(
        control.table,
        () ->
            recordings(model).stream()
                .filter(row -> model.file().equals(Optional.of(row.file())))
                .findFirst(),
        open -> open.ifPresent(row -> control.select(row.name())));
    toolBar()
        .add(Icons.action("Review the next doubtful recording (F8)", "next", () -> next(model)));
    toolBar()
        .add(
            Icons.action(
                "Run the study again, which redoes what has changed",
                "run",
                () -> JobView.run(control.table.getShell(), model, STUDY)));
  }

  private static List<StudyRecording> recordings(WorkbenchModel model) {
    return model.results.details(StudyRecording.class);
  }

  private static void tellOfNoStudy(WorkbenchModel model) {
    model.jobs.tell(
        "Review",
        "Run the study first, so that the workbench knows where its recordings lie. With the same"
            + " folder of results it redoes only what has changed.");
  }

  private static void next(WorkbenchModel model) {
    List<StudyRecording> doubtful =
        recordings(model).stream().filter(StudyRecording::isDoubtful).toList();
    int next =
        1 + doubtful.stream().map(row -> Optional.of(row.file())).toList().indexOf(model.file());
    if (recordings(model).isEmpty()) {
      tellOfNoStudy(model);
    } else if (next < doubtful.size()) {
      open(model, doubtful.get(next));
    } else {
      MessageDialog.openInformation(
          null,
          "Review",
          doubtful.isEmpty()
              ? "No recording of the study is doubtful."
              : "This is the last doubtful recording. Run the study again to apply the reviews.");
    }
  }

  /** With the options that the study gave it, so that it has the same trials and components. */
  private static void open(WorkbenchModel model, StudyRecording row) {
    model.open(
        row.file(),
        () -> {
          JobPerspective.installed().stream()
              .filter(
                  own ->
                      row.command().equals(TepPerspective.JOB) || row.command().isEmpty()
                          ? own instanceof ReviewPerspective
                          : own.command().equals(Optional.of(row.command())))
              .findFirst()
              .ifPresent(JobPerspective::activate);
          if (row.command().isEmpty()) {
            WorkbenchView.reveal(JobPerspective.BROWSER);
          } else {
            model.requests.adopt(row.command(), row.options());
            model.runner.look(row.command(), () -> {});
          }
        });
  }
}
