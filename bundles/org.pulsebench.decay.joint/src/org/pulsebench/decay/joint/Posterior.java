package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Products;
import org.pulsebench.signal.internal.SymmetricEigen;

/**
 * The solution of the linear Gaussian model for given priors. All that belongs to one electrode is
 * inverted on its own, and Woodbury's identity adds the few hundred unknowns that electrodes share,
 * so the cost grows only with the number of channels.
 */
final class Posterior {
  private static final int MOST_UNKNOWNS = 360;

  /** In units of the noise; a smaller product is not worth an unknown. */
  private static final double NEGLIGIBLE = 0.02;

  /**
   * The data times the inverse of its covariance, channels × bins. A prior turns it into its part.
   */
  final double[][] weights;

  private final Map<Term, Expansion> expansions = new LinkedHashMap<>();
  private final Map<Term, Integer> firstCourses = new HashMap<>();
  private final List<double[]> courses = new ArrayList<>();
  private final List<double[][]> waves;

  /** For each course and wave, its first unknown; and last their number. */
  private final int[] offsets;

  /** By how much each unknown's course enters each channel, channels × unknowns. */
  private final double[][] loadings;

  /** For each unknown, its course or wave. */
  private final int[] courseOf;

  private final double[][][] inverses;

  /** Each channel's courses times its inverse. */
  private final double[][][] filtered;

  private double[][][] precisions = {};

  private final double[] means;
  private final double[][] covariance;

  /**
   * Solves for the data.
   *
   * @param own gives a new matrix for each channel: the covariance of all that is its alone
   * @param waves further unknowns of variance one, each channels × bins
   * @param noise the covariance over the bins against which the terms' products are ranked
   */
  Posterior(
      double[][] data,
      IntFunction<double[][]> own,
      List<Term> terms,
      List<double[][]> waves,
      double[][] noise) {
    this.waves = waves;
    int channels = data.length;
    Matrices.Eigen metric = SymmetricEigen.of(noise);
    double[][] root = Algebra.power(metric, 0.5);
    double[][] whitener = Algebra.power(metric, -0.5);
    terms.parallelStream()
        .map(term -> new Expansion(term, root, whitener, channels))
        .forEachOrdered(one -> expansions.put(one.term, one));
    double[] products = expansions.values().stream().flatMapToDouble(Expansion::products).toArray();
    double limit =
        Math.max(
            NEGLIGIBLE,
            products.length > MOST_UNKNOWNS
                ? Algebra.ranked(products, products.length - MOST_UNKNOWNS - 1)
                : 0);
    List<double[]> patterns = new ArrayList<>();
    IntStream.Builder starts = IntStream.builder();
    expansions.values().forEach(one -> addUnknowns(one, limit, patterns, starts));
    // One more unknown that enters nowhere spares all that follows the case of none.
    for (int k = 0; k <= waves.size(); k++) {
      starts.add(patterns.size());
      patterns.add(Noise.filled(channels, 1));
    }
    offsets = starts.add(patterns.size()).build().toArray();
    courseOf = new int[patterns.size()];
    IntStream.range(0, offsets.length - 1)
        .forEach(j -> Arrays.fill(courseOf, offsets[j], offsets[j + 1], j));
    loadings = Matrices.transpose(patterns.toArray(double[][]::new));

    inverses = new double[channels][][];
    filtered = new double[channels][][];
    double[][][] grams = new double[channels][][];
    Progress.NONE.forEach(
        channels,
        c -> {
          double[][] all = own.apply(c);
          expansions.values().forEach(one -> one.addRest(c, all));
          inverses[c] = Matrices.invertCovariance(all);
          double[][] rows = coursesOf(c);
          filtered[c] = Matrices.times(rows, inverses[c]);
          grams[c] = Products.symmetric(filtered[c], Matrices.transpose(rows));
        });
    covariance = Matrices.invertCovariance(information(grams, patterns));
    double[] target = new double[patterns.size()];
    for (int c = 0; c < channels; c++) {
      Vectors.addScaled(target, 1, spread(Matrices.times(filtered[c], data[c]), c, target.length));
    }
    means = Matrices.times(covariance, target);
    weights = new double[channels][];
    Progress.NONE.forEach(
        channels,
        c -> {
          weights[c] = Matrices.times(inverses[c], data[c]);
          Vectors.addScaled(weights[c], -1, LeastSquares.combine(filtered[c], amplitudes(c)));
        });
  }

  private void addUnknowns(
      Expansion one, double limit, List<double[]> patterns, IntStream.Builder starts) {
    one.truncate(limit);
    firstCourses.put(one.term, courses.size());
    for (int j = 0; j < one.ranks.length && one.ranks[j] > 0; j++) {
      courses.add(one.courses[j]);
      starts.add(patterns.size());
      for (int i = 0; i < one.ranks[j]; i++) {
        double[] pattern = one.term.spatial.vectors()[i].clone();
        Vectors.scale(pattern, Math.sqrt(one.term.spatial.values()[i]));
        patterns.add(pattern);
      }
    }
  }

