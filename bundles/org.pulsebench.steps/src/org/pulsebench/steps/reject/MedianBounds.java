package org.pulsebench.steps.reject;

import java.util.Arrays;

/**
 * Says between which values each column's median lies, from a histogram of the column. Unlike the
 * median itself, that costs the same for every row, however many came before.
 */
final class MedianBounds {
  /** The first and the last are open-ended. */
  private static final int BINS = 32;

  /**
   * By Cantelli's inequality, two standard deviations round the mean hold the quantiles from 20% to
   * 80% of any data. The closed bins reach a little further.
   */
  private static final double BINS_PER_SD = 7;

  /** In bins, against rounding. */
  private static final double MARGIN = 0.01;

  /**
   * Four counts of 16 bits share a word, so that a column is searched in few steps and without a
   * branch.
   */
  private static final int WORDS = BINS / 4;

  private static final long ONES = 0x0001_0001_0001_0001L;
  private static final long SIGNS = ONES << 15;

  final double[] lower;
  final double[] upper;

  private final double[] origins;
  private final double[] binsPerUv;

  private final long[] counts;

  private int rows;

  /** Centres each column's bins on its mean. */
  MedianBounds(double[] meansUv, double[] sdsUv) {
    int columns = meansUv.length;
    lower = new double[columns];
    upper = new double[columns];
    origins = new double[columns];
    binsPerUv = new double[columns];
    counts = new long[columns * WORDS];
    for (int i = 0; i < columns; i++) {
      binsPerUv[i] = BINS_PER_SD / sdsUv[i];
      origins[i] = meansUv[i] - BINS / 2.0 / binsPerUv[i];
    }
  }

  void add(float[] row) {
    rows++;
    for (int i = 0; i < row.length; i++) {
      int bin = Math.max(0, Math.min(BINS - 1, (int) ((row[i] - origins[i]) * binsPerUv[i])));
      counts[i * WORDS + (bin >> 2)] += 1L << 16 * (bin & 3);
    }
  }

  /**
   * Sets bounds that hold for the rows so far with up to {@code more} others, whatever those are.
   *
   * @return whether all bounds are finite
   */
  boolean allowFor(int more) {
    int lowRank = (rows + more - 1) / 2 - more;
    int highRank = (rows + more) / 2;
    if (highRank >= rows || rows > Short.MAX_VALUE) {
      Arrays.fill(lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(upper, Double.POSITIVE_INFINITY);
      return false;
    }
    boolean isFinite = true;
    for (int i = 0; i < lower.length; i++) {
      isFinite &= bound(i, lowRank, highRank);
    }
    return isFinite;
  }

  /** The bin of a rank is the number of bins whose running total does not exceed the rank. */
  private boolean bound(int column, int lowRank, int highRank) {
    int lowBin = 0;
    int highBin = 0;
    long before = 0;
    for (int word = 0; word < WORDS; word++) {
      long totals = (counts[column * WORDS + word] + before) * ONES;
      before = totals >>> 48;
      lowBin += Long.bitCount((lowRank * ONES | SIGNS) - totals & SIGNS);
      highBin += Long.bitCount((highRank * ONES | SIGNS) - totals & SIGNS);
    }
    double widthUv = 1 / binsPerUv[column];
    lower[column] =
        lowBin == 0 ? Double.NEGATIVE_INFINITY : origins[column] + (lowBin - MARGIN) * widthUv;
    upper[column] =
        highBin == BINS - 1
            ? Double.POSITIVE_INFINITY
            : origins[column] + (highBin + 1 + MARGIN) * widthUv;
    return lowBin > 0 && highBin < BINS - 1;
  }
}
