package org.pulsebench.ui.view;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.SashForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Draft;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.form.SettingsForm;

/** The pipeline editor: its steps above, and the settings of the selected one below. */
public final class PipelineView extends DeskView {
  private Optional<Form> typedHere = Optional.empty();

  private record Form(Pipeline pipeline, int steps) {}

  @Override
  protected void build(Composite parent, Desk desk) {
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    new StepList(sash, desk);
    Scroller scroller = new Scroller(sash);
    sash.setWeights(59, 41);
    sash.setSashWidth(2);
    sash.setBackground(FigureControl.color(Palette.SHADE));
    toolBar().add(Icons.action("Open pipeline…", "open", () -> open(parent.getShell(), desk)));
    toolBar().add(Icons.action("Save pipeline as…", "save", () -> save(parent.getShell(), desk)));
    Value.watch(
        scroller,
        () -> form(desk),
        form -> {
          // Building the form anew would take the caret away from someone who is typing.
          if (!typedHere.equals(Optional.of(form))) {
            typedHere = Optional.empty();
            scroller.fill(column -> fill(column, desk, form));
          }
        });
  }

  /** Asks for a pipeline file, and puts it into the editor. */
  public static void open(Shell shell, Desk desk) {
    Browse.files(shell, "Open pipeline", SWT.OPEN, "").forEach(file -> desk.openPipeline(file));
  }

  /** Asks where to save the editor's pipeline, and does. */
  public static void save(Shell shell, Desk desk) {
    Browse.files(shell, "Save pipeline as", SWT.SAVE, "pipeline.yaml")
        .forEach(file -> desk.savePipeline(Path.of(file)));
  }

  private static Form form(Desk desk) {
    Pipeline pipeline = desk.draft().get();
    return new Form(pipeline, Math.min(desk.preview.steps.get(), pipeline.stages().size()));
  }

  private void fill(Composite column, Desk desk, Form form) {
    if (form.steps() == 0) {
      Scroller.paragraph(
          column,
          "Select a step to change its settings, and to see the data after it in the view Traces.");
      return;
    }
    Draft draft = desk.draft();
    draft.settle();
    int index = form.steps() - 1;
    Pipeline.Stage stage = form.pipeline().stages().get(index);
    try {
      Extension<Step<?, ?>> step = desk.catalog.get(ExtensionPoint.STEPS, stage.step());
      List<SettingField> choosing =
          step.settings().fields().stream()
              .filter(field -> !field.spec().choosesFrom().isEmpty())
              .toList();
      Scroller.heading(column, step.declaration());
      new SettingsForm(
          column,
          step.id(),
          step.settings(),
          stage.settings(),
          field -> true,
          (name, value) -> {
            draft.set(index, name, value);
            if (choosing.stream().noneMatch(field -> field.name().equals(name))) {
              typedHere = Optional.of(form(desk));
            }
          });
      for (SettingField field : choosing) {
        Scroller.pluginForm(
            column,
            desk.catalog.get(
                ExtensionPoint.of(field.spec().choosesFrom()),
                stage.settings().getOrDefault(field.name(), field.spec().initial()).toString()),
            draft,
            () -> typedHere = Optional.of(form(desk)));
      }
    } catch (InputException missing) {
      Scroller.paragraph(column, Wording.plain("" + missing.getMessage(), desk.catalog));
    }
  }
}
