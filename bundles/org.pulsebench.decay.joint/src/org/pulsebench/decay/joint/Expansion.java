package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * A term as a sum of patterns times courses with independent weights. The largest products are
 * unknowns of the fit, and the many small ones count as noise of the electrodes.
 */
final class Expansion {
  final Term term;

  /**
   * The courses over the bins, each of variance one; {@code duals} take a trace apart into them.
   */
  final double[][] courses;

  final double[][] duals;

  /** Each course's variance in units of the noise, largest first. */
  final double[] strengths;

  /** For each course, how many of the first patterns have an unknown. */
  final int[] ranks;

  /** The variance that is left to the electrodes, courses × channels. */
  final double[][] rests;

  /**
   * Courses of one rank leave the same variance, so their products are added up once for all
   * electrodes. By the first of them.
   */
  private final Map<Integer, double[][]> restProducts = new TreeMap<>();

  /** Takes the square root of the noise's covariance over the bins, and its inverse. */
  Expansion(Term term, double[][] root, double[][] whitener, int channels) {
    this.term = term;
    Matrices.Eigen eigen =
        SymmetricEigen.of(
            Algebra.symmetric(
                Matrices.sandwich(whitener, Matrices.combine(term.kernels, term.sizes))));
    double largest = term.spatial.values().length == 0 ? 0 : term.spatial.values()[0];
    strengths =
        Arrays.stream(eigen.values())
            .filter(value -> value * largest > 1e-3 && value > 1e-13 * eigen.values()[0])
            .toArray();
    double[][] vectors = Arrays.copyOf(eigen.vectors(), strengths.length);
    courses = Matrices.times(vectors, root);
    duals = Matrices.times(vectors, whitener);
    for (int j = 0; j < strengths.length; j++) {
      Vectors.scale(courses[j], Math.sqrt(strengths[j]));
      Vectors.scale(duals[j], 1 / Math.sqrt(strengths[j]));
    }
    ranks = new int[strengths.length];
    rests = new double[strengths.length][channels];
  }

  DoubleStream products() {
    return Arrays.stream(strengths)
        .flatMap(strength -> Arrays.stream(term.spatial.values()).map(value -> value * strength));
  }

  /** Gives an unknown to each product above a limit. */
  void truncate(double limit) {
    double[] values = term.spatial.values();
    double[][] vectors = term.spatial.vectors();
    double[][] squares =
        Algebra.matrix(
            values.length,
            values.length == 0 ? 0 : vectors[0].length,
            (i, c) -> vectors[i][c] * vectors[i][c]);
    for (int j = 0; j < strengths.length; j++) {
      for (int i = 0; i < values.length; i++) {
        if (values[i] * strengths[j] > limit) {
          ranks[j]++;
        } else {
          Vectors.addScaled(rests[j], Math.max(0, values[i]), squares[i]);
        }
      }
    }
    for (int first = 0, end = 0; first < ranks.length; first = end) {
      while (end < ranks.length && ranks[end] == ranks[first]) {
        end++;
      }
      restProducts.put(first, Algebra.scatter(Arrays.copyOfRange(courses, first, end)));
    }
  }

  /** Adds what is left to one electrode to its covariance over the bins, in place. */
  double[][] addRest(int channel, double[][] covariance) {
    restProducts.forEach(
        (j, products) -> Matrices.addScaled(covariance, rests[j][channel], products));
    return covariance;
  }
}
