package org.pulsebench.ui.tms;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.WorkbenchView;

/** For the differences between results and between conditions, and for time and frequency. */
public final class ContrastPerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.tms.";

  /** Run starts the test. */
  public ContrastPerspective() {
    super(25, VIEW + "overlay", "contrast");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    Stream.of(VIEW + "difference", VIEW + "timeFrequency").forEach(main::addView);
    folder(layout, "below", IPageLayout.BOTTOM, 0.76f, "left", VIEW + "contrastForm", PIPELINE);
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.22f, MAIN, MESSAGES, VIEW + "clusters");
  }

  @Override
  protected String viewOf(String command) {
    return VIEW + "difference";
  }

  @Override
  protected void showResult(String command) {
    WorkbenchView.reveal(viewOf(command));
  }
}
