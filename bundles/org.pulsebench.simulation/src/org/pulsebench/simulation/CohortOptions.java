package org.pulsebench.simulation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.settings.Setting;

/** The flags of {@code simulate} that make a cohort. */
public record CohortOptions(
    @Setting(
            label = "Subjects",
            placeholder = "N",
            min = 1,
            max = 999,
            help = "Writes a cohort of so many subjects, as a BIDS data set.")
        Optional<Integer> subjects,
    @Setting(
            label = "Design",
            placeholder = "FACTOR=A,B",
            help =
                "A factor of the cohort with its levels, as in session=pre,post. Each subject gets"
                    + " a recording for every combination.")
        Map<String, String> design,
    @Setting(
            label = "Between subjects",
            placeholder = "FACTOR",
            help =
                "Factors of the design of which each subject has one level. A factor named group"
                    + " always is one.")
        List<String> between,
    @Setting(
            label = "Alternating",
            placeholder = "FACTOR",
            help =
                "Factors of the design whose levels take turns from run to run, counterbalanced"
                    + " over subjects.")
        List<String> alternate,
    @Setting(
            label = "Effects",
            placeholder = "EFFECT",
            help =
                "A true effect, as in \"n100=1.5 where session=post and task=real\". It multiplies"
                    + " n100, response, latency or decay.")
        List<String> effect,
    @Setting(
            label = "Spread of the effects",
            placeholder = "SHARE",
            initial = "0.3",
            min = 0,
            max = 3,
            help =
                "The standard deviation of an effect between subjects, as a share of the change"
                    + " that it makes.")
        double effectSpread,
    @Setting(
            label = "Score's correlation",
            placeholder = "R",
            initial = "0",
            min = -1,
            max = 1,
            help =
                "The correlation, in the population, of the score with a subject's factor in the"
                    + " first effect.")
        double scoreCorrelation,
    @Setting(
            label = "Ages",
            placeholder = "FROM,TO",
            initial = "20,60",
            unit = "years",
            min = 0,
            max = 89,
            help = "The youngest and the oldest age.")
        List<Integer> ages) {
  /** Checks the flags that depend on each other. */
  public CohortOptions {
    if (subjects.isEmpty()
        && !(design.isEmpty() && between.isEmpty() && alternate.isEmpty() && effect.isEmpty())) {
      throw new IllegalArgumentException(
          "A design and its effects are for a cohort. Add --subjects N.");
    }
    if (ages.size() != 2 || ages.get(0) > ages.get(1)) {
      throw new IllegalArgumentException(
          "Give --ages as the youngest and the oldest, as in 20,60.");
    }
    if (scoreCorrelation != 0 && (effect.isEmpty() || effectSpread == 0)) {
      throw new IllegalArgumentException(
          "--score-correlation needs an --effect that has a spread.");
    }
  }
}
