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
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.form.SettingsForm;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.PipelineDocument;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** The pipeline editor: its steps above, and the settings of the selected one below. */
public final class PipelineView extends WorkbenchView {
  private Optional<Form> typedHere = Optional.empty();

  private record Form(Pipeline pipeline, int steps, Object plugins, String job) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    SashForm sash = new SashForm(parent, SWT.VERTICAL);
    new StepList(sash, model);
    Scroller scroller = new Scroller(sash);
    sash.setWeights(59, 41);
    sash.setSashWidth(2);
    sash.setBackground(FigureControl.color(Palette.SHADE));
    toolBar().add(Icons.action("Open pipeline…", "open", () -> open(parent.getShell(), model)));
    toolBar().add(Icons.action("Save pipeline as…", "save", () -> save(parent.getShell(), model)));
    ObservableValue.watch(
        scroller,
        () -> form(model),
        form -> {
          // Building the form anew would take the caret away from someone who is typing.
          if (!typedHere.equals(Optional.of(form))) {
            typedHere = Optional.empty();
            scroller.fill(column -> fill(column, model, form));
          }
        });
  }

  /** Asks for a pipeline file, and puts it into the editor. */
  public static void open(Shell shell, WorkbenchModel model) {
    Browse.files(shell, "Open pipeline", SWT.OPEN, "").forEach(file -> model.openPipeline(file));
  }

  /** Asks where to save the editor's pipeline, and does. */
  public static void save(Shell shell, WorkbenchModel model) {
    Browse.files(shell, "Save pipeline as", SWT.SAVE, "pipeline.yaml")
        .forEach(file -> model.savePipeline(Path.of(file)));
  }

  private static Form form(WorkbenchModel model) {
    Pipeline pipeline = model.document().get();
    return new Form(
        pipeline,
        Math.min(model.preview.steps.get(), pipeline.stages().size()),
        model.plugins.get(),
        model.job.get());
  }

  private void fill(Composite column, WorkbenchModel model, Form form) {
    if (form.steps() == 0) {
      Scroller.paragraph(
          column,
          "Select a step to change its settings, and to see the data after it in the view Traces.");
      model.catalog.working(ExtensionPoint.JOB_SETTINGS).stream()
          .filter(job -> job.plugin().command().equals(form.job()))
          .forEach(
              job ->
                  Scroller.pluginForm(
                      column, job, model.document(), () -> typedHere = Optional.of(form(model))));
      return;
    }
    PipelineDocument document = model.document();
    document.endTyping();
    int index = form.steps() - 1;
    Pipeline.Stage stage = form.pipeline().stages().get(index);
    try {
      Extension<Step<?, ?>> step = model.catalog.get(ExtensionPoint.STEPS, stage.step());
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
            document.set(index, name, value);
            if (choosing.stream().noneMatch(field -> field.name().equals(name))) {
              typedHere = Optional.of(form(model));
            }
          });
      for (SettingField field : choosing) {
        Scroller.pluginForm(
            column,
            model.catalog.get(
                ExtensionPoint.of(field.spec().choosesFrom()),
                stage.settings().getOrDefault(field.name(), field.spec().initial()).toString()),
            document,
            () -> typedHere = Optional.of(form(model)));
      }
    } catch (InputException missing) {
      Scroller.paragraph(column, UiText.plain("" + missing.getMessage(), model.catalog));
    }
  }
}
