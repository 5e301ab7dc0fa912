package org.pulsebench.ui.tms;

import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;

/** For deciding on the trials, channels, components and peaks of the open recording. */
public final class ReviewPerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.tms.";

  /** Run applies the decisions. */
  public ReviewPerspective() {
    super(15, VIEW + "butterfly", TepPerspective.JOB);
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    Stream.of(VIEW + "gmfa", VIEW + "trialImage", VIEW + "components", BROWSER)
        .forEach(main::addView);
    folder(layout, "below", IPageLayout.BOTTOM, 0.8f, "left", VIEW + "trials", PIPELINE);
    folder(layout, "study", IPageLayout.BOTTOM, 0.38f, "below", VIEW + "quality");
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.19f, MAIN, MESSAGES);
  }
}