  /**
   * Each channel's own block of the inverse of the data's covariance. Only the improvement of
   * priors needs them.
   */
  double[][][] precisions() {
    if (precisions.length == 0) {
      double[][][] all = new double[weights.length][][];
      Progress.NONE.forEach(all.length, c -> all[c] = precision(c));
      precisions = all;
    }
    return precisions;
  }

  /**
   * The amplitudes' covariance is a triangle plus its transpose, so only the triangle is
   * multiplied.
   */
  private double[][] precision(int channel) {
    double[][] half =
        Matrices.times(
            Matrices.transpose(filtered[channel]),
            Products.of(halfOfErrors(channel), filtered[channel]));
    double[][] precision = Matrices.addScaled(Matrices.transpose(half), 1, half);
    for (int i = 0; i < precision.length; i++) {
      Vectors.scale(precision[i], -1);
    }
    return Matrices.addScaled(precision, 1, inverses[channel]);
  }

  private double[][] coursesOf(int channel) {
    double[][] rows = courses.toArray(new double[courses.size() + waves.size() + 1][]);
    for (int k = 0; k < waves.size(); k++) {
      rows[courses.size() + k] = waves.get(k)[channel];
    }
    rows[rows.length - 1] = new double[inverses[channel].length];
    return rows;
  }

  /** The precision of the unknowns. Each row adds the channels in order, whatever the threads. */
  private double[][] information(double[][][] grams, List<double[]> patterns) {
    double[][] matrix = new double[patterns.size()][];
    Progress.NONE.forEach(
        offsets.length - 1,
        j -> {
          double[][] spread = new double[grams.length][];
          Arrays.setAll(spread, c -> spread(grams[c][j], c, offsets[j + 1]));
          for (int u = offsets[j]; u < offsets[j + 1]; u++) {
            matrix[u] = LeastSquares.combine(spread, patterns.get(u));
          }
        });
    return Algebra.raise(Algebra.mirrored(matrix), 0, 1);
  }

  /**
   * A value for each course as one for each of the first unknowns, times their loadings on a
   * channel.
   */
  private double[] spread(double[] byCourse, int channel, int count) {
    double[] loading = loadings[channel];
    double[] byUnknown = new double[count];
    for (int u = 0; u < count; u++) {
      byUnknown[u] = byCourse[courseOf[u]] * loading[u];
    }
    return byUnknown;
  }

  /** The amplitude of each course and wave on a channel. */
  private double[] amplitudes(int channel) {
    return fold(means, channel);
  }

  private double[] fold(double[] byUnknown, int channel) {
    double[] loading = loadings[channel];
    double[] byCourse = new double[courseOf[byUnknown.length - 1] + 1];
    for (int j = 0; j < byCourse.length; j++) {
      byCourse[j] = dot(loading, byUnknown, offsets[j], offsets[j + 1]);
    }
    return byCourse;
  }

  private static double dot(double[] a, double[] b, int from, int to) {
    double sum = 0;
    for (int u = from; u < to; u++) {
      sum += a[u] * b[u];
    }
    return sum;
  }

  /** The lower triangle of their posterior covariance, with half of its diagonal. */
  private double[][] halfOfErrors(int channel) {
    double[][] half = new double[offsets.length - 1][];
    for (int j = 0; j < half.length; j++) {
      double[] byUnknown = new double[offsets[j + 1]];
      Vectors.addCombination(
          byUnknown,
          Arrays.copyOfRange(loadings[channel], offsets[j], offsets[j + 1]),
          Arrays.copyOfRange(covariance, offsets[j], offsets[j + 1]));
      half[j] = fold(byUnknown, channel);
      half[j][j] /= 2;
    }
    return half;
  }

  /** A term's posterior mean in its own courses, channels × courses. */
  double[][] coordinates(Term term) {
    Expansion one = expansion(term);
    int first = firstCourses.getOrDefault(term, 0);
    double[][] coordinates = new double[weights.length][one.courses.length];
    for (int c = 0; c < weights.length; c++) {
      double[] amplitudes = amplitudes(c);
      for (int j = 0; j < one.courses.length; j++) {
        coordinates[c][j] =
            (one.ranks[j] > 0 ? amplitudes[first + j] : 0)
                + one.rests[j][c] * Vectors.dot(one.courses[j], weights[c]);
      }
    }
    return coordinates;
  }

  private Expansion expansion(Term term) {
    return Objects.requireNonNull(expansions.get(term));
  }

  /** A term's posterior mean, channels × bins. */
  double[][] part(Term term) {
    double[][] own = expansion(term).courses;
    return own.length == 0
        ? new double[weights.length][weights[0].length]
        : Matrices.times(coordinates(term), own);
  }

  /** The same of all the waves together. */
  double[][] ofWaves() {
    double[][] sum = new double[weights.length][weights[0].length];
    IntStream.range(0, waves.size())
        .forEach(k -> Matrices.addScaled(sum, means[offsets[courses.size() + k]], waves.get(k)));
    return sum;
  }

