package org.pulsebench.contrast;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * Two groups whose labels are permuted. A permutation needs only the sum of the first group:
 * Student's t follows from that and from the sum of all squares.
 */
final class Observations implements Permutable {
  /** So many samples of all observations stay in the processor's cache. */
  private static final int BLOCK = 1024;

  private final int size;
  private final int inFirst;
  private final double[] difference;
  private final double[] squares;

  /** Blocks × observations × samples. */
  private final float[][][] blocks;

  /** The arrays are taken over. */
  Observations(List<double[]> first, List<double[]> second) {
    inFirst = first.size();
    size = inFirst + second.size();
    List<double[]> all = Stream.concat(first.stream(), second.stream()).toList();
    difference = mean(first);
    Vectors.addScaled(difference, -1, mean(second));
    double[] centre = mean(all);
    all.forEach(one -> Vectors.addScaled(one, -1, centre));
    squares = new double[centre.length];
    blocks = new float[(centre.length + BLOCK - 1) / BLOCK][size][BLOCK];
    for (int k = 0; k < size; k++) {
      double[] one = all.get(k);
      for (int i = 0; i < one.length; i++) {
        squares[i] += one[i] * one[i];
        blocks[i / BLOCK][k][i % BLOCK] = (float) one[i];
      }
    }
  }

  static double[] mean(List<double[]> some) {
    return Traces.mean(some.toArray(double[][]::new));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int inFirst() {
    return inFirst;
  }

  @Override
  public int degreesOfFreedom() {
    return size - 2;
  }

  @Override
  public double estimate(int sample) {
    return difference[sample];
  }

  /** What turns the variance of one observation into that of the difference. */
  private double weight() {
    return 1.0 / inFirst + 1.0 / (size - inFirst);
  }

  @Override
  public double deviation(int sample) {
    return Math.sqrt(
        Math.max(0, squares[sample] - difference[sample] * difference[sample] / weight())
            / degreesOfFreedom());
  }

  @Override
  public double standardError(int sample) {
    return deviation(sample) * Math.sqrt(weight());
  }

  @Override
  public float[][] beyond(double threshold, List<int[]> choices) {
    float[][] maps = new float[choices.size()][squares.length];
    double freedom = degreesOfFreedom();
    double share = threshold * threshold / (freedom + threshold * threshold);
    double scale = Math.sqrt(weight());
    float[] sum = new float[BLOCK];
    for (int from = 0; from < squares.length; from += BLOCK) {
      for (int p = 0; p < maps.length; p++) {
        Arrays.fill(sum, 0);
        for (int k : choices.get(p)) {
          add(sum, blocks[from / BLOCK][k]);
        }
        for (int i = from; i < Math.min(squares.length, from + BLOCK); i++) {
          double z = scale * sum[i - from];
          if (z * z > share * squares[i]) {
            maps[p][i] =
                (float) (z * Math.sqrt(freedom / Math.max(1e-12 * squares[i], squares[i] - z * z)));
          }
        }
      }
    }
    return maps;
  }

  private static void add(float[] sum, float[] more) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += more[i];
    }
  }
}
