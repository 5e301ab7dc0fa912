package org.pulsebench.stability;

import java.util.List;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;

/** The settings of the stability job, which the live stop rule shares. */
public final class Convergence implements JobSettings<Convergence.Settings> {
  static final String ID = "convergence";

  /** The defaults are She's. */
  public record Settings(
      @Setting(
              label = "Region",
              help =
                  "The channels of the local TEP; by default C3, C1, C5, FC3 and CP3, or their"
                      + " mirror images for a site on the right.")
          List<String> roi,
      @Setting(label = "First", initial = "10", min = 3, help = "The smallest number of pulses.")
          int first,
      @Setting(
              label = "Step",
              initial = "5",
              min = 1,
              help = "The pulses between candidates; Gruenwald uses 1.")
          int step,
      @Setting(
              label = "Random",
              initial = "false",
              help = "Includes the pulses in a random order, in place of the recording's.")
          boolean random,
      @Setting(label = "Seed", initial = "1", help = "For that order.") long seed,
      @Setting(
              label = "Threshold",
              initial = "0.8",
              min = 0.1,
              max = 0.999,
              help = "The concordance that counts as stable.")
          double threshold,
      @Setting(
              label = "Neighbours",
              unit = "mm",
              initial = "45",
              min = 1,
              help = "The largest distance within a pair, for the signal consistency.")
          double neighbourMm) {}

  /** Those that a pipeline has. */
  static Settings in(PipelineRunner runner) {
    return (Settings) runner.jobSettings(ID).settings();
  }

  @Override
  public String command() {
    return "stability";
  }

  @Override
  public String describe(Settings settings) {
    return "For its stability, all this was repeated on "
        + settings.first()
        + ", "
        + (settings.first() + settings.step())
        + " and more "
        + (settings.random()
            ? "pulses in a random order (seed " + settings.seed() + ")"
            : "consecutive pulses")
        + ". The minimum number of pulses is the smallest from which Lin's concordance with the"
        + " result of all stayed above "
        + Numbers.format(settings.threshold(), 3)
        + ".";
  }

  @Override
  public List<Citation> citations() {
    return List.of(
        new Citation(
            "She et al. 2024",
            "Stability of transcranial magnetic stimulation electroencephalogram evoked potentials"
                + " in pediatric epilepsy. Scientific Reports.",
            "10.1038/s41598-024-59468-8"));
  }
}
