package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * The prior of the brain's response. Between electrodes, it is what a head can make, and mostly
 * what this response has shown so far.
 */
final class ResponsePrior {
  /** The share that is learnt from the response itself. */
  private static final double LEARNT = 0.8;

  /**
   * The likeliest prior shrinks a weak response. Keeping it matters more than the last bit of
   * noise, so the last one is wider by this factor, and less of it is learnt.
   */
  private static final double WIDENING = 4;

  private static final double LEARNT_AT_LAST = 0.5;

  /** No head makes more distinct patterns than this, however many electrodes there are. */
  private static final int MOST_PATTERNS = 72;

  private static final int OWN_PATTERNS = 8;

  private final int channels;
  private final int waves;
  final Matrices.Eigen general;
  final Term term;

  /** The ongoing EEG comes from the same cortex, and its strongest patterns count most. */
  ResponsePrior(Signals signals, double[][] background, Optional<Scalp> scalp, Kernels kernels) {
    channels = background.length;
    double[][] own = Algebra.normalised(background);
    double[][] sum =
        Algebra.sum(Algebra.scaled(own, 0.3), 0.2, Algebra.normalised(Matrices.times(own, own)));
    scalp.ifPresent(head -> Matrices.addScaled(sum, 0.5, head.leadField()));
    Matrices.Eigen all =
        SymmetricEigen.of(Algebra.symmetric(Algebra.raise(Algebra.normalised(sum), 0, 1e-5)));
    general =
        channels <= MOST_PATTERNS ? all : strongest(all, Noise.guess(signals, kernels).patterns());
    waves = kernels.response().size();
    term =
        new Term(
            general,
            Stream.concat(kernels.response().stream(), Stream.<double[][]>of(kernels.blips()))
                .toList(),
            DoubleStream.concat(Arrays.stream(Noise.filled(waves, 2)), DoubleStream.of(0.01))
                .toArray());
  }

  /**
   * The average's own strongest patterns stay possible, even where the background says nothing of
   * the head.
   */
  private static Matrices.Eigen strongest(Matrices.Eigen all, Matrices.Eigen own) {
    double[][] kept = Arrays.copyOf(all.vectors(), MOST_PATTERNS - OWN_PATTERNS);
    double[][] more =
        Matrices.span(Matrices.projectOut(Arrays.copyOf(own.vectors(), OWN_PATTERNS), kept), 1e-6);
    return new Matrices.Eigen(
        IntStream.range(0, kept.length + more.length)
            .mapToDouble(k -> all.values()[Math.min(k, kept.length)])
            .toArray(),
        Stream.concat(Stream.of(kept), Stream.of(more)).toArray(double[][]::new));
  }

  /**
   * Each kind of wave borrows one observation from the others, since the decays hide broad early
   * waves from the likelihood.
   */
  void improve(Posterior posterior) {
    double[][] sums = posterior.seenAndExpected(term);
    double[] sizes = term.sizes;
    double mean = Vectors.mean(sizes, 0, waves);
    Arrays.setAll(
        sizes,
        k ->
            1e-6
                + (k < waves
                    ? (sizes[k] * sizes[k] * sums[k][0] + mean) / (sizes[k] * sums[k][1] + 1)
                    : sizes[k] * Variances.factor(sums[k][0], sums[k][1])));
    // The earliest broad wave looks most like a decay, so it may not exceed all the others.
    int earliest = Kernels.EARLIEST_BROAD_WAVE;
    sizes[earliest] =
        Math.min(
            sizes[earliest],
            IntStream.range(0, waves)
                .filter(k -> k != earliest)
                .mapToDouble(k -> sizes[k])
                .max()
                .orElse(0));
    term.spatial = given(posterior.coordinates(term), LEARNT);
  }

  /** For the last solution. */
  void widen(Posterior posterior) {
    term.spatial = given(posterior.coordinates(term), LEARNT_AT_LAST);
    Vectors.scale(term.sizes, WIDENING);
  }

  /** Takes the response's amplitudes, channels × courses of equal prior variance. */
  private Matrices.Eigen given(double[][] amplitudes, double share) {
    if (amplitudes[0].length == 0) {
      return general;
    }
    double[][] learnt =
        Algebra.normalised(Matrices.gram(Matrices.times(general.vectors(), amplitudes)));
    double[][] mixed =
        Algebra.sum(
            Algebra.scaled(Algebra.diagonal(general.values()), 1 - share),
            share * channels / learnt.length,
            learnt);
    Matrices.Eigen eigen = SymmetricEigen.of(mixed);
    return new Matrices.Eigen(eigen.values(), Matrices.times(eigen.vectors(), general.vectors()));
  }
}
