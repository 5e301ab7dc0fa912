package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Products;

/**
 * The prior of each electrode's own decay. It has a variance for each family of exponentials, and
 * the likelihood drives all but a few to zero (automatic relevance determination). Once an
 * electrode's few time constants are known, the patterns that the brain does not use fix its decay
 * in those that it does.
 */
final class ElectrodeDecays {
  /**
   * How many observations the variance of all electrodes counts for; it lets a family come back
   * from zero.
   */
  private static final double SHARED_WEIGHT = 0.01;

  /**
   * The trials' shapes err more than their own estimate says, since neighbours' errors are alike.
   */
  private static final double INFLATION = 3;

  /** A shape is known only up to a factor, which has this standard deviation. */
  private static final double SCALE_ERROR = 0.3;

  private static final double STEADY_SHARE = 0.05;

  private final Dictionary dictionary;
  private final double[][] toBins;
  private final double[][] variances;

  /** Of the part of a decay that does not vary between trials; the same for all electrodes. */
  private final double[] steady;

  private double[][] steadyPrior = {};

  /**
   * What the trials say of a channel's decay, and the covariance of its error; in the dictionary's
   * coordinates.
   */
  private record Shape(double[] estimate, double[][] errors) {}

  private final Map<Integer, Shape> shapes = new ConcurrentHashMap<>();

  /**
   * A channel's prior given its shape; the last three turn the fit's weights into those for its
   * families.
   */
  private record Prior(
      double[] mean,
      double[][] covariance,
      double[] weights,
      double[][] precision,
      double[][] passes) {}

  private final Prior[] priors;
  private final double[][] varying;

  ElectrodeDecays(Dictionary dictionary, double[] initial, int channels) {
    this.dictionary = dictionary;
    toBins = Matrices.transpose(dictionary.basis);
    variances = Stream.generate(initial::clone).limit(channels).toArray(double[][]::new);
    steady = new double[initial.length];
    priors = new Prior[channels];
    varying = new double[channels][dictionary.basis.length];
    updatePriors();
  }

  /** The variances of an average electrode. */
  double[] typical() {
    double[] mean =
        LeastSquares.combine(variances, Noise.filled(variances.length, 1.0 / variances.length));
    Vectors.addScaled(mean, 1, steady);
    return mean;
  }

  /** The number of channels whose decay the trials show. */
  int observed() {
    return shapes.size();
  }

  /** From now on the fit also follows the shapes that the trials show, where they do. */
  void observe(Variation variation, Signals signals, double[][] decays) {
    int[] clear =
        IntStream.range(0, variances.length)
            .filter(c -> variation.reliabilities[c] > 0.5)
            .toArray();
    // A few electrodes can pass by chance.
    if (2 * clear.length < variances.length) {
      return;
    }
    if (shapes.isEmpty()) {
      Vectors.addScaled(steady, STEADY_SHARE, typical());
    }
    Progress.NONE.forEach(
        clear.length,
        k -> {
          int c = clear[k];
          double scale =
              Vectors.dot(variation.shapes[c], decays[c]) / Vectors.dot(decays[c], decays[c]);
          if (scale > 0.05) {
            double[][] weighted =
                Matrices.times(
                    dictionary.basis,
                    Matrices.invertCovariance(signals.masked(c, Vectors.copy(variation.inTime))));
            double[][] errors =
                Matrices.invertCovariance(Algebra.symmetric(Matrices.times(weighted, toBins)));
            double[] estimate =
                Matrices.times(errors, Matrices.times(weighted, variation.shapes[c]));
            shapes.put(
                c,
                scaled(
                    new Shape(estimate, Algebra.scaled(errors, INFLATION * variation.errors[c])),
                    1 / scale));
          }
        });
    updatePriors();
  }

  private static Shape scaled(Shape shape, double factor) {
    return new Shape(
        Arrays.stream(shape.estimate()).map(x -> factor * x).toArray(),
        Algebra.scaled(shape.errors(), factor * factor));
  }

