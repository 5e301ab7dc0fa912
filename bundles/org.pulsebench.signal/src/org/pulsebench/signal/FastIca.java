package org.pulsebench.signal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Symmetric FastICA with the tanh contrast, in as many dimensions as the data has.
 *
 * @param unmixing a row for each source, which gives it unit variance
 * @param patterns a row for each source: what it adds to the channels. The strongest comes first
 * @param iterations how many were run
 * @param hasConverged whether the tolerance was met within the most iterations
 */
public record FastIca(
    double[][] unmixing, double[][] patterns, int iterations, boolean hasConverged) {
  /** Directions with less than this share of the largest variance are rounding. */
  private static final double EMPTY = 1e-8;

  /** Gaussian sources have no direction to find, and would keep any fit from converging. */
  private static final double NON_GAUSSIAN = 0.05;

  private static final int FEWEST_ITERATIONS = 20;
  private static final int BLOCK = 256;

  /**
   * Decomposes channels × samples. The result does not depend on the number of threads.
   *
   * @param data channels × samples, all finite; it is not changed
   * @param seed chooses the starting directions
   * @param tolerance 1 − cos of the largest turn of a non-Gaussian source in the last iteration
   * @param mostIterations after how many to stop, converged or not
   * @param progress is told the number of each iteration, and may throw
   * @return as many sources as the data's rank
   * @throws ArithmeticException if an eigendecomposition does not converge
   */
  public static FastIca of(
      double[][] data, long seed, double tolerance, int mostIterations, IntConsumer progress) {
    int count = data[0].length;
    double[][] centred = Vectors.copy(data);
    for (double[] row : centred) {
      double mean = Vectors.mean(row, 0, count);
      Arrays.setAll(row, i -> row[i] - mean);
    }
    Matrices.Eigen eigen = Matrices.eigen(Matrices.gram(centred));
    int rank =
        (int)
            Arrays.stream(eigen.values())
                .filter(value -> value > EMPTY * eigen.values()[0])
                .count();
    if (rank == 0) {
      return new FastIca(new double[0][], new double[0][], 0, true);
    }
    double[][] whitening = Vectors.copy(Arrays.copyOf(eigen.vectors(), rank));
    double[][] colouring = Vectors.copy(whitening);
    for (int k = 0; k < rank; k++) {
      Vectors.scale(whitening[k], Math.sqrt(count / eigen.values()[k]));
      Vectors.scale(colouring[k], Math.sqrt(eigen.values()[k] / count));
    }
    List<double[][]> blocks =
        IntStream.range(0, (count + BLOCK - 1) / BLOCK)
            .mapToObj(
                b ->
                    Matrices.times(
                        whitening,
                        Arrays.stream(centred)
                            .map(
                                row ->
                                    Arrays.copyOfRange(
                                        row, b * BLOCK, Math.min(count, (b + 1) * BLOCK)))
                            .toArray(double[][]::new)))
            .toList();
    List<double[][]> flipped = blocks.stream().map(Matrices::transpose).toList();
    Random random = new Random(seed);
    double[][] w =
        orthonormal(
            Stream.generate(() -> DoubleStream.generate(random::nextGaussian).limit(rank).toArray())
                .limit(rank)
                .toArray(double[][]::new));
    int iteration = 0;
    boolean settled = false;
    while (!settled && iteration < mostIterations) {
      progress.accept(iteration++);
      double[][] step = update(w, blocks, flipped);
      double[][] next = orthonormal(step);
      settled = iteration >= FEWEST_ITERATIONS;
      for (int k = 0; k < rank; k++) {
        settled &=
            Math.abs(Vectors.dot(step[k], w[k])) < NON_GAUSSIAN * count
                || 1 - Math.abs(Vectors.dot(next[k], w[k])) < tolerance;
      }
      w = next;
    }
    return sorted(Matrices.times(w, whitening), Matrices.times(w, colouring), iteration, settled);
  }

  /** The sum of g(w·x)·x − g′(w·x)·w over the samples, for each row w. */
  private static double[][] update(
      double[][] w, List<double[][]> blocks, List<double[][]> flipped) {
    double[][] sum = new double[w.length][w.length];
    IntStream.range(0, blocks.size())
        .parallel()
        .mapToObj(
            b -> {
              double[][] sources = Matrices.times(w, blocks.get(b));
              double[] slopes = new double[w.length];
              for (int k = 0; k < w.length; k++) {
                double[] y = sources[k];
                for (int i = 0; i < y.length; i++) {
                  // Math.tanh is several times slower.
                  y[i] = 1 - 2 / (Math.exp(2 * y[i]) + 1);
                }
                slopes[k] = y.length - Vectors.dot(y, y);
              }
              double[][] part = Matrices.times(sources, flipped.get(b));
              IntStream.range(0, w.length)
                  .forEach(k -> Vectors.addScaled(part[k], -slopes[k], w[k]));
              return part;
            })
        .forEachOrdered(part -> Matrices.addScaled(sum, 1, part));
    return sum;
  }

  /** (W·Wᵀ)^(−1/2)·W, twice over, as the rows of Gaussian sources are nearly zero. */
  private static double[][] orthonormal(double[][] rows) {
    double[][] w = rows;
    for (int pass = 0; pass < 2; pass++) {
      Matrices.Eigen eigen = Matrices.eigen(Matrices.gram(w));
      double[][] scaled = Matrices.times(eigen.vectors(), w);
      Arrays.stream(scaled).forEach(row -> Vectors.scale(row, 1 / Vectors.norm(row)));
      w = Matrices.times(Matrices.transpose(eigen.vectors()), scaled);
    }
    return w;
  }

  private static FastIca sorted(
      double[][] unmixing, double[][] patterns, int iterations, boolean settled) {
    for (int k = 0; k < patterns.length; k++) {
      double sign =
          Vectors.quantile(patterns[k], 1) + Vectors.quantile(patterns[k], 0) < 0 ? -1 : 1;
      Vectors.scale(patterns[k], sign);
      Vectors.scale(unmixing[k], sign);
    }
    List<Integer> order =
        IntStream.range(0, patterns.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -Vectors.norm(patterns[k])))
            .toList();
    return new FastIca(
        order.stream().map(k -> unmixing[k]).toArray(double[][]::new),
        order.stream().map(k -> patterns[k]).toArray(double[][]::new),
        iterations,
        settled);
  }
}
