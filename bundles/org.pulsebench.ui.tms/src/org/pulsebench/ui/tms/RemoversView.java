package org.pulsebench.ui.tms;

import java.io.File;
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
import org.pulsebench.compare.Rematch;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.ui.desk.Desk;
import org.pulsebench.ui.desk.Request;
import org.pulsebench.ui.desk.Requests;
import org.pulsebench.ui.desk.Value;
import org.pulsebench.ui.desk.Wording;
import org.pulsebench.ui.form.Browse;
import org.pulsebench.ui.form.Scroller;
import org.pulsebench.ui.view.MethodsView;

/**
 * The removers to tick. While the Compare perspective is open, it keeps the comparison up to date.
 */
public final class RemoversView extends MethodsView {
  private static final String COMMAND = "compare";
  private static final String SLOT = "rematch";
  private static final long TYPING_MS = 400;

  private Optional<Rematch> rematch = Optional.empty();

  private record Wish(Recording recording, Request request) {}

  @Override
  protected void build(Composite parent, Desk desk) {
    super.build(parent, desk);
    Composite foot = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().margins(8, 6).applyTo(foot);
    GridDataFactory.fillDefaults().applyTo(foot);
    Label status = Scroller.paragraph(foot, "");
    Button truth = new Button(foot, SWT.PUSH);
    GridDataFactory.fillDefaults().hint(100, SWT.DEFAULT).applyTo(truth);
    Supplier<List<String>> files =
        () -> Requests.items(desk.requests.options(COMMAND).getOrDefault("truth", ""));
    Value.watch(
        truth,
        () ->
            truth.setText(
                files.get().isEmpty()
                    ? "Score against a truth…"
                    : Wording.label("Do without " + new File(files.get().get(0)).getName())));
    truth.addListener(
        SWT.Selection,
        event ->
            desk.requests.set(
                COMMAND,
                "truth",
                files.get().isEmpty()
                    ? Browse.files(parent.getShell(), "Truth", SWT.OPEN, "")
                    : List.of()));
    Consumer<String> say =
        text -> {
          if (!status.isDisposed()) {
            status.setText(Wording.label(text));
            parent.layout(true, true);
          }
        };
    Value.watch(
        parent,
        () -> wish(desk),
        wish -> {
          desk.work.cancel(SLOT);
          say.accept(
              desk.recording.get().isEmpty()
                  ? "Open a recording to compare the removers on it."
                  : "");
          wish.filter(
                  own ->
                      !isUnderWay(desk)
                          && (desk.results.of(COMMAND).isEmpty()
                              || desk.results.isOutdated(COMMAND)))
              .ifPresent(own -> refresh(desk, own, say));
        });
  }

  /** Run gives the same result, and stores it too. */
  private static boolean isUnderWay(Desk desk) {
    return desk.work.isRunning(COMMAND);
  }

  /** Empty unless the options name just the open recording, and the pipeline is valid. */
  private static Optional<Wish> wish(Desk desk) {
    Map<String, Object> options = desk.requests.options(COMMAND);
    try {
      return desk.recording
          .get()
          .filter(
              open ->
                  desk.job.get().equals(COMMAND)
                      && Requests.items(options.getOrDefault("files", ""))
                          .equals(List.of(open.files().get(0).toString())))
          .map(open -> new Wish(open, desk.requests.of(COMMAND)));
    } catch (InputException shownInTheEditor) {
      return Optional.empty();
    }
  }

  private void refresh(Desk desk, Wish wish, Consumer<String> say) {
    Rematch own =
        rematch
            .filter(last -> last.isFor(wish.recording()))
            .orElseGet(() -> new Rematch(wish.recording()));
    rematch = Optional.of(own);
    desk.results.start(
        SLOT,
        wish.request(),
        TYPING_MS,
        context ->
            wish.request()
                .run(
                    desk.catalog,
                    command -> own.run((CompareCommand.Options) command.settings(), context)),
        desk.results::show,
        say);
  }
}
