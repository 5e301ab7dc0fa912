package org.pulsebench.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Least squares in which each weight has a prescribed sign, by Lawson and Hanson's active-set
 * method. One instance serves many signals and sign patterns, from any thread.
 *
 * <p>The columns are first reduced to their numerical rank: about 30 rows for 200 exponentials.
 */
public final class Nnls {
  private static final double RANK_TOLERANCE = 1e-12;

  private final OrthonormalBasis span;
  private final double[] lengths;
  private final double[][] columns;
  private final double[][] rows;

  /**
   * A fit.
   *
   * @param weights one for each column: zero, or of the prescribed sign
   * @param residualNorm the Euclidean length of what was not fitted
   */
  public record Solution(double[] weights, double residualNorm) {}

  /**
   * Prepares for columns of one length.
   *
   * @param dictionary one array for each column; they are copied
   */
  public Nnls(double[][] dictionary) {
    lengths = Arrays.stream(dictionary).mapToDouble(Vectors::norm).toArray();
    double[][] units = Vectors.copy(dictionary);
    for (int j = 0; j < units.length; j++) {
      Vectors.scale(units[j], lengths[j] > 0 ? 1 / lengths[j] : 0);
    }
    span = OrthonormalBasis.spanning(units, RANK_TOLERANCE);
    columns = Arrays.stream(units).map(span::project).toArray(double[][]::new);
    rows = new double[span.size()][columns.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < rows.length; i++) {
        rows[i][j] = columns[j][i];
      }
    }
  }

  /**
   * Takes a signal, to be fitted under one or more sign patterns.
   *
   * @param y a signal as long as the columns
   * @return the signal, reduced to the span of the columns
   */
  public Problem problem(double[] y) {
    return new Problem(span.project(y), Vectors.norm(span.residual(y)));
  }

  /** One signal and the dictionary. */
  public final class Problem {
    private final double[] target;
    private final double unreachable;

    private Problem(double[] target, double unreachable) {
      this.target = target;
      this.unreachable = unreachable;
    }

    /** {@return the Euclidean length of the residual with free signs, which no pattern can beat} */
    public double smallestResidualNorm() {
      return unreachable;
    }

    /**
     * {@return the Euclidean length of the residual under each of many patterns} Each fit starts
     * from the one before, which is quick if they are alike.
     *
     * @param patterns at least one, each with 1 or -1 for every column
     */
    public double[] residualNorms(List<double[]> patterns) {
      Function<double[], Solution> solver = series();
      double[] norms = new double[patterns.size()];
      for (int k = 0; k < norms.length; k++) {
        norms[k] = solver.apply(patterns.get(k)).residualNorm();
      }
      return norms;
    }

    /**
     * Fits with prescribed signs.
     *
     * @param signs 1 or -1 for each column
     * @return the weights and the length of the residual
     */
    public Solution solve(double[] signs) {
      return new ActiveSet(target, signs).solution(unreachable);
    }

    /**
     * {@return a function that does what {@link #solve} does, but starts each fit from the one
     * before} That is quick if the signs are alike. It serves one thread.
     *
     * @since 0.2
     */
    public Function<double[], Solution> series() {
      ActiveSet set = new ActiveSet(target, new double[columns.length]);
      return signs -> {
        set.turnTo(signs);
        return set.solution(unreachable);
      };
    }
  }

  /** The columns whose weights are not zero. */
  private final class ActiveSet {
    private final OrthonormalBasis basis = new OrthonormalBasis(rows.length, rows.length);
    private final int[] members = new int[rows.length + 1];
    private final double[] weights = new double[rows.length + 1];
    private final double[] gain = new double[columns.length];
    private final double[] target;
    private final double negligible;
    private double[] signs;
    private double[] residual;

    ActiveSet(double[] target, double[] signs) {
      this.target = target;
      this.signs = signs;
      negligible = 1e-13 * Vectors.norm(target);
      residual = target;
    }

    Solution solution(double unreachable) {
      finish();
      double[] all = new double[columns.length];
      for (int k = 0; k < basis.size(); k++) {
        all[members[k]] = weights[k] / lengths[members[k]];
      }
      return new Solution(all, Math.hypot(unreachable, Vectors.norm(residual)));
    }

    void finish() {
      int steps = 0;
      // The method ends by itself; the bound only guards against cycling on rounding errors.
      while (steps < 30 * columns.length && improve()) {
        steps++;
      }
    }

    /**
     * Takes other signs. A weight that now has the wrong one becomes zero, so that its column
     * leaves first.
     */
    void turnTo(double[] other) {
      signs = other;
      for (int k = 0; k < basis.size(); k++) {
        weights[k] = weights[k] * signs[members[k]] > 0 ? weights[k] : 0;
      }
      moveTo(basis.solve(target));
    }

    private boolean improve() {
      Vectors.combine(gain, residual, rows);
      while (true) {
        int best = steepest();
        if (best < 0) {
          return false;
        }
        int place = basis.size();
        if (basis.add(columns[best], RANK_TOLERANCE)) {
          double[] free = basis.solve(target);
          if (free[place] * signs[best] > 0) {
            members[place] = best;
            weights[place] = 0;
            moveTo(free);
            return true;
          }
          basis.remove(place);
        }
        gain[best] = 0;
      }
    }

    /** The column along which the residual falls fastest; −1 if it falls along none. */
    private int steepest() {
      int best = -1;
      double most = negligible;
      for (int j = 0; j < gain.length; j++) {
        if (gain[j] * signs[j] > most) {
          most = gain[j] * signs[j];
          best = j;
        }
      }
      return best;
    }

    /** Walks toward the unconstrained fit, dropping each column whose weight reaches zero. */
    private void moveTo(double[] unconstrained) {
      double[] free = unconstrained;
      while (true) {
        int leaving = -1;
        double step = Double.POSITIVE_INFINITY;
        for (int k = 0; k < free.length; k++) {
          if (free[k] * signs[members[k]] <= 0) {
            double reach = weights[k] == 0 ? 0 : weights[k] / (weights[k] - free[k]);
            if (reach < step) {
              step = reach;
              leaving = k;
            }
          }
        }
        if (leaving < 0) {
          break;
        }
        for (int k = 0; k < free.length; k++) {
          weights[k] += step * (free[k] - weights[k]);
        }
        basis.remove(leaving);
        System.arraycopy(members, leaving + 1, members, leaving, basis.size() - leaving);
        System.arraycopy(weights, leaving + 1, weights, leaving, basis.size() - leaving);
        free = basis.solve(target);
      }
      System.arraycopy(free, 0, weights, 0, free.length);
      residual = basis.residual(target);
    }
  }
}
