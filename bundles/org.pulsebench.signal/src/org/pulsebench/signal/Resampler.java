package org.pulsebench.signal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads traces at other, evenly spaced places through a Kaiser-windowed sinc, which is SciPy's for
 * resample_poly. Each kernel adds up to one, and a trace stays at its end values beyond them, so a
 * large offset leaves no ripple. Safe for any thread.
 */
public final class Resampler {
  /** The kernel reaches this many samples of the slower rate to each side. */
  public static final int REACH = 10;

  private static final double BETA = 5;

  private final int[] starts;
  private final double[][] kernels;

  /**
   * Prepares the kernels for evenly spaced places.
   *
   * @param first the first place, in input samples from 0; it may be fractional
   * @param step the distance between places, in input samples; above 1, the kernel widens against
   *     aliasing
   * @param count the number of places
   */
  public Resampler(double first, double step, int count) {
    double width = Math.max(1, step);
    int reach = (int) Math.ceil(REACH * width);
    starts = new int[count];
    kernels = new double[count][];
    Map<Long, double[]> byPhase = new HashMap<>();
    for (int k = 0; k < count; k++) {
      long millionths = Math.round(1e6 * (first + k * step));
      starts[k] = (int) Math.floorDiv(millionths, 1_000_000) - reach;
      kernels[k] =
          byPhase.computeIfAbsent(
              Math.floorMod(millionths, 1_000_000L), phase -> kernel(phase / 1e6, width, reach));
    }
  }

  private static double[] kernel(double phase, double width, int reach) {
    double[] kernel = new double[2 * reach + 1];
    for (int i = 0; i < kernel.length; i++) {
      double t = (i - reach - phase) / width;
      if (Math.abs(t) < REACH) {
        kernel[i] =
            (t == 0 ? 1 : Math.sin(Math.PI * t) / (Math.PI * t))
                * bessel(BETA * Math.sqrt(1 - t * t / REACH / REACH));
      }
    }
    Vectors.scale(kernel, 1 / Arrays.stream(kernel).sum());
    return kernel;
  }

  /** I₀, by its series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > 1e-16 * sum; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }

  /**
   * {@return the trace at the new places}
   *
   * @param x the input trace; it is not changed
   */
  public double[] apply(double[] x) {
    double[] y = new double[starts.length];
    for (int k = 0; k < y.length; k++) {
      double[] kernel = kernels[k];
      int at = starts[k];
      double even = 0;
      double odd = 0;
      int i = 0;
      // Two sums, as one would wait for each addition.
      for (; at >= 0 && at + kernel.length <= x.length && i + 1 < kernel.length; i += 2) {
        even += kernel[i] * x[at + i];
        odd += kernel[i + 1] * x[at + i + 1];
      }
      for (; i < kernel.length; i++) {
        even += kernel[i] * x[Math.max(0, Math.min(x.length - 1, at + i))];
      }
      y[k] = even + odd;
    }
    return y;
  }
}
