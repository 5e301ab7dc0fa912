package org.pulsebench.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The median, column by column, of a growing set of rows of finite values.
 *
 * <p>Rows are kept sorted in layers, so that an insertion is a series of element-wise minima and
 * maxima, which the JIT compiles to vector instructions. A new row meets only the few layers round
 * the median. The outer ones are visited once for several rows, and can therefore lie on a disk.
 */
public final class RunningMedian {
  private static final int BATCH = 8;

  /**
   * Wide enough that the median is still among them after a batch of rows that all fall on one
   * side.
   */
  private static final int MIDDLE = BATCH + 4;

  /** A layer far from the median, wherever it is kept. */
  @FunctionalInterface
  public interface Layer {
    /** Lets the values be changed in place. */
    void update(Consumer<float[]> change);
  }

  private final Function<float[], Layer> store;
  private final List<float[]> middle = new ArrayList<>();

  /** Both begin with the outermost, and are equally long. */
  private final List<Layer> lower = new ArrayList<>();

  private final List<Layer> upper = new ArrayList<>();

  /** Keeps everything in memory. */
  public RunningMedian() {
    this(values -> change -> change.accept(values));
  }

  /** Hands the outer layers to a store. */
  public RunningMedian(Function<float[], Layer> store) {
    this.store = store;
  }

  /** Adds a row; all rows have one length. Values are held in single precision. */
  public void add(double[] row) {
    float[] carried = new float[row.length];
    for (int i = 0; i < row.length; i++) {
      carried[i] = (float) row[i];
    }
    for (float[] layer : middle) {
      exchange(layer, carried);
    }
    middle.add(carried);
    if (middle.size() == MIDDLE + BATCH) {
      settle();
    }
  }

  /** Only the batch at each end of the middle can be out of order with the outer layers. */
  private void settle() {
    List<float[]> lowest = middle.subList(0, BATCH);
    for (Layer layer : lower) {
      layer.update(
          values ->
              IntStream.range(0, BATCH)
                  .forEach(k -> exchange(k == 0 ? values : lowest.get(k - 1), lowest.get(k))));
    }
    List<float[]> highest = middle.subList(MIDDLE, MIDDLE + BATCH);
    for (Layer layer : upper) {
      layer.update(
          values ->
              IntStream.range(0, BATCH)
                  .map(k -> BATCH - 1 - k)
                  .forEach(
                      k -> exchange(highest.get(k), k == BATCH - 1 ? values : highest.get(k + 1))));
    }
    for (int k = 0; k < BATCH / 2; k++) {
      lower.add(store.apply(middle.remove(0)));
      upper.add(store.apply(middle.remove(middle.size() - 1)));
    }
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
    float[] below = middle.get((middle.size() - 1) / 2);
    float[] above = middle.get(middle.size() / 2);
    double[] median = new double[below.length];
    Arrays.setAll(median, i -> 0.5 * ((double) below[i] + above[i]));
    return median;
  }

  /** The medians that adding {@code row} would give, without adding it. */
  public double[] medianWith(double[] row) {
    double[] median = ranked(row, middle.size() / 2);
    if (middle.size() % 2 == 1) {
      Vectors.addScaled(median, 1, ranked(row, middle.size() / 2 + 1));
      Vectors.scale(median, 0.5);
    }
    return median;
  }

  /** After an insertion, the value of a rank is the new one clamped between its neighbours. */
  private double[] ranked(double[] row, int rank) {
    double[] result = row.clone();
    if (rank > 0) {
      float[] below = middle.get(rank - 1);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.max(result[i], below[i]);
      }
    }
    if (rank < middle.size()) {
      float[] above = middle.get(rank);
      for (int i = 0; i < result.length; i++) {
        result[i] = Math.min(result[i], above[i]);
      }
    }
    return result;
  }
}
