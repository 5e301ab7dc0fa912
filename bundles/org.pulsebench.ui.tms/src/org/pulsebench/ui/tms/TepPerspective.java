package org.pulsebench.ui.tms;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;
import org.pulsebench.ui.view.WorkbenchView;

/** The TEP of the open recording. */
public final class TepPerspective extends JobPerspective {
  static final String JOB = "tep";
  private static final String VIEW = "org.pulsebench.ui.tms.";

  /** It also shows the stability job's convergence. */
  public TepPerspective() {
    super(10, VIEW + "butterfly", JOB, "stability");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    Stream.of(VIEW + "layout", VIEW + "peaks", BROWSER).forEach(main::addView);
    folder(layout, "below", IPageLayout.BOTTOM, 0.76f, "left", PIPELINE, VIEW + "trials");
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.17f, MAIN, MESSAGES);
    folder(layout, "gmfa", IPageLayout.BOTTOM, 0.45f, MAIN, VIEW + "gmfa");
    folder(layout, "fit", IPageLayout.RIGHT, 0.55f, "gmfa", VIEW + "fit", VIEW + "convergence");
    folder(layout, "map", IPageLayout.RIGHT, 0.32f, MAIN, VIEW + "map");
  }

  @Override
  public Optional<Demo> demo() {
    return Optional.of(
        new Demo(
            "Clean a TEP",
            "Cleans 60 TMS pulses on 64 channels, and shows the response.",
            Map.of("scenario", "demo"),
            "recording.vhdr",
            folder -> Map.of()));
  }

  @Override
  protected void showResult(String command) {
    if (!command.equals(JOB)) {
      WorkbenchView.reveal(VIEW + "convergence");
    }
  }
}
