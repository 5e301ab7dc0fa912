package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * A regression over subjects, of which one coefficient is tested.
 *
 * @param tested its column: ones for a mean, ±½ for two groups, or a score
 * @param nuisance the other columns
 */
record LinearModel(double[] tested, List<double[]> nuisance) {
  private static final double NEGLIGIBLE = 1e-8;

  /**
   * The model for the subjects who have a channel. All entries of the others are zero.
   *
   * @param basis orthonormal rows that span the model; the last is the tested column's own part
   * @param length that of this part
   * @param weights those of the squared residuals in the coefficient's variance. They are HC2's
   *     (MacKinnon and White 1985), which give Student's t for one group and Welch's for two
   */
  record Fit(double[][] basis, double length, double[] weights, int degreesOfFreedom) {
    double[] own() {
      return basis[basis.length - 1];
    }

    /** What the other columns leave of some subjects' values. */
    double[][] reduced(double[][] values) {
      return Matrices.transpose(
          Matrices.projectOut(Matrices.transpose(values), Arrays.copyOf(basis, basis.length - 1)));
    }
  }

  Optional<Fit> fit() {
    return fit(subject -> true);
  }

  /** Empty if these subjects cannot give the coefficient and its variance. */
  Optional<Fit> fit(IntPredicate isPresent) {
    double[][] others =
        nuisance.stream().map(column -> unit(masked(column, isPresent))).toArray(double[][]::new);
    double[][] spanned = others.length == 0 ? others : Matrices.span(others, NEGLIGIBLE);
    double[] whole = masked(tested, isPresent);
    double[] own = Matrices.projectOut(new double[][] {whole}, spanned)[0];
    double length = Vectors.norm(own);
    int freedom =
        (int) IntStream.range(0, own.length).filter(isPresent).count() - spanned.length - 1;
    if (freedom < 1 || length <= NEGLIGIBLE * Vectors.norm(whole)) {
      return Optional.empty();
    }
    double[][] basis = Arrays.copyOf(spanned, spanned.length + 1);
    basis[spanned.length] = unit(own);
    double[] weights = new double[own.length];
    for (int k = 0; k < own.length; k++) {
      int subject = k;
      double free = 1 - Arrays.stream(basis).mapToDouble(row -> row[subject] * row[subject]).sum();
      if (free > NEGLIGIBLE) {
        weights[k] = own[k] * own[k] / free;
      } else if (own[k] * own[k] > NEGLIGIBLE) {
        // As in a group of one, the estimate rests on a subject whose error nothing shows.
        return Optional.empty();
      }
    }
    Vectors.scale(weights, 1 / (length * length));
    return Optional.of(new Fit(basis, length, weights, freedom));
  }

  private static double[] masked(double[] column, IntPredicate isPresent) {
    return IntStream.range(0, column.length)
        .mapToDouble(k -> isPresent.test(k) ? column[k] : 0)
        .toArray();
  }

  /** Scales a column to length 1, in place. */
  private static double[] unit(double[] column) {
    double length = Vectors.norm(column);
    Vectors.scale(column, length > 0 ? 1 / length : 0);
    return column;
  }
}
