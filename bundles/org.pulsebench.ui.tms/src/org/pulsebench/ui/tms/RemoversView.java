package org.pulsebench.ui.tms;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.pulsebench.compare.CompareCommand;
import org.pulsebench.compare.IncrementalComparison;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.review.Review;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.Requests;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.MethodsView;

/**
 * The removers to tick. While the Compare perspective is open, it keeps the comparison up to date.
 */
public final class RemoversView extends MethodsView {
  private static final String COMMAND = "compare";
  private static final String SLOT = "incremental comparison";
  private static final long TYPING_MS = 400;

  private Optional<IncrementalComparison> incremental = Optional.empty();

  private Map<Path, Review> cachedWith = Map.of();

  /** The plug-ins as they were at the last comparison. */
  private Object ranked = WorkbenchModel.get().plugins.get();

  private record Inputs(Recording recording, Request request, Object plugins) {}

  @Override
  protected void build(Composite parent, WorkbenchModel model) {
    super.build(parent, model);
    Composite foot = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(8, 6).applyTo(foot);
    GridDataFactory.fillDefaults().applyTo(foot);
    Label status = Scroller.paragraph(foot, "");
    Button truth = new Button(foot, SWT.PUSH);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(truth);
    Supplier<List<String>> files =
        () -> Requests.items(model.requests.options(COMMAND).getOrDefault("truth", ""));
    ObservableValue.watch(
        truth,
        () ->
            truth.setText(
                files.get().isEmpty()
                    ? "Score against a truth…"
                    : UiText.label("Do without " + new File(files.get().get(0)).getName())));
    truth.addListener(
        SWT.Selection,
        event ->
            model.requests.set(
                COMMAND,
                "truth",
                files.get().isEmpty()
                    ? Browse.files(parent.getShell(), "Truth", SWT.OPEN, "")
                    : List.of()));
    Consumer<String> say =
        text -> {
          if (!status.isDisposed()) {
            status.setText(UiText.label(text));
            parent.layout(true, true);
          }
        };
    ObservableValue.watch(
        parent,
        () -> inputs(model),
        inputs -> {
          model.jobs.cancel(SLOT);
          say.accept(
              model.recording.get().isEmpty()
                  ? "Open a recording to compare the removers on it."
                  : "");
          inputs
              .filter(
                  own ->
                      !isUnderWay(model)
                          && (model.results.of(COMMAND).isEmpty()
                              || model.results.isOutdated(COMMAND)
                              || !own.plugins().equals(ranked)))
              .ifPresent(own -> refresh(model, own, say));
        });
  }

  /** Run gives the same result, and stores it too. */
  private static boolean isUnderWay(WorkbenchModel model) {
    return model.jobs.isRunning(COMMAND);
  }

  /** Empty unless the options name just the open recording, and the pipeline is valid. */
  private static Optional<Inputs> inputs(WorkbenchModel model) {
    Map<String, Object> options = model.requests.options(COMMAND);
    try {
      return model
          .recording
          .get()
          .filter(
              open ->
                  model.job.get().equals(COMMAND)
                      && Requests.items(options.getOrDefault("files", ""))
                          .equals(List.of(open.files().get(0).toString())))
          .map(open -> new Inputs(open, model.requests.of(COMMAND), model.plugins.get()));
    } catch (InputException shownInTheEditor) {
      return Optional.empty();
    }
  }

  private void refresh(WorkbenchModel model, Inputs inputs, Consumer<String> say) {
    IncrementalComparison own =
        incremental
            .filter(
                last ->
                    last.isFor(inputs.recording()) && cachedWith.equals(inputs.request().reviews()))
            .orElseGet(() -> new IncrementalComparison(inputs.recording()));
    incremental = Optional.of(own);
    cachedWith = inputs.request().reviews();
    ranked = inputs.plugins();
    model.runner.start(
        SLOT,
        inputs.request(),
        TYPING_MS,
        context ->
            inputs
                .request()
                .run(
                    model.catalog,
                    command -> own.run((CompareCommand.Options) command.settings(), context)),
        model.results::show,
        say);
  }
}
