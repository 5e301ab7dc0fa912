package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * No method may win by giving up its hard channels: all are scored on those that all have cleaned.
 */
final class CommonChannels {
  private CommonChannels() {}

  /** Adds to the failures those that cleaned too few. */
  static List<MethodResult> of(
      List<MethodResult> finished, Map<String, String> failures, Context found) {
    int most = finished.stream().mapToInt(outcome -> cleaned(outcome).size()).max().orElse(0);
    List<MethodResult> kept = new ArrayList<>();
    for (MethodResult outcome : finished) {
      if (2 * cleaned(outcome).size() > most) {
        kept.add(outcome);
      } else {
        failures.put(
            outcome.method(),
            "It cleaned only "
                + cleaned(outcome).size()
                + " of "
                + Words.count(most, "channel")
                + ".");
      }
    }
    List<String> common = new ArrayList<>(kept.isEmpty() ? List.of() : cleaned(kept.get(0)));
    kept.forEach(outcome -> common.retainAll(cleaned(outcome)));
    if (common.isEmpty() || kept.get(0).lastRun().isEmpty()) {
      List<String> reasons = new ArrayList<>();
      failures.forEach((id, reason) -> reasons.add(id + ": " + reason));
      throw new InputException(
          "No method gave a result on common channels. " + String.join(" ", reasons));
    }
    if (common.size() < most) {
      found.report(
          FindingCode.COMMON_SUBSET.of(
              "The methods are scored on the "
                  + Words.count(common.size(), "channel")
                  + " that all of them cleaned."));
    }
    // Errors under different references cannot be ranked.
    boolean anyAverage =
        kept.stream().anyMatch(outcome -> Alignment.hasAverageReference(outcome.result()));
    if (anyAverage
        && !kept.stream().allMatch(outcome -> Alignment.hasAverageReference(outcome.result()))) {
      found.report(
          FindingCode.COMMON_SUBSET.of(
              "All methods are scored under the average reference, since some of them take it."));
    }
    return kept.stream().map(outcome -> outcome.on(common, anyAverage)).toList();
  }

  private static List<String> cleaned(MethodResult outcome) {
    Evoked change = outcome.recovered();
    return change
        .montage()
        .pick(
            Arrays.stream(change.montage().goodEeg())
                .filter(c -> Double.isFinite(Vectors.norm(change.trace(c))))
                .toArray())
        .names();
  }
}
