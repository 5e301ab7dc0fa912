package org.pulsebench.ui.app;

import java.util.Comparator;
import java.util.Optional;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jface.action.ContributionItem;
import org.eclipse.jface.action.StatusLineLayoutData;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Link;
import org.eclipse.swt.widgets.ProgressBar;
import org.pulsebench.core.text.Words;
import org.pulsebench.ui.model.BackgroundJobs;
import org.pulsebench.ui.model.ObservableValue;
import org.pulsebench.ui.model.UiText;
import org.pulsebench.ui.model.WorkbenchModel;

/** The running job, with its progress and Cancel, in the bottom line. */
@NonNullByDefault({})
final class StatusBar extends ContributionItem {
  private static final int POLL_MS = 100;
  private static final int WIDTH = 520;

  @Override
  public void fill(Composite parent) {
    WorkbenchModel model = WorkbenchModel.get();
    Composite box = new Composite(parent, SWT.NONE);
    StatusLineLayoutData size = new StatusLineLayoutData();
    size.widthHint = WIDTH;
    box.setLayoutData(size);
    GridLayoutFactory.fillDefaults()
        .numColumns(3)
        .spacing(10, 0)
        .extendedMargins(0, 8, 0, 0)
        .applyTo(box);
    Label words = new Label(box, SWT.RIGHT);
    GridDataFactory.fillDefaults().align(SWT.FILL, SWT.CENTER).grab(true, true).applyTo(words);
    ProgressBar bar = new ProgressBar(box, SWT.SMOOTH);
    GridDataFactory.swtDefaults().hint(150, SWT.DEFAULT).applyTo(bar);
    Link cancel = new Link(box, SWT.NONE);
    cancel.setText("<a>Cancel</a>");
    GridDataFactory.swtDefaults().applyTo(cancel);
    cancel.addListener(
        SWT.Selection, event -> shown(model).ifPresent(BackgroundJobs.Running::cancel));
    Runnable poll =
        new Runnable() {
          @Override
          public void run() {
            if (!box.isDisposed()) {
              Optional<BackgroundJobs.Running> job = shown(model);
              box.setVisible(job.isPresent());
              job.ifPresent(
                  running -> {
                    words.setText(UiText.label(Words.printable(running.words())));
                    bar.setSelection((int) (100 * running.fraction()));
                    box.getDisplay().timerExec(POLL_MS, this);
                  });
            }
          }
        };
    box.setVisible(false);
    // After a moment, so that short jobs do not make it flicker.
    ObservableValue.watch(
        box,
        model.jobs.running::get,
        running -> box.getDisplay().timerExec(running.isEmpty() ? 0 : POLL_MS, poll));
  }

  /** The oldest, which is the one that the user is waiting for. */
  private static Optional<BackgroundJobs.Running> shown(WorkbenchModel model) {
    return model.jobs.running.get().stream()
        .min(Comparator.comparing(BackgroundJobs.Running::isCancelled));
  }
}
