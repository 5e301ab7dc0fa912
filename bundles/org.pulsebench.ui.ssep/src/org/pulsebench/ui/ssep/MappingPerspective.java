package org.pulsebench.ui.ssep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.ui.IFolderLayout;
import org.eclipse.ui.IPageLayout;
import org.pulsebench.ui.view.JobPerspective;

/** The mappers' maps, and the traces behind them. */
public final class MappingPerspective extends JobPerspective {
  private static final String VIEW = "org.pulsebench.ui.ssep.";

  /** Run starts the SSEP job. */
  public MappingPerspective() {
    super(30, VIEW + "maps", "ssep");
  }

  @Override
  protected void arrange(IPageLayout layout, IFolderLayout main) {
    Stream.of(VIEW + "cortex", BROWSER).forEach(main::addView);
    folder(
        layout,
        "below",
        IPageLayout.BOTTOM,
        0.76f,
        "left",
        VIEW + "inputs",
        VIEW + "mappers",
        PIPELINE);
    folder(layout, "bottom", IPageLayout.BOTTOM, 0.16f, MAIN, MESSAGES);
    folder(layout, "traces", IPageLayout.RIGHT, 0.42f, MAIN, VIEW + "traces");
    folder(layout, "channels", IPageLayout.BOTTOM, 0.5f, "traces", VIEW + "channels");
  }

  @Override
  public Optional<Demo> demo() {
    return Optional.of(
        new Demo(
            "Map the central sulcus",
            "Finds the phase reversal after stimuli to both hands, on 256 electrodes.",
            Map.of(
                "scenario",
                "ssep",
                "set",
                List.of("simulator.rateHz=1200", "simulator.trials=100", "simulator.responseUv=2")),
            "right.vhdr",
            folder ->
                Map.of(
                    "right",
                    "" + folder.resolve("right.vhdr"),
                    "left",
                    "" + folder.resolve("left.vhdr"),
                    "electrodes",
                    "" + folder.resolve("electrodes.csv"),
                    "truth",
                    "" + folder.resolve("truth.csv"))));
  }
}
