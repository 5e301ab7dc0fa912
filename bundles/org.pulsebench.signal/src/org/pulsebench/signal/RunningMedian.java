package org.pulsebench.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The median, column by column, of a growing set of rows of finite values.
 *
 * <p>Rows are kept sorted in layers, so that an insertion is a series of element-wise minima and
 * maxima. Values are held in single precision, whose minima the JIT compiles to vector
 * instructions.
 */
public final class RunningMedian {
  private final List<float[]> layers = new ArrayList<>();

  /** Adds a row; all rows have one length. */
  public void add(double[] row) {
    float[] carried = new float[row.length];
    for (int i = 0; i < row.length; i++) {
      carried[i] = (float) row[i];
    }
    for (float[] layer : layers) {
      exchange(layer, carried);
    }
    layers.add(carried);
  }

  private static void exchange(float[] lower, float[] upper) {
    for (int i = 0; i < lower.length; i++) {
      float a = lower[i];
      float b = upper[i];
      lower[i] = Math.min(a, b);
      upper[i] = Math.max(a, b);
    }
  }

  /** The medians of the rows so far, of which there is at least one. */
  public double[] median() {
    float[] below = layers.get((layers.size() - 1) / 2);
    float[] above = layers.get(layers.size() / 2);
    double[] median = new double[below.length];
    Arrays.setAll(median, i -> 0.5 * ((double) below[i] + above[i]));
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
      float[] below = layers.get(rank - 1);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.max(result[i], below[i]);
      }
    }
    if (rank < layers.size()) {
      float[] above = layers.get(rank);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.min(result[i], above[i]);
      }
    }
    return result;
  }
}
