package org.pulsebench.kit.internal.contract;

import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;

/** Compares samples within the rounding of single precision. */
final class Samples {
  /**
   * Of the largest sample. A spatial filter may amplify the rounding of its input a hundredfold.
   */
  private static final double SHARE = 3e-5;

  private Samples() {}

  static Epochs only(Epochs trials, IntPredicate byNumber) {
    return trials.reject(
        trials.trialLog().accepted().stream()
            .filter(number -> !byNumber.test(number))
            .collect(Collectors.toMap(number -> number, number -> "is left out")));
  }

  static boolean agree(Epochs first, Epochs second) {
    return first.trialLog().accepted().equals(second.trialLog().accepted())
        && IntStream.range(0, first.size()).allMatch(k -> agree(first.trial(k), second.trial(k)));
  }

  static boolean agree(double[][] first, double[][] second) {
    if (first.length != second.length || first[0].length != second[0].length) {
      return false;
    }
    double largest = 1;
    double worst = 0;
    for (int c = 0; c < first.length; c++) {
      for (int i = 0; i < first[c].length; i++) {
        if (!(Double.isNaN(first[c][i]) && Double.isNaN(second[c][i]))) {
          largest = Math.max(largest, Math.abs(first[c][i]));
          worst = Math.max(worst, Math.abs(first[c][i] - second[c][i]));
        }
      }
    }
    return worst <= SHARE * largest;
  }
}
