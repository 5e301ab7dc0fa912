package org.pulsebench.study;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.io.ResultSummary;

/** The columns of measures.csv for a map of the sulcus. */
final class SsepMeasures {
  private SsepMeasures() {}

  /** Fills in the released columns, which hold the mean of two hands, and the further ones. */
  static void read(
      ResultSummary summary, Map<String, Double> measures, Map<String, Double> further) {
    List<String> hands = summary.keys("hands");
    List<String> reversed =
        hands.stream()
            .filter(hand -> Boolean.parseBoolean(summary.text("hands", hand, "reversal")))
            .toList();
    // The peaks of a hand without a reversal are noise.
    List<String> timed = reversed.isEmpty() ? hands : reversed;
    measures.put("trials", mean(summary, hands, "trials"));
    measures.put("reversal", reversed.isEmpty() ? 0.0 : 1.0);
    measures.put("first_peak_ms", mean(summary, timed, "firstPeakMs"));
    measures.put("second_peak_ms", mean(summary, timed, "secondPeakMs"));
    for (String mapper : summary.keys("mappers")) {
      Stream.of("anterior", "posterior", "accuracy")
          .forEach(
              key -> measures.put(column(mapper, key), summary.number("mappers", mapper, key)));
      for (String side : summary.keys("mappers", mapper, "confusion")) {
        further.put(
            "true_" + side,
            summary.keys("mappers", mapper, "confusion", side).stream()
                .mapToDouble(label -> summary.number("mappers", mapper, "confusion", side, label))
                .sum());
      }
    }
    for (String hand : hands.size() > 1 ? hands : List.<String>of()) {
      further.put(hand + "_trials", summary.number("hands", hand, "trials"));
      further.put(hand + "_reversal", reversed.contains(hand) ? 1.0 : 0.0);
      further.put(hand + "_first_peak_ms", summary.number("hands", hand, "firstPeakMs"));
      further.put(hand + "_second_peak_ms", summary.number("hands", hand, "secondPeakMs"));
    }
  }

  static String column(String mapper, String key) {
    return mapper.replaceAll("\\W", "_") + "_" + key;
  }

  private static double mean(ResultSummary summary, List<String> hands, String key) {
    return hands.stream()
        .mapToDouble(hand -> summary.number("hands", hand, key))
        .average()
        .orElse(Double.NaN);
  }
}
