package org.pulsebench.contrast;

import java.util.List;
import java.util.Optional;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Palette;

/**
 * What a contrast asks, for its sentences and figures.
 *
 * @param factors none for a plain correlation, two for an interaction. The cells of the design
 *     follow their levels, with those of the first changing fastest
 * @param score the name of what the response is correlated with
 * @param selection the rows that were taken, in words; empty for all
 */
record Question(
    List<Factor> factors, Optional<String> score, List<String> covariates, String selection) {
  static Question ofTrials(List<String> labels) {
    return new Question(
        List.of(new Factor("", labels, List.of(Palette.series(0), Palette.series(1)), false)),
        Optional.empty(),
        List.of(),
        "");
  }

  boolean isInteraction() {
    return factors.size() == 2;
  }

  boolean isPaired() {
    return !factors.isEmpty() && factors.get(0).isWithin();
  }

  /** The difference or the response of which the test speaks, for a title. */
  String response() {
    if (!isInteraction()) {
      return factors.isEmpty() ? "Response" : factors.get(0).difference();
    }
    List<String> outer = factors.get(1).levels();
    return "("
        + factors.get(0).difference()
        + ") at "
        + outer.get(0)
        + ", less that at "
        + outer.get(1);
  }

  /** The same for what is estimated: with a score, that is a slope. */
  String estimate() {
    return response() + score.map(name -> ": slope on " + name).orElse("");
  }

  String unit() {
    return score.isPresent() ? "µV per unit" : "µV";
  }

  /** What a small p finds, as in "a difference between …". */
  String claim() {
    List<String> named =
        factors.stream().map(one -> one.name() + " (" + one.difference() + ")").toList();
    String claim;
    if (score.isPresent()) {
      claim =
          "a correlation between "
              + score.get()
              + " and the "
              + (factors.isEmpty()
                  ? "response"
                  : isInteraction()
                      ? "interaction of " + String.join(" with ", named)
                      : "response's change with " + named.get(0));
    } else if (isInteraction()) {
      claim = "an interaction of " + String.join(" with ", named);
    } else {
      Factor factor = factors.get(0);
      claim =
          "a difference between "
              + (factor.name().isEmpty() ? "" : factor.name() + " ")
              + Words.list(factor.levels().stream().map(Words::quote).toList());
    }
    return claim
        + (selection.isEmpty() ? "" : " where " + selection)
        + (covariates.isEmpty() ? "" : ", adjusted for " + Words.list(covariates));
  }
}
