package org.pulsebench.ui.tms;

import java.util.List;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.WorkbenchView;

/** Many recordings, and the statistics of their measures. */
public final class StudyPerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.tms.";

  /** Each of the two jobs has a form with its own button. */
  public StudyPerspective() {
    super(40, VIEW + "averages", "study", "stats");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    main.addView(VIEW + "groupConvergence");
    main.addView(VIEW + "effects");
    folder(
        layout,
        "below",
        IPageLayout.BOTTOM,
        0.76f,
        "left",
        VIEW + "study",
        VIEW + "statistics",
        PIPELINE);
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.19f, MAIN, MESSAGES);
    folder(layout, "tables", IPageLayout.BOTTOM, 0.4f, MAIN, VIEW + "quality", VIEW + "estimates");
  }

  @Override
  protected void showResult(String command) {
    (command.equals("stats") ? List.of("estimates", "effects") : List.of("averages", "quality"))
        .forEach(view -> WorkbenchView.reveal(VIEW + view));
  }
}
