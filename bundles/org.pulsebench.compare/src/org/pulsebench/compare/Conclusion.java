package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.List;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Says in plain words what the scores support, and what they do not. */
final class Conclusion {
  /**
   * Estimates closer than this ratio, or this many µV, are ordered wrongly too often to name a
   * winner.
   */
  private static final double CLEAR_RATIO = 1.25;

  private static final double CLEAR_UV = 0.1;

  private static final double LEAST_KEPT = 0.5;

  private Conclusion() {}

  /** The best method, and those that the data do not separate from it. */
  static List<String> leaders(Ranking ranking) {
    List<Scores> scored = ranking.ranking();
    double errorUv = scored.get(0).get(ranking.criterion());
    return scored.stream()
        .filter(
            other ->
                other == scored.get(0)
                    || !other.flattens()
                        && other.get(ranking.criterion())
                            < Math.max(CLEAR_RATIO * errorUv, errorUv + CLEAR_UV))
        .map(other -> other.method)
        .toList();
  }

  static List<String> of(Ranking ranking) {
    Score criterion = ranking.criterion();
    List<String> unranked =
        ranking.ranking().stream()
            .skip(1)
            .filter(scores -> Double.isNaN(scores.get(criterion)))
            .map(scores -> scores.method)
            .toList();
    List<Scores> scored =
        ranking.ranking().stream().filter(scores -> !unranked.contains(scores.method)).toList();
    Scores best = scored.get(0);
    double errorUv = best.get(criterion);
    List<String> sentences = new ArrayList<>();
    List<String> close = leaders(ranking);
    String measure = ranking.hasTruth() ? "error against the truth" : "estimated error";
    if (scored.size() == 1) {
      sentences.add(
          "Only "
              + best.method
              + (unranked.isEmpty() ? " gave a result" : " is ranked")
              + "; its "
              + measure
              + " at 15–80 ms is "
              + uv(errorUv)
              + ".");
    } else if (close.size() > 1) {
      sentences.add(
          "The data do not separate "
              + Words.list(close)
              + ", whose "
              + measure
              + " at 15–80 ms is about "
              + uv(errorUv)
              + ".");
    } else {
      sentences.add(
          best.method
              + " has the smallest "
              + measure
              + " at 15–80 ms: "
              + uv(errorUv)
              + ", against "
              + uv(scored.get(1).get(criterion))
              + " for "
              + scored.get(1).method
              + ".");
    }
    if (best.get(Score.KEPT_EARLY) < LEAST_KEPT) {
      sentences.add(
          "But "
              + best.method
              + " keeps only "
              + Numbers.format(best.get(Score.KEPT_EARLY), 2)
              + " of the true response there, and a flat line has a small error too.");
    }
    if (errorUv > Injection.RMS_UV) {
      sentences.add(
          "Even that is larger than a usual early response, so no method's result should be"
              + " interpreted in this range.");
    }
    List<String> flattening =
        scored.stream().filter(Scores::flattens).map(scores -> scores.method).toList();
    if (!flattening.isEmpty()) {
      sentences.add(
          "A response added to the data does not survive " + Words.list(flattening) + ".");
    }
    if (!unranked.isEmpty()) {
      sentences.add(
          Words.list(unranked)
              + " cannot be ranked without a truth, since no response can be added to a finished"
              + " result. See the residual artifact and the agreement.");
    }
    if (!ranking.hasTruth()) {
      sentences.add(
          "Without a truth this is an estimate, from the artifact that is left and the share of an"
              + " added response that is destroyed. It can miss an error that is smooth across the"
              + " scalp, and favours methods that assume the brain's fields are smooth.");
    }
    return sentences;
  }

  private static String uv(double value) {
    return Numbers.brief(value) + " µV";
  }
}
