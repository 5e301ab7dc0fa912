package org.pulsebench.ui.tms;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;

/** Removers side by side on the open recording. */
public final class ComparePerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.tms.";

  /** Run stores what the views show. */
  public ComparePerspective() {
    super(20, VIEW + "methods", "compare");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    Stream.of(VIEW + "tradeOff", BROWSER).forEach(main::addView);
    folder(layout, "below", IPageLayout.BOTTOM, 0.76f, "left", VIEW + "removers", PIPELINE);
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.22f, MAIN, VIEW + "scores");
    folder(layout, "channel", IPageLayout.BOTTOM, 0.36f, MAIN, VIEW + "channel");
    folder(layout, "messages", IPageLayout.RIGHT, 0.4f, "channel", MESSAGES);
  }

  @Override
  public Optional<Demo> demo() {
    return Optional.of(
        new Demo(
            "Compare removers",
            "Runs every remover on one recording with a muscle twitch, and scores each against the"
                + " truth.",
            Map.of(
                "scenario",
                "muscle",
                "artifactFree",
                true,
                "set",
                List.of("simulator.trials=40", "simulator.channels=32")),
            "recording.vhdr",
            folder -> Map.of("truth", List.of(folder.resolve("artifact-free.vhdr").toString()))));
  }
}