  /** For each of a term's kernels, how much of it the data show and how much its prior expects. */
  double[][] seenAndExpected(Term term) {
    Expansion one = expansion(term);
    int count = one.courses.length;
    int first = firstCourses.getOrDefault(term, 0);
    double[][] seen = new double[count][count];
    double[][] expected = new double[count][count];
    for (int j = 0; j < count; j++) {
      for (int k = 0; k < count; k++) {
        for (int i = 0; i < Math.min(one.ranks[j], one.ranks[k]); i++) {
          int u = offsets[first + j] + i;
          int v = offsets[first + k] + i;
          seen[j][k] += means[u] * means[v];
          expected[j][k] += (u == v ? 1 : 0) - covariance[u][v];
        }
      }
    }
    double[][][] blocks = precisions();
    double[][][] each = new double[count > 0 ? weights.length : 0][][];
    double[][] shown = new double[each.length][];
    double[][] byBin = count > 0 ? Matrices.transpose(one.courses) : one.courses;
    Progress.NONE.forEach(
        each.length,
        c -> {
          double[] roots = new double[count];
          Arrays.setAll(roots, j -> Math.sqrt(one.rests[j][c]));
          shown[c] = Algebra.elementwise(Matrices.times(one.courses, weights[c]), roots);
          each[c] = Products.symmetric(Matrices.times(one.courses, blocks[c]), byBin);
          for (int j = 0; j < count; j++) {
            Vectors.scale(Algebra.elementwise(each[c][j], roots), roots[j]);
          }
        });
    for (int c = 0; c < each.length; c++) {
      Algebra.addOuter(seen, 1, shown[c]);
      Matrices.addScaled(expected, 1, each[c]);
    }
    return term.kernels.stream()
        .map(kernel -> count == 0 ? new double[0][] : Matrices.sandwich(one.duals, kernel))
        .map(kernel -> new double[] {Matrices.dot(kernel, seen), Matrices.dot(kernel, expected)})
        .toArray(double[][]::new);
  }

  /**
   * How a sum of parts errs on one channel: by itself, as a variance in each bin, and with the
   * amplitude of each course.
   */
  private record Errors(double[] own, double[][] effects) {}

  private Errors errors(int channel, double[][] own, List<Term> terms, boolean withWaves) {
    terms.forEach(term -> expansion(term).addRest(channel, own));
    double[][] all = coursesOf(channel);
    double[][] gain = Matrices.times(inverses[channel], own);
    double[][] effects = Algebra.scaled(Matrices.times(all, gain), -1);
    for (Term term : terms) {
      int first = firstCourses.getOrDefault(term, 0);
      IntStream.range(
              0, (int) Arrays.stream(expansion(term).ranks).filter(rank -> rank > 0).count())
          .forEach(j -> Vectors.addScaled(effects[first + j], 1, all[first + j]));
    }
    IntStream.range(courses.size(), withWaves ? all.length : 0)
        .forEach(j -> Vectors.addScaled(effects[j], 1, all[j]));
    double[][] gains = Matrices.transpose(gain);
    return new Errors(
        IntStream.range(0, own.length)
            .mapToDouble(bin -> Math.max(0, own[bin][bin] - Vectors.dot(own[bin], gains[bin])))
            .toArray(),
        effects);
  }

  /**
   * The posterior standard deviation of a sum of parts, channels × bins.
   *
   * @param own the prior covariance of what each channel has for itself
   * @param lessMean whether the mean over the channels is taken off, as by the average reference
   */
  double[][] deviations(
      IntFunction<double[][]> own, List<Term> terms, boolean withWaves, boolean lessMean) {
    List<Errors> all =
        IntStream.range(0, weights.length)
            .parallel()
            .mapToObj(c -> errors(c, own.apply(c), terms, withWaves))
            .toList();
    double[][] mean = new double[means.length][weights[0].length];
    for (int c = 0; c < weights.length && lessMean; c++) {
      for (int u = 0; u < courseOf.length; u++) {
        Vectors.addScaled(
            mean[u], loadings[c][u] / weights.length, all.get(c).effects()[courseOf[u]]);
      }
    }
    double[][] meanByBin = Matrices.transpose(mean);
    double[][] withMean = Matrices.times(meanByBin, covariance);
    return IntStream.range(0, weights.length)
        .parallel()
        .mapToObj(
            c -> {
              double[][] byBin = Matrices.transpose(all.get(c).effects());
              double[][] through =
                  Matrices.transpose(Products.of(halfOfErrors(c), all.get(c).effects()));
              return IntStream.range(0, byBin.length)
                  .mapToDouble(
                      bin ->
                          Math.sqrt(
                              all.get(c).own()[bin]
                                  + Math.max(
                                      0,
                                      2 * Vectors.dot(byBin[bin], through[bin])
                                          - 2 * Vectors.dot(byBin[bin], fold(withMean[bin], c))
                                          + Vectors.dot(meanByBin[bin], withMean[bin]))))
                  .toArray();
            })
        .toArray(double[][]::new);
  }
}
