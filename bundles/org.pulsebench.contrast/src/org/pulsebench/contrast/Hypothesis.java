package org.pulsebench.contrast;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.settings.Setting;

/** What is tested in a study. The flags of the same names set it, and pipeline.yaml stores it. */
public final class Hypothesis implements JobSettings<Hypothesis.Settings> {
  static final String ID = "hypothesis";

  /** It needs a factor, a score to correlate, or both. */
  public record Settings(
      @Setting(label = "Factor", help = "The factor whose levels are compared.")
          Optional<String> factor,
      @Setting(
              label = "Levels",
              help = "Two of its levels. The difference is the first less the second.")
          List<String> levels,
      @Setting(label = "Where", help = "The rows that are taken, as COLUMN=VALUE.")
          List<String> where,
      @Setting(label = "Across", help = "The second factor of an interaction, as FACTOR=X,Y.")
          List<String> across,
      @Setting(label = "Pool", help = "The factors whose levels are averaged on purpose.")
          List<String> pool,
      @Setting(label = "Covariates", help = "The columns that the test adjusts for.")
          List<String> covariates,
      @Setting(label = "Correlate", help = "The column of a score.") Optional<String> correlate) {}

  @Override
  public String command() {
    return "contrast";
  }
}
