package org.pulsebench.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The median, column by column, of a growing set of rows of finite values.
 *
 * <p>Rows are kept sorted in layers, so that an insertion is a series of element-wise minima and
 * maxima. Values are held in single precision, as integers in the same order, because the JIT
 * compiles minima of integers to single vector instructions.
 */
public final class RunningMedian {
  private final List<int[]> layers = new ArrayList<>();

  /** Adds a row; all rows have one length. */
  public void add(double[] row) {
    int[] carried = new int[row.length];
    for (int i = 0; i < row.length; i++) {
      carried[i] = flip(Float.floatToRawIntBits((float) row[i]));
    }
    for (int[] layer : layers) {
      exchange(layer, carried);
    }
    layers.add(carried);
  }

  private static void exchange(int[] lower, int[] upper) {
    for (int i = 0; i < lower.length; i++) {
      int a = lower[i];
      int b = upper[i];
      lower[i] = Math.min(a, b);
      upper[i] = Math.max(a, b);
    }
  }

  /** The medians of the rows so far, of which there is at least one. */
  public double[] median() {
    int[] below = layers.get((layers.size() - 1) / 2);
    int[] above = layers.get(layers.size() / 2);
    double[] median = new double[below.length];
    Arrays.setAll(median, i -> 0.5 * (value(below[i]) + value(above[i])));
    return median;
  }

  /** The medians that adding {@code row} would give, without adding it. */
  public double[] medianWith(double[] row) {
    double[] median = ranked(row, layers.size() / 2);
    if (layers.size() % 2 == 1) {
      Vectors.addScaled(median, 1, ranked(row, layers.size() / 2 + 1));
      Vectors.scale(median, 0.5);
    }
    return median;
  }

  /** After an insertion, the value of a rank is the new one clamped between its neighbours. */
  private double[] ranked(double[] row, int rank) {
    double[] result = row.clone();
    if (rank > 0) {
      int[] below = layers.get(rank - 1);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.max(result[i], value(below[i]));
      }
    }
    if (rank < layers.size()) {
      int[] above = layers.get(rank);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.min(result[i], value(above[i]));
      }
    }
    return result;
  }

  private static double value(int key) {
    return Float.intBitsToFloat(flip(key));
  }

  private static int flip(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }
}
