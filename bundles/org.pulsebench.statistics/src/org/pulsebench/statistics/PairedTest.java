package org.pulsebench.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** The paired t-test between the two levels of one column. */
final class PairedTest {
  private PairedTest() {}

  static Fit fit(Variable factor, Repeats pairs) {
    double[] differences = pairs.values()[1].clone();
    Vectors.addScaled(differences, -1, pairs.values()[0]);
    int n = differences.length;
    double mean = Vectors.mean(differences, 0, n);
    double sd = Vectors.standardDeviation(differences);
    if (!(sd > 1e-12 * Math.abs(mean))) {
      throw new InputException(
          "A paired t-test needs pairs whose differences vary. Check --subject.");
    }
    double[] fitted = new double[n];
    Arrays.fill(fitted, mean);
    return new Fit(
        "Paired t-test",
        "A two-sided paired t-test was applied to the "
            + n
            + " differences between "
            + Words.list(pairs.levels())
            + ".",
        List.of(
            Estimate.of(factor.name() + pairs.levels().get(1), mean, sd / Math.sqrt(n), n - 1),
            Estimate.untested("sd:difference", sd)),
        Optional.of(pairs.means()),
        differences,
        fitted);
  }
}
