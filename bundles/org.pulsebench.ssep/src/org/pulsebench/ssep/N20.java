package org.pulsebench.ssep;

import java.util.Map;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** What the whole mapping assumes of N20, so that it is set once and stored with the pipeline. */
public final class N20 implements JobSettings<N20.Settings> {
  static final String ID = "n20";

  /** The defaults are for adults. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "" + SsepPeaks.Range.ADULT_FROM_MS,
              min = 8,
              max = 100,
              help = "The earliest N20. A child's comes sooner.")
          double fromMs,
      @Setting(
              label = "To",
              unit = "ms",
              initial = "" + SsepPeaks.Range.ADULT_TO_MS,
              min = 8,
              max = 100,
              help = "The latest N20. Slow conduction delays it.")
          double toMs,
      @Setting(
              label = "Second peak within",
              unit = "ms",
              initial = "" + SsepPeaks.Range.SECOND_WITHIN_MS,
              min = 5,
              max = 100,
              help = "The second peak is sought up to this long after the latest N20.")
          double secondWithinMs,
      @Setting(
              label = "Spread of the zero line",
              initial = "0.15",
              min = 0,
              max = 1,
              help =
                  "The SD of the field on the sulcus itself, as a share of its poles. It lowers the"
                      + " confidence near the reversal; with 0, confidence measures noise alone.")
          double zeroLineSd) {
    /** Checks the order. */
    public Settings {
      if (fromMs + 1 > toMs) {
        throw new IllegalArgumentException("fromMs must be at least 1 ms before toMs. Set both.");
      }
    }

    SsepPeaks.Range range() {
      return new SsepPeaks.Range(fromMs, toMs, toMs + secondWithinMs);
    }
  }

  /**
   * Adds the settings where they are missing. A run that was stored without them keeps its
   * confidences.
   */
  static Pipeline addedTo(Pipeline pipeline) {
    return pipeline.versions().isEmpty() || pipeline.pluginSettings().containsKey(ID)
        ? pipeline.withJobSettings(ID)
        : pipeline.set(Map.of(ID + ".zeroLineSd", "0"));
  }

  /** Those that a pipeline has. */
  static Settings in(PipelineRunner runner) {
    return (Settings) runner.jobSettings(ID).settings();
  }

  @Override
  public String command() {
    return "ssep";
  }

  @Override
  public String describe(Settings settings) {
    return "N20 was sought from "
        + Words.span(settings.fromMs(), settings.toMs())
        + ", and the second peak up to "
        + Numbers.brief(settings.range().lastMs())
        + " ms.";
  }
}
