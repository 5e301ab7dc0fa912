package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.pulsebench.signal.LeastSquares;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * A linear model at every channel and time. Its permutations flip the signs of what the untested
 * columns leave (Freedman and Lane 1983), so every subject keeps their own variance.
 */
final class Regression implements Permutable {
  private final int size;
  private final int times;
  private final int degreesOfFreedom;
  private final List<Channel> channels;

  /**
   * One channel, fitted to the subjects who have it.
   *
   * @param reduced subjects × times
   * @param squares for each time, their sum with the fit's weights, which no flip changes
   */
  private record Channel(LinearModel.Fit fit, double[][] reduced, double[] squares) {}

  /** A subject lacks a channel whose last sample is NaN. The model must fit each channel. */
  Regression(List<double[]> responses, int channelCount, LinearModel model) {
    size = responses.size();
    times = responses.get(0).length / channelCount;
    degreesOfFreedom = model.fit().orElseThrow().degreesOfFreedom();
    channels =
        IntStream.range(0, channelCount)
            .mapToObj(c -> channel(responses, c * times, model))
            .toList();
  }

  private Channel channel(List<double[]> responses, int from, LinearModel model) {
    IntPredicate isPresent = k -> !Double.isNaN(responses.get(k)[from + times - 1]);
    LinearModel.Fit fit = model.fit(isPresent).orElseThrow();
    double[][] reduced =
        fit.reduced(
            IntStream.range(0, size)
                .mapToObj(
                    k ->
                        isPresent.test(k)
                            ? Arrays.copyOfRange(responses.get(k), from, from + times)
                            : new double[times])
                .toArray(double[][]::new));
    double[] squares = new double[times];
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < times; i++) {
        squares[i] += fit.weights()[k] * reduced[k][i] * reduced[k][i];
      }
    }
    return new Channel(fit, reduced, squares);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int inFirst() {
    return size;
  }

  @Override
  public int degreesOfFreedom() {
    return degreesOfFreedom;
  }

  private LinearModel.Fit fit(int sample) {
    return channels.get(sample / times).fit();
  }

  private double[] reduced(int sample) {
    return Arrays.stream(channels.get(sample / times).reduced())
        .mapToDouble(row -> row[sample % times])
        .toArray();
  }

  private double[] residuals(int sample) {
    return Matrices.projectOut(
        new double[][] {reduced(sample)}, new double[][] {fit(sample).own()})[0];
  }

  @Override
  public double estimate(int sample) {
    return Vectors.dot(fit(sample).own(), reduced(sample)) / fit(sample).length();
  }

  @Override
  public double standardError(int sample) {
    return Math.sqrt(
        Vectors.dot(
            fit(sample).weights(),
            Arrays.stream(residuals(sample)).map(rest -> rest * rest).toArray()));
  }

  @Override
  public double deviation(int sample) {
    return Vectors.norm(residuals(sample)) / Math.sqrt(fit(sample).degreesOfFreedom());
  }

  /** Pearson's r with the tested column, given the others. */
  double correlation(int sample) {
    return estimate(sample) * fit(sample).length() / Vectors.norm(reduced(sample));
  }

  @Override
  public float[][] beyond(double threshold, List<int[]> choices) {
    float[][] maps = new float[choices.size()][channels.size() * times];
    for (int c = 0; c < channels.size(); c++) {
      Channel channel = channels.get(c);
      double[][] basis = channel.fit().basis();
      double[][] weighted =
          Arrays.stream(basis)
              .map(row -> product(row, channel.fit().weights()))
              .toArray(double[][]::new);
      double[][] overlaps = Matrices.timesTransposed(weighted, basis);
      for (int p = 0; p < maps.length; p++) {
        double[] signs = new double[size];
        Arrays.fill(signs, -1);
        Arrays.stream(choices.get(p)).forEach(k -> signs[k] = 1);
        double[][] fitted = flipped(basis, signs, channel);
        // The weighted squares of the residuals, multiplied out so that no residual is needed.
        double[][] cross =
            Matrices.addScaled(
                Matrices.times(overlaps, fitted), -2, flipped(weighted, signs, channel));
        for (int i = 0; i < times; i++) {
          double variance = channel.squares()[i];
          for (int j = 0; j < basis.length; j++) {
            variance += fitted[j][i] * cross[j][i];
          }
          variance = Math.max(variance, 1e-12 * channel.squares()[i]);
          double estimate = fitted[basis.length - 1][i] / channel.fit().length();
          if (estimate * estimate > threshold * threshold * variance) {
            maps[p][c * times + i] =
                (float) (estimate / (Math.sqrt(variance) + ClusterTest.LEAST_ERROR));
          }
        }
      }
    }
    return maps;
  }

  private static double[][] flipped(double[][] rows, double[] signs, Channel channel) {
    double[][] sums = new double[rows.length][];
    Arrays.setAll(sums, j -> LeastSquares.combine(channel.reduced(), product(rows[j], signs)));
    return sums;
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Arrays.setAll(product, k -> a[k] * b[k]);
    return product;
  }
}