  private void updatePriors() {
    int size = dictionary.basis.length;
    steadyPrior = dictionary.prior(steady);
    Progress.NONE.forEach(
        priors.length,
        c -> {
          double[][] prior = dictionary.prior(variances[c]);
          if (shapes.containsKey(c)) {
            double[][] errors =
                Algebra.addOuter(
                    Vectors.copy(shapes.get(c).errors()), SCALE_ERROR * SCALE_ERROR, varying[c]);
            double[][] precision = Matrices.invertCovariance(Algebra.sum(prior, 1, errors));
            double[][] passes = Matrices.times(precision, errors);
            double[] weights = Matrices.times(precision, shapes.get(c).estimate());
            priors[c] =
                new Prior(
                    Matrices.times(prior, weights),
                    Algebra.symmetric(Matrices.times(prior, passes)),
                    weights,
                    precision,
                    passes);
          } else {
            priors[c] =
                new Prior(
                    new double[size],
                    prior,
                    new double[size],
                    new double[size][size],
                    Algebra.diagonal(Noise.filled(size, 1)));
          }
        });
  }

  /** The prior means, channels × bins. */
  double[][] means() {
    return Stream.of(priors)
        .map(prior -> Matrices.times(toBins, prior.mean()))
        .toArray(double[][]::new);
  }

  /** A channel's prior covariance over the bins. */
  double[][] covariance(int channel) {
    return dictionary.overBins(Algebra.sum(priors[channel].covariance(), 1, steadyPrior));
  }

  /** The posterior means, channels × bins. */
  double[][] estimate(Posterior posterior) {

    double[][] decays = new double[priors.length][];
    for (int c = 0; c < priors.length; c++) {
      double[] weights = Matrices.times(dictionary.basis, posterior.weights[c]);
      varying[c] = Matrices.times(priors[c].covariance(), weights);
      Vectors.addScaled(varying[c], 1, priors[c].mean());
      double[] whole = Matrices.times(steadyPrior, weights);
      Vectors.addScaled(whole, 1, varying[c]);
      decays[c] = Matrices.times(toBins, whole);
    }
    return decays;
  }

  /** MacKay's update. Power laws keep one variance for all electrodes, as the skin is the same. */
  void improve(Posterior posterior) {
    int count = steady.length;
    int size = dictionary.basis.length;
    double[][] families = dictionary.families.stream().map(Algebra::flat).toArray(double[][]::new);
    double[][][] precisions = posterior.precisions();
    // For each channel and family: seen and expected of the varying part, and then of the steady
    // one.
    double[][][] sums = new double[4][priors.length][count];
    Progress.NONE.forEach(
        priors.length,
        c -> {
          double[] direct = Matrices.times(dictionary.basis, posterior.weights[c]);
          double[][] directPrecision =
              Products.symmetric(Matrices.times(dictionary.basis, precisions[c]), toBins);
          double[] weights = Matrices.times(priors[c].passes(), direct);
          Vectors.addScaled(weights, 1, priors[c].weights());
          double[][] precision =
              Algebra.sum(
                  priors[c].precision(), 1, Matrices.sandwich(priors[c].passes(), directPrecision));
          // Each sum is an inner product of a family with one of these.
          double[][] seen =
              Matrices.timesTransposed(
                  new double[][] {
                    Algebra.flat(Algebra.addOuter(new double[size][size], 1, weights)),
                    Algebra.flat(precision),
                    Algebra.flat(Algebra.addOuter(new double[size][size], 1, direct)),
                    Algebra.flat(directPrecision)
                  },
                  families);
          for (int k = 0; k < count; k++) {
            sums[0][c][k] = variances[c][k] * variances[c][k] * Math.max(0, seen[0][k]);
            sums[1][c][k] = variances[c][k] * Math.max(0, seen[1][k]);
            sums[2][c][k] = seen[2][k];
            sums[3][c][k] = seen[3][k];
          }
        });
    double[][] totals =
        Stream.of(sums)
            .map(sum -> LeastSquares.combine(sum, Noise.filled(sum.length, 1)))
            .toArray(double[][]::new);
    for (int k = 0; k < count; k++) {
      double shared = totals[0][k] / (totals[1][k] + 1e-9);
      for (int c = 0; c < priors.length; c++) {
        double own = (sums[0][c][k] + SHARED_WEIGHT * shared) / (sums[1][c][k] + SHARED_WEIGHT);
        variances[c][k] =
            Math.max(1e-12, Math.min(1e4, k < dictionary.exponentialFamilies ? own : shared));
      }
      steady[k] *= Variances.factor(totals[2][k], totals[3][k]);
    }
    shapes.replaceAll(
        (c, shape) ->
            scaled(
                shape,
                Math.max(
                    0.5,
                    Math.min(
                        2,
                        Vectors.dot(varying[c], varying[c])
                            / (1e-300 + Math.abs(Vectors.dot(shape.estimate(), varying[c])))))));
    updatePriors();
  }
}
