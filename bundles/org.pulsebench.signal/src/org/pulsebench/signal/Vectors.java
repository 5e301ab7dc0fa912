package org.pulsebench.signal;

import java.util.Arrays;

/** Sums and summaries of arrays. Ranges include {@code from} and exclude {@code to}. */
public final class Vectors {
  private static final int MOST_PARTITIONS = 40;

  private Vectors() {}

  /**
   * {@return the inner product of two arrays of one length}
   *
   * @param a one array
   * @param b another, of the same length
   */
  public static double dot(double[] a, double[] b) {
    // Four chains of additions run side by side, where one would wait on itself.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = 0;
    for (; i + 3 < a.length; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < a.length; i++) {
      s0 += a[i] * b[i];
    }
    return s0 + s1 + s2 + s3;
  }

  /**
   * {@return the Euclidean length}
   *
   * @param x the values
   */
  public static double norm(double[] x) {
    return Math.sqrt(dot(x, x));
  }

  /**
   * Adds {@code factor} times {@code x} to {@code target}, in place.
   *
   * @param target is changed
   * @param factor multiplies {@code x}
   * @param x at least as long as the target
   */
  public static void addScaled(double[] target, double factor, double[] x) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * x[i];
    }
  }

  /**
   * Adds some rows, each times its weight, to {@code target}, in place.
   *
   * @param target is changed
   * @param weights one for each row
   * @param rows each as long as the target
   * @since 0.3
   */
  public static void addCombination(double[] target, double[] weights, double[][] rows) {
    addCombination(target, weights, rows, 0, target.length);
  }

  /** Sets {@code target} to the sum of the first rows, each times its weight. */
  static void combine(double[] target, double[] weights, double[][] rows) {
    Arrays.fill(target, 0);
    addCombination(target, weights, rows, 0, target.length);
  }

  /**
   * Adds that sum to a range of {@code target}. Four rows at a time spare three of four passes over
   * it.
   */
  static void addCombination(double[] target, double[] weights, double[][] rows, int from, int to) {
    int k = 0;
    for (; k + 3 < weights.length; k += 4) {
      addFour(target, weights, rows, k, from, to);
    }
    for (; k < weights.length; k++) {
      double weight = weights[k];
      double[] row = rows[k];
      for (int i = from; i < to; i++) {
        target[i] += weight * row[i];
      }
    }
  }

  private static void addFour(
      double[] target, double[] weights, double[][] rows, int k, int from, int to) {
    double wa = weights[k];
    double wb = weights[k + 1];
    double wc = weights[k + 2];
    double wd = weights[k + 3];
    double[] a = rows[k];
    double[] b = rows[k + 1];
    double[] c = rows[k + 2];
    double[] d = rows[k + 3];
    for (int i = from; i < to; i++) {
      target[i] = target[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
    }
  }

  /**
   * Multiplies {@code target} by {@code factor}, in place.
   *
   * @param target is changed
   * @param factor multiplies every value
   */
  public static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /**
   * {@return the mean over a range; NaN if it is empty}
   *
   * @param x the values
   * @param from the first index, from 0
   * @param to the index after the last
   */
  public static double mean(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i];
    }
    return to > from ? sum / (to - from) : Double.NaN;
  }

  /**
   * {@return the standard deviation of a sample, with divisor n − 1; NaN for fewer than two values}
   *
   * @param x the values
   */
  public static double standardDeviation(double[] x) {
    double mean = mean(x, 0, x.length);
    return x.length < 2
        ? Double.NaN
        : Math.sqrt(
            Arrays.stream(x).map(value -> (value - mean) * (value - mean)).sum() / (x.length - 1));
  }

  /**
   * {@return the root mean square over a range; NaN if it is empty}
   *
   * @param x the values
   * @param from the first index, from 0
   * @param to the index after the last
   */
  public static double rms(double[] x, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += x[i] * x[i];
    }
    return to > from ? Math.sqrt(sum / (to - from)) : Double.NaN;
  }

  /**
   * {@return the concordance of two arrays by Lin, from −1 to 1: 1 only if they are equal} Its
   * divisor is n.
   *
   * @param x one array
   * @param y another, of the same length
   */
  public static double concordance(double[] x, double[] y) {
    double meanX = mean(x, 0, x.length);
    double meanY = mean(y, 0, y.length);
    double products = 0;
    double squares = 0;
    for (int i = 0; i < x.length; i++) {
      products += (x[i] - meanX) * (y[i] - meanY);
      squares += (x[i] - meanX) * (x[i] - meanX) + (y[i] - meanY) * (y[i] - meanY);
    }
    return 2 * products / (squares + x.length * (meanX - meanY) * (meanX - meanY));
  }

  /**
   * {@return the index of the first largest value in a range that is not empty}
   *
   * @param x the values
   * @param from the first index, from 0
   * @param to the index after the last
   */
  public static int argMax(double[] x, int from, int to) {
    int best = from;
    for (int i = from + 1; i < to; i++) {
      if (x[i] > x[best]) {
        best = i;
      }
    }
    return best;
  }

  /**
   * {@return the median of the values that are not NaN; NaN if there are none}
   *
   * @param x the values
   */
  public static double median(double[] x) {
    return quantile(x, 0.5);
  }

  /**
   * {@return a linearly interpolated quantile of the values that are not NaN; NaN if there are
   * none}
   *
   * @param x the values
   * @param fraction from 0 for the smallest value to 1 for the largest
   */
  public static double quantile(double[] x, double fraction) {
    double[] values = new double[x.length];
    int count = 0;
    for (double value : x) {
      if (!Double.isNaN(value)) {
        values[count++] = value;
      }
    }
    if (count == 0) {
      return Double.NaN;
    }
    double rank = fraction * (count - 1);
    int below = (int) rank;
    select(values, count, below);
    if (rank == below) {
      return values[below];
    }
    double above = values[below + 1];
    for (int i = below + 2; i < count; i++) {
      above = values[i] < above ? values[i] : above;
    }
    return values[below] + (rank - below) * (above - values[below]);
  }

  /**
   * Puts the value of a rank in its place, with no larger one before it and no smaller one after.
   */
  private static void select(double[] x, int count, int rank) {
    int left = 0;
    int right = count - 1;
    // Should the pivots be poor again and again, what is left is sorted.
    for (int round = 0; round < MOST_PARTITIONS && left < right; round++) {
      double pivot = x[(left + right) >>> 1];
      int i = left;
      int j = right;
      while (i <= j) {
        while (x[i] < pivot) {
          i++;
        }
        while (pivot < x[j]) {
          j--;
        }
        if (i <= j) {
          double swapped = x[i];
          x[i++] = x[j];
          x[j--] = swapped;
        }
      }
      left = j < rank ? i : left;
      right = rank < i ? j : right;
    }
    if (left < right) {
      Arrays.sort(x, left, right + 1);
    }
  }

  /**
   * {@return a deep copy}
   *
   * @param rows arrays of any lengths
   */
  public static double[][] copy(double[][] rows) {
    double[][] copy = new double[rows.length][];
    for (int k = 0; k < copy.length; k++) {
      copy[k] = rows[k].clone();
    }
    return copy;
  }

  /**
   * {@return the median absolute deviation from the median, unscaled}
   *
   * @param x the values
   */
  public static double medianDeviation(double[] x) {
    double median = median(x);
    double[] distances = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      distances[i] = Math.abs(x[i] - median);
    }
    return median(distances);
  }

  /**
   * {@return the values in single precision}
   *
   * @param x any values
   * @since 0.2
   */
  public static float[] toFloats(double[] x) {
    float[] narrow = new float[x.length];
    for (int i = 0; i < x.length; i++) {
      narrow[i] = (float) x[i];
    }
    return narrow;
  }

  /**
   * {@return the values in double precision}
   *
   * @param x any values
   * @since 0.2
   */
  public static double[] toDoubles(float[] x) {
    double[] wide = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      wide[i] = x[i];
    }
    return wide;
  }
}
