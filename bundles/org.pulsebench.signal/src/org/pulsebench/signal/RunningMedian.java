package org.pulsebench.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The median, column by column, of a growing set of rows of finite values.
 *
 * <p>Rows are kept sorted in layers, so that an insertion is a series of element-wise minima and
 * maxima, which the JIT compiles to vector instructions. The values are held as integers of the
 * same order, which are quick before the JIT has optimised the loop, too. A new row meets only the
 * few layers round the median. The outer ones are visited once for several rows, and can therefore
 * lie on a disk.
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
    /**
     * Lets the values be changed in place.
     *
     * @param change takes the layer's values; what it leaves in them must be kept
     */
    void update(Consumer<int[]> change);
  }

  private final Function<int[], Layer> store;
  private final List<int[]> middle = new ArrayList<>();
  private long toCome;

  /** Both begin with the outermost, and are equally long. */
  private final List<Layer> lower = new ArrayList<>();

  private final List<Layer> upper = new ArrayList<>();

  /** Keeps everything in memory. */
  public RunningMedian() {
    this(values -> change -> change.accept(values), Long.MAX_VALUE);
  }

  /**
   * Hands the outer layers to a store, and forgets those that the median cannot reach within {@code
   * mostRows}.
   *
   * @param store takes over a layer's values, and returns the way to reach them
   * @param mostRows the most rows that will be added
   */
  public RunningMedian(Function<int[], Layer> store, long mostRows) {
    this.store = store;
    toCome = mostRows;
  }

  /** Turns the bits of a float into an integer of the same order, and back. */
  private static int ordered(int bits) {
    return bits ^ bits >> 31 & Integer.MAX_VALUE;
  }

  private static double value(int[] layer, int column) {
    return Float.intBitsToFloat(ordered(layer[column]));
  }

  /**
   * Adds a row; all rows have one length. Values are held in single precision.
   *
   * @param row a finite value for each column
   * @throws IllegalStateException if there are more rows than were announced
   */
  public void add(double[] row) {
    if (toCome-- == 0) {
      throw new IllegalStateException("There are more rows than were announced.");
    }
    int[] carried = narrow(row);
    for (int[] layer : middle) {
      exchange(layer, carried);
    }
    middle.add(carried);
    if (middle.size() == MIDDLE + BATCH) {
      settle();
    }
  }

  private static int[] narrow(double[] row) {
    int[] narrow = new int[row.length];
    for (int i = 0; i < row.length; i++) {
      narrow[i] = ordered(Float.floatToRawIntBits((float) row[i]));
    }
    return narrow;
  }

  /** Only the batch at each end of the middle can be out of order with the outer layers. */
  private void settle() {
    for (Layer layer : lower) {
      layer.update(
          values -> {
            for (int k = 0; k < BATCH; k++) {
              exchange(k == 0 ? values : middle.get(k - 1), middle.get(k));
            }
          });
    }
    for (Layer layer : upper) {
      layer.update(
          values -> {
            for (int k = MIDDLE + BATCH - 1; k >= MIDDLE; k--) {
              exchange(middle.get(k), k == MIDDLE + BATCH - 1 ? values : middle.get(k + 1));
            }
          });
    }
    for (int k = 0; k < BATCH / 2; k++) {
      lower.add(store.apply(middle.remove(0)));
      upper.add(store.apply(middle.remove(middle.size() - 1)));
    }
    // Each row moves the median by half a rank at most.
    while (!lower.isEmpty() && 2L * lower.size() > toCome) {
      lower.remove(0);
      upper.remove(0);
    }
  }

  private static void exchange(int[] lower, int[] upper) {
    for (int i = 0; i < lower.length; i++) {
      int a = lower[i];
      int b = upper[i];
      // Java 17 does not vectorise Math.min of integers. This is all ones if b < a, overflow or
      // not.
      int swap = (b - a ^ (b ^ a) & (b - a ^ b)) >> 31;
      lower[i] = a ^ (a ^ b) & swap;
      upper[i] = b ^ (a ^ b) & swap;
    }
  }

  /** {@return the medians of the rows so far, of which there is at least one} */
  public double[] median() {
    int[] below = middle.get((middle.size() - 1) / 2);
    int[] above = middle.get(middle.size() / 2);
    double[] median = new double[below.length];
    Arrays.setAll(median, i -> 0.5 * (value(below, i) + value(above, i)));
    return median;
  }

  /**
   * {@return the medians that adding {@code row} would give, without adding it}
   *
   * @param row a finite value for each column
   */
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
    if (!middle.isEmpty()) {
      clamp(
          result,
          rank > 0 ? middle.get(rank - 1) : endless(row.length, Float.NEGATIVE_INFINITY),
          rank < middle.size() ? middle.get(rank) : endless(row.length, Float.POSITIVE_INFINITY));
    }
    return result;
  }

  private static int[] endless(int length, float infinity) {
    int[] layer = new int[length];
    Arrays.fill(layer, ordered(Float.floatToRawIntBits(infinity)));
    return layer;
  }

  private static void clamp(double[] values, int[] floor, int[] ceiling) {
    for (int i = 0; i < values.length; i++) {
      int own = ordered(Float.floatToRawIntBits((float) values[i]));
      int clamped = Math.min(Math.max(own, floor[i]), ceiling[i]);
      values[i] = clamped == own ? values[i] : Float.intBitsToFloat(ordered(clamped));
    }
  }
}
