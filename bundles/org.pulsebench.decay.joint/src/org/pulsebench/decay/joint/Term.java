package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * A part of the signal that several electrodes share: a Gaussian process whose covariance is one in
 * space times one in time.
 */
final class Term {
  /** The eigenvalues and patterns of the covariance in space. */
  Matrices.Eigen spatial;

  /** The covariance in time is the sum of these, each times its size. */
  List<double[][]> kernels;

  final double[] sizes;

  Term(Matrices.Eigen spatial, List<double[][]> kernels, double... sizes) {
    this.spatial = spatial;
    this.kernels = kernels;
    this.sizes = sizes.clone();
  }

  /** The spatial covariance Σ rowᵀ·row, found without a matrix of channels × channels. */
  static Matrices.Eigen spannedBy(double[][] rows, int most) {
    Matrices.Eigen small = SymmetricEigen.of(Matrices.gram(rows));
    int rank =
        (int)
            Arrays.stream(small.values())
                .limit(most)
                .filter(value -> value > 1e-12 * small.values()[0] && value > 1e-200)
                .count();
    double[][] patterns = Matrices.times(Arrays.copyOf(small.vectors(), rank), rows);
    IntStream.range(0, rank)
        .forEach(k -> Vectors.scale(patterns[k], 1 / Math.sqrt(small.values()[k])));
    return new Matrices.Eigen(Arrays.copyOf(small.values(), rank), patterns);
  }

  /** The same patterns, with a mean variance of one on a channel. */
  static Matrices.Eigen normalised(Matrices.Eigen eigen, int channels) {
    double total = Arrays.stream(eigen.values()).sum();
    return new Matrices.Eigen(
        Arrays.stream(eigen.values()).map(value -> value * channels / total).toArray(),
        eigen.vectors());
  }
}
