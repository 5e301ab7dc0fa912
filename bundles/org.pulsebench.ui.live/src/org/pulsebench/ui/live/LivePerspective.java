package org.pulsebench.ui.live;

import java.util.Map;
import java.util.Optional;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.ui.model.WorkbenchModel;
import org.pulsebench.ui.view.JobPerspective;

/** The signal as it comes, and the response so far. */
public final class LivePerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.live.";

  /** Run starts a recording. */
  public LivePerspective() {
    super(35, VIEW + "scope", "record");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    folder(layout, "below", IPageLayout.BOTTOM, 0.84f, "left", VIEW + "setup", PIPELINE);
    folder(layout, "response", IPageLayout.BOTTOM, 0.58f, MAIN, VIEW + "response");
    folder(layout, "status", IPageLayout.RIGHT, 0.38f, MAIN, VIEW + "status");
    folder(layout, "map", IPageLayout.RIGHT, 0.33f, "response", VIEW + "map", MESSAGES);
  }

  @Override
  public boolean canRepeat(String command) {
    return false;
  }

  @Override
  public Optional<Demo> demo() {
    WorkbenchModel model = WorkbenchModel.get();
    boolean tms = model.has("stability");
    return Optional.of(
            new Demo(
                "Watch it live",
                "Plays a simulated amplifier, and updates the response after every stimulus.",
                Map.of(),
                "",
                folder -> Map.of("device", "replay")))
        .filter(
            demo ->
                tms
                    && model.catalog.all(ExtensionPoint.DEVICES).stream()
                        .anyMatch(device -> device.id().equals("replay")));
  }
}
