package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.Progress;
import org.pulsebench.decay.joint.ModeGroup.Evidence;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * Gives each electrode, and the reference, its own variance for each family of exponentials
 * (automatic relevance determination). Once an electrode's few time constants are known, the quiet
 * modes also fix its decay's part in the modes that the brain fills.
 *
 * <p>Means are exact, by conjugate gradients. For an electrode's variances the others are given the
 * average prior, which makes the cost grow with the square of their number and not the cube.
 */
final class SparseDecays {
  private static final int ROUNDS = 8;

  /** How many observations the shared variance counts for; it lets a family come back from zero. */
  private static final double SHARED_WEIGHT = 0.01;

  private static final int MOST_ITERATIONS = 1000;

  /** The mean squared error left by the solver, in units of the noise. */
  private static final double TOLERANCE = 1e-4;

  private final Dictionary dictionary;
  private final double[][] toModes;
  private final double[][] toChannels;
  private final List<Evidence> evidence;
  private final List<int[]> groups;
  private final int count;

  /** The estimates that ignore the prior, channels × coordinates. */
  private final double[][] estimates;

  // One for each electrode, and last the reference's, whose decay all channels share.
  private final double[][] variances;
  private final double[][][] priors;
  private final double[][][] precisions;

  /** The estimates times the inverse of their covariance; a prior turns them into its decay. */
  private final double[][] weights;

  SparseDecays(
      Dictionary dictionary,
      Modes modes,
      List<Evidence> evidence,
      double[] shared,
      Progress progress) {
    this.dictionary = dictionary;
    this.evidence = evidence;
    toModes = modes.patterns();
    toChannels = Matrices.transpose(toModes);
    groups = modes.groups();
    count = toModes.length;
    estimates =
        Matrices.times(
            toChannels,
            evidence.stream()
                .flatMap(group -> Arrays.stream(group.estimates()))
                .toArray(double[][]::new));
    variances = Stream.generate(shared::clone).limit(count + 1).toArray(double[][]::new);
    priors = new double[count + 1][][];
    precisions = new double[count + 1][][];
    weights = new double[count][dictionary.basis.length];
    for (int round = 0; round <= ROUNDS; round++) {
      progress.advance(0.9);
      if (round > 0) {
        improveVariances(shared);
      }
      Arrays.setAll(priors, source -> dictionary.prior(variances[source]));
      double[] equal = DoubleStream.generate(() -> 1.0 / count).limit(count).toArray();
      double[][] average = Matrices.combine(Arrays.asList(priors).subList(0, count), equal);
      List<double[][]> byGroup =
          evidence.stream()
              .map(group -> Matrices.invertCovariance(sum(average, group.errors())))
              .toList();
      updatePrecisions(byGroup);
      solve(byGroup);
    }
  }

  static double bounded(double variance) {
    return Math.max(1e-12, Math.min(1e4, variance));
  }

  /**
   * For each source, the precision of what the data say of it, with its own prior counted in, from
   * each group's precision under the average prior.
   */
  private void updatePrecisions(List<double[][]> byGroup) {
    // The identity less precision × prior, formed so that nothing cancels.
    List<double[][]> shrinkage =
        IntStream.range(0, groups.size())
            .mapToObj(g -> Matrices.times(byGroup.get(g), evidence.get(g).errors()))
            .toList();
    Progress.NONE.forEach(
        count + 1,
        source -> {
          double[] shares = shares(source);
          double[][] errors = Matrices.invertCovariance(Matrices.combine(byGroup, shares));
          if (source < count) {
            double[][] others = Matrices.times(errors, Matrices.combine(shrinkage, shares));
            errors =
                Matrices.combine(
                    List.of(others, Matrices.transpose(others)), new double[] {0.5, 0.5});
          }
          precisions[source] = Matrices.invertCovariance(sum(errors, priors[source]));
        });
  }

  /** How much of a source lies in each group of modes. */
  private double[] shares(int source) {
    return groups.stream()
        .mapToDouble(
            range ->
                IntStream.range(range[0], range[1])
                    .mapToDouble(
                        mode ->
                            Math.pow(
                                source < count
                                    ? toModes[mode][source]
                                    : Arrays.stream(toModes[mode]).sum(),
                                2))
                    .sum())
        .toArray();
  }

  private static double[][] sum(double[][] a, double[][] b) {
    return Matrices.addScaled(Vectors.copy(a), 1, b);
  }

  private double[] weightsOf(int source, double[][] all) {
    return source < count ? all[source] : total(all);
  }

