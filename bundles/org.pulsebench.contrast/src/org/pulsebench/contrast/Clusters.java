package org.pulsebench.contrast;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.settings.Setting;

/** The settings of the contrast job's cluster test. */
public final class Clusters implements JobSettings<Clusters.Settings> {
  static final String ID = "clusters";

  /** The range starts later if the data do. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "15",
              min = 0,
              help = "The start of the range that is tested.")
          double fromMs,
      @Setting(label = "To", unit = "ms", initial = "350", min = 0, help = "Its end.") double toMs,
      @Setting(
              label = "Permutations",
              initial = "1000",
              min = 20,
              max = 1_000_000,
              help = "If no more than these exist, all are taken and the test is exact.")
          int permutations,
      @Setting(label = "Seed", initial = "1", help = "For the permutations.") long seed,
      @Setting(
              label = "Threshold",
              initial = "0.05",
              min = 1e-6,
              max = 0.5,
              help = "A sample joins a cluster if its two-sided t-test has a smaller p.")
          double threshold,
      @Setting(
              label = "Neighbours",
              unit = "mm",
              initial = "auto",
              min = 0,
              help =
                  "The largest distance between neighbours. Automatic is 1.5 times that from either"
                      + " electrode to its second nearest.")
          Optional<Double> neighbourMm,
      @Setting(
              label = "Region",
              help =
                  "The channels whose mean is plotted; by default those where the strongest cluster"
                      + " is largest.")
          List<String> roi,
      @Setting(
              label = "Interval",
              unit = "ms",
              initial = "0",
              min = 0,
              max = 1000,
              help =
                  "If the first condition has paired pulses and the second single ones: the time"
                      + " between the two of a pair.")
          double intervalMs) {
    /** Checks the order. */
    public Settings {
      if (fromMs >= toMs) {
        throw new IllegalArgumentException("The tested range must start before it ends.");
      }
    }
  }

  /** Those that a pipeline has. */
  static Settings in(PipelineRunner runner) {
    return (Settings) runner.jobSettings(ID).settings();
  }

  @Override
  public String command() {
    return "contrast";
  }
}
