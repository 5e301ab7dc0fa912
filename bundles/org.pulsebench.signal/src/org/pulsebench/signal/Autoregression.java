package org.pulsebench.signal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Continues a trace by an autoregressive model, fitted by Burg's method, which is always stable.
 */
public final class Autoregression {
  private Autoregression() {}

  /**
   * {@return the coefficients a₁… of x[n] = −Σ aₖ·x[n−k]; fewer than the order if fewer predict
   * exactly}
   *
   * @param x the trace, with its mean removed
   * @param order the most coefficients to fit
   */
  public static double[] burg(double[] x, int order) {
    double[] forward = Arrays.copyOfRange(x, 1, x.length);
    double[] backward = Arrays.copyOf(x, x.length - 1);
    double[] a = new double[0];
    double floor = 1e-24 * Vectors.dot(x, x);
    for (int count = x.length - 1; a.length < order && count > 0; count--) {
      double cross = 0;
      double power = 0;
      for (int i = 0; i < count; i++) {
        cross += forward[i] * backward[i];
        power += forward[i] * forward[i] + backward[i] * backward[i];
      }
      if (!(power > floor)) {
        break;
      }
      double reflection = -2 * cross / power;
      double[] next = Arrays.copyOf(a, a.length + 1);
      next[a.length] = reflection;
      for (int k = 0; k < a.length; k++) {
        next[k] += reflection * a[a.length - 1 - k];
      }
      a = next;
      for (int i = 0; i < count - 1; i++) {
        backward[i] += reflection * forward[i];
        forward[i] = forward[i + 1] + reflection * backward[i + 1];
      }
    }
    return a;
  }

  /**
   * Overwrites {@code count} samples from {@code first} on, in the direction 1 or −1, with what up
   * to {@code context} samples behind them predict. The model is of their deviations from their
   * mean, with a third as many coefficients.
   *
   * @param x the trace, which is changed in place
   * @param first the index, from 0, of the first sample to overwrite
   * @param direction 1 toward later samples, or −1 toward earlier ones
   * @param count how many samples to overwrite
   * @param context the most samples to fit the model to
   */
  public static void extend(double[] x, int first, int direction, int count, int context) {
    int known = Math.min(context, direction > 0 ? first : x.length - 1 - first);
    double[] work = new double[known + count];
    for (int i = 0; i < known; i++) {
      work[i] = x[first + direction * (i - known)];
    }
    double mean = Vectors.mean(work, 0, known);
    IntStream.range(0, known).forEach(i -> work[i] -= mean);
    double[] a = burg(Arrays.copyOf(work, known), (known + 2) / 3);
    for (int i = known; i < work.length; i++) {
      double sum = 0;
      for (int k = 0; k < a.length; k++) {
        sum -= a[k] * work[i - 1 - k];
      }
      work[i] = sum;
      x[first + direction * (i - known)] = sum + mean;
    }
  }

  /**
   * {@return a new trace that is the first before {@code from} and the second from {@code to} on,
   * with a smooth change between}
   *
   * @param first the trace for the start
   * @param second the trace for the end, of the same length
   * @param from the first sample of the change, from 0
   * @param to the sample after its last
   */
  public static double[] splice(double[] first, double[] second, int from, int to) {
    double[] spliced = second.clone();
    System.arraycopy(first, 0, spliced, 0, from);
    for (int i = from; i < to; i++) {
      double u = to - from == 1 ? 0.5 : (i - from) / (to - from - 1.0);
      spliced[i] += (first[i] - second[i]) * (1 - u) * (1 - u) / ((1 - u) * (1 - u) + u * u);
    }
    return spliced;
  }
}