  /**
   * MacKay's update for each electrode's exponentials. Power laws keep one variance for all
   * electrodes, as the skin is the same. The reference has only one scale for each of the two
   * kinds: with more freedom it would take what the brain has in common across channels.
   */
  private void improveVariances(double[] shared) {
    double[][] seen = new double[count + 1][shared.length];
    double[][] expected = new double[count + 1][shared.length];
    for (int source = 0; source <= count; source++) {
      double[] own = weightsOf(source, weights);
      for (int k = 0; k < shared.length; k++) {
        double[][] family = dictionary.families.get(k);
        seen[source][k] =
            variances[source][k] * Math.max(0, Vectors.dot(own, Matrices.times(family, own)));
        expected[source][k] =
            variances[source][k] * Math.max(0, Matrices.dot(family, precisions[source]));
      }
    }
    int split = dictionary.exponentialFamilies;
    double[] seenByAll = total(Arrays.copyOf(seen, count));
    double[] expectedByAll = total(Arrays.copyOf(expected, count));
    for (int k = 0; k < shared.length; k++) {
      for (int channel = 0; channel < count; channel++) {
        double variance = variances[channel][k];
        variances[channel][k] =
            bounded(
                k < split
                    ? (variance * seen[channel][k] + SHARED_WEIGHT * shared[k])
                        / (expected[channel][k] + SHARED_WEIGHT)
                    : variance * ModeGroup.factor(seenByAll[k], expectedByAll[k], 1));
      }
      int from = k < split ? 0 : split;
      int to = k < split ? split : shared.length;
      variances[count][k] =
          bounded(
              variances[count][k]
                  * ModeGroup.factor(
                      Vectors.mean(seen[count], from, to),
                      Vectors.mean(expected[count], from, to),
                      1));
    }
  }

  private static double[] total(double[][] rows) {
    return LeastSquares.combine(rows, DoubleStream.generate(() -> 1).limit(rows.length).toArray());
  }

  /** Multiplies each mode of x by its group's matrix. */
  private double[][] byModes(List<double[][]> matrices, double[][] x) {
    double[][] inModes = Matrices.times(toModes, x);
    for (int g = 0; g < groups.size(); g++) {
      for (int mode = groups.get(g)[0]; mode < groups.get(g)[1]; mode++) {
        inModes[mode] = Matrices.times(matrices.get(g), inModes[mode]);
      }
    }
    return Matrices.times(toChannels, inModes);
  }

  /** The covariance of the estimates, times x. */
  private double[][] covarianceTimes(double[][] x) {
    return Matrices.addScaled(
        byModes(evidence.stream().map(Evidence::errors).toList(), x), 1, decays(x));
  }

  private double[][] decays(double[][] x) {
    double[] common = Matrices.times(priors[count], weightsOf(count, x));
    double[][] decays = new double[count][];
    for (int channel = 0; channel < count; channel++) {
      decays[channel] = Matrices.times(priors[channel], x[channel]);
      Vectors.addScaled(decays[channel], 1, common);
    }
    return decays;
  }

  /**
   * Conjugate gradients, from the weights of the round before, preconditioned by the average prior.
   */
  private void solve(List<double[][]> byGroup) {
    double[][] residual = Matrices.addScaled(Vectors.copy(estimates), -1, covarianceTimes(weights));
    double[][] direction = byModes(byGroup, residual);
    double size = Matrices.dot(residual, direction);
    for (int i = 0; i < MOST_ITERATIONS && size > TOLERANCE * count; i++) {
      double[][] image = covarianceTimes(direction);
      double step = size / Matrices.dot(direction, image);
      Matrices.addScaled(weights, step, direction);
      Matrices.addScaled(residual, -step, image);
      double[][] preconditioned = byModes(byGroup, residual);
      double next = Matrices.dot(residual, preconditioned);
      direction = Matrices.addScaled(preconditioned, next / size, direction);
      size = next;
    }
  }

  /** A channel's decay, with the reference's. */
  double[] mean(int channel) {
    double[] mean = Matrices.times(priors[channel], weights[channel]);
    Vectors.addScaled(mean, 1, Matrices.times(priors[count], weightsOf(count, weights)));
    return mean;
  }

  /** The posterior covariance of {@link #mean}. */
  double[][] covariance(int channel) {
    return sum(posterior(channel), posterior(count));
  }

  private double[][] posterior(int source) {
    return Matrices.addScaled(
        Vectors.copy(priors[source]), -1, Matrices.sandwich(priors[source], precisions[source]));
  }
}
