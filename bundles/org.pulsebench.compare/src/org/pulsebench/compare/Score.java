package org.pulsebench.compare;

import java.util.List;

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
  SECONDS("seconds", "Time (s)");

  static final List<Score> WITH_TRUTH = List.of(values()).subList(0, ESTIMATED_ERROR.ordinal());
  static final List<Score> WITHOUT_TRUTH =
      List.of(values()).subList(ESTIMATED_ERROR.ordinal(), values().length);

  final String column;
  final String title;

  Score(String column, String title) {
    this.column = column;
    this.title = title;
  }
}
