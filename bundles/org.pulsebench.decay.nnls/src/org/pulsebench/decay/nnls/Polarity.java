package org.pulsebench.decay.nnls;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.Nnls;
import org.pulsebench.signal.Vectors;

/**
 * Chooses the sign of each exponential. One sign for all fails on decays that alternate, and free
 * signs would fit the brain's response too; so patterns with few changes are tried on a coarse
 * dictionary, and a change is kept only if it shrinks the residual a lot.
 */
final class Polarity {
  private static final int COARSE_COLUMNS = 25;
  private static final double ROUNDING = 1e-5;

  private final NnlsModel.Settings settings;
  private final double goodEnough;
  private final int stride;
  private final Nnls coarse;

  /** The patterns with no, one and two changes. */
  private final List<List<double[]>> patterns =
      List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  /** No further change is tried once the residual's length is good enough. */
  Polarity(double[][] columns, double goodEnough, NnlsModel.Settings settings) {
    this.goodEnough = goodEnough;
    this.settings = settings;
    stride = Math.max(1, columns.length / COARSE_COLUMNS);
    int count = (columns.length + stride - 1) / stride;
    coarse =
        new Nnls(
            IntStream.range(0, count).mapToObj(k -> columns[k * stride]).toArray(double[][]::new));
    addPatterns(0, count, count, count);
    for (int flip = 2; flip < count; flip += 2) {
      addPatterns(1, count, flip, count);
      for (int back = flip + 4; back < count; back += 2) {
        addPatterns(2, count, flip, back);
      }
    }
  }

  private void addPatterns(int changes, int count, int flip, int back) {
    for (int sign : new int[] {1, -1}) {
      patterns
          .get(changes)
          .add(
              IntStream.range(0, count)
                  .mapToDouble(k -> k >= flip && k < back ? -sign : sign)
                  .toArray());
    }
  }

  /** The signs for the full dictionary. */
  double[] signs(double[] binned) {
    Nnls.Problem problem = coarse.problem(binned);

    double[] best = patterns.get(0).get(0);
    double residual = Double.POSITIVE_INFINITY;
    for (int changes = 0; changes <= settings.signChanges() && residual > goodEnough; changes++) {
      double toBeat = changes == 0 ? residual : settings.residualShare() * residual;
      if (problem.smallestResidualNorm() >= toBeat) {
        break;
      }
      List<double[]> candidates = patterns.get(changes);
      if (candidates.isEmpty()) {
        continue;
      }
      // Patterns of one leading sign are alike, and the two kinds alternate in the list.
      double[] rough = new double[candidates.size()];
      for (int kind = 0; kind < 2; kind++) {
        int first = kind;
        double[] own =
            problem.residualNorms(
                IntStream.range(0, rough.length / 2)
                    .mapToObj(k -> candidates.get(2 * k + first))
                    .toList());
        IntStream.range(0, own.length).forEach(k -> rough[2 * k + first] = own[k]);
      }
      double close =
          (1 + ROUNDING) * Arrays.stream(rough).reduce(toBeat, Math::min)
              + ROUNDING * ROUNDING * Vectors.norm(binned);
      for (int k = 0; k < rough.length; k++) {
        // The best are fitted afresh, so that the choice among them does not depend on their
        // neighbours.
        double[] pattern = candidates.get(k);
        double tried = rough[k] <= close ? problem.solve(pattern).residualNorm() : rough[k];
        if (tried < toBeat) {
          toBeat = tried;
          residual = tried;
          best = pattern;
        }
      }
    }
    double[] chosen = best;
    return IntStream.range(0, settings.exponentials())
        .mapToDouble(k -> chosen[k / stride])
        .toArray();
  }
}
