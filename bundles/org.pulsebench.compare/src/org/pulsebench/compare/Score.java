package org.pulsebench.compare;

import java.util.List;
import java.util.stream.Stream;

/** The figures by which a method is judged. One that could not be measured is NaN. */
enum Score {
  ERROR_IMMEDIATE("error_5_15_uv", "Error 5–15 ms (µV)"),
  ERROR_EARLY("error_15_80_uv", "Error 15–80 ms (µV)"),
  ERROR_LATE("error_80_350_uv", "Error 80–350 ms (µV)"),
  CONCORDANCE_IMMEDIATE("concordance_5_15", "CCC 5–15 ms"),
  CONCORDANCE_EARLY("concordance_15_80", "CCC 15–80 ms"),
  CONCORDANCE_LATE("concordance_80_350", "CCC 80–350 ms"),
  PEAK_AMPLITUDE("peak_amplitude_error_uv", "Peak error (µV)"),
  PEAK_LATENCY("peak_latency_error_ms", "Peak error (ms)"),
  ESTIMATED_ERROR("estimated_error_uv", "Estimated error (µV)"),
  RESIDUAL("residual_artifact_uv", "Residual artifact (µV)"),
  DESTROYED("destroyed_percent", "Response destroyed (%)"),
  AGREEMENT("agreement", "Agreement (CCC)"),
  ACCEPTED_UNTIL("chi2_accepted_until_ms", "χ² accepts until (ms)"),
  SECONDS("seconds", "Time (s)"),
  KEPT_IMMEDIATE("kept_5_15", "Kept 5–15 ms"),
  KEPT_EARLY("kept_15_80", "Kept 15–80 ms"),
  KEPT_LATE("kept_80_350", "Kept 80–350 ms"),
  FLOORS_EARLY("error_over_floor_15_80", "Error ÷ floor 15–80 ms"),
  FLOORS_LATE("error_over_floor_80_350", "Error ÷ floor 80–350 ms"),
  INJECTED_KEPT("injected_kept", "Added response kept");

  /** Each error beside the share of the response that was kept. */
  static final List<Score> ERRORS =
      List.of(ERROR_EARLY, FLOORS_EARLY, KEPT_EARLY, ERROR_LATE, FLOORS_LATE, KEPT_LATE);

  static final List<Score> FURTHER_WITH_TRUTH =
      List.of(
          ERROR_IMMEDIATE,
          KEPT_IMMEDIATE,
          CONCORDANCE_IMMEDIATE,
          CONCORDANCE_EARLY,
          CONCORDANCE_LATE,
          PEAK_AMPLITUDE,
          PEAK_LATENCY);

  static final List<Score> WITHOUT_TRUTH =
      List.of(
          ESTIMATED_ERROR, INJECTED_KEPT, RESIDUAL, DESTROYED, AGREEMENT, ACCEPTED_UNTIL, SECONDS);

  final String column;
  final String title;

  Score(String column, String title) {
    this.column = column;
    this.title = title;
  }

  /** The scores that there are, in the order in which to show them. */
  static List<Score> shown(boolean hasTruth) {
    return hasTruth
        ? Stream.of(ERRORS, FURTHER_WITH_TRUTH, WITHOUT_TRUTH).flatMap(List::stream).toList()
        : WITHOUT_TRUTH;
  }

  /**
   * In scores.csv these follow the rank and the recording, so that the columns of release 0.1 keep
   * their places.
   */
  boolean isAppended() {
    return compareTo(SECONDS) > 0;
  }
}
