package org.pulsebench.ui.view;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.report.Palette;
import org.pulsebench.ui.figure.FigureControl;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.Icons;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.WorkbenchModel;

/** The first page: a button for each demo, and the way to one's own data. */
public final class WelcomeView extends WorkbenchView {
  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    new Scroller(parent)
        .fill(
            column -> {
              Composite page = new Composite(column, SWT.NONE);
              GridDataFactory.swtDefaults()
                  .align(SWT.CENTER, SWT.CENTER)
                  .grab(true, true)
                  .hint(680, SWT.DEFAULT)
                  .applyTo(page);
              GridLayoutFactory.fillDefaults()
                  .numColumns(2)
                  .spacing(20, 14)
                  .margins(10, 8)
                  .applyTo(page);
              Label title = new Label(page, SWT.NONE);
              title.setText("Pulsebench");
              title.setFont(
                  JFaceResources.getResources()
                      .create(
                          FontDescriptor.createFrom(title.getFont())
                              .setHeight(26)
                              .setStyle(SWT.BOLD)));
              title.setForeground(FigureControl.color(Palette.BLUE));
              GridDataFactory.fillDefaults().span(2, 1).applyTo(title);
              wide(
                  Scroller.paragraph(
                      page,
                      "Evoked responses from EEG recorded under stimulation. Try a demo on"
                          + " simulated data, or open a recording."));
              for (JobPerspective perspective : JobPerspective.installed()) {
                perspective
                    .demo()
                    .filter(demo -> model.has("simulate"))
                    .ifPresent(
                        demo ->
                            row(
                                page,
                                demo.title(),
                                "run",
                                demo.text(),
                                () -> start(model, perspective, demo)));
              }
              row(
                  page,
                  "Open a recording…",
                  "open",
                  "Or drop its file anywhere in this window.",
                  () ->
                      Browse.files(page.getShell(), "Open", SWT.MULTI, "")
                          .forEach(file -> FileOpener.open(model, Path.of(file))));
              wide(
                  Scroller.paragraph(
                      page,
                      "Each run gets a new folder in "
                          + model.resultsFolder
                          + ". Pulsebench is research software, not a medical device."));
            });
  }

  private static void wide(Label label) {
    GridDataFactory.fillDefaults()
        .span(2, 1)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(label);
  }

  private static void row(Composite page, String title, String icon, String text, Runnable action) {
    Button button = new Button(page, SWT.PUSH);
    button.setText(title);
    button.setImage(Icons.image(icon));
    button.addListener(SWT.Selection, event -> action.run());
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .hint(SWT.DEFAULT, 42)
        .applyTo(button);
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(100, SWT.DEFAULT)
        .applyTo(Scroller.paragraph(page, text));
  }

  private static void start(
      WorkbenchModel model, JobPerspective perspective, JobPerspective.Demo demo) {
    String command = perspective.command().orElseThrow();
    Path folder = model.resultsFolder.resolve("demo-" + command);
    Runnable run =
        () -> {
          perspective.present();
          model.requests.setAll(command, demo.options().apply(folder));
          model.selectJob(command);
          model
              .requests
              .defaultPipeline(command)
              .ifPresent(name -> model.document().replace(PipelineFile.find(name, model.catalog)));
          model.runner.run(command);
        };
    if (demo.simulation().isEmpty()) {
      run.run();
    } else {
      model.runner.run(
          new Request("simulate", demo.simulation(), Optional.empty())
              .with(Request.OUT, folder.toString()),
          () -> model.open(folder.resolve(demo.recording()), run));
    }
  }
}
