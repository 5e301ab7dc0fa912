package org.pulsebench.signal;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * A zero-phase FIR filter for traces of one length, which may be shorter than the filter. Beyond
 * its ends a trace is taken to stay at the level that it has there. Safe for any thread.
 */
public final class FirFilter {
  static {
    // Callers work on several traces at once; the library's own threads would compete with them.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private final DoubleFFT_1D fft;
  private final double[] spectrum;
  private final double[] outside;
  private final int edgeSamples;

  /**
   * Prepares the filter.
   *
   * @param taps an odd number of symmetric coefficients
   * @param length the number of samples in each trace
   * @param edgeSamples how many samples at each end are averaged to give its level
   */
  public FirFilter(double[] taps, int length, int edgeSamples) {
    this.edgeSamples = Math.max(1, Math.min(length, edgeSamples));
    int half = taps.length / 2;
    int reach = Math.min(half, length - 1);
    spectrum = new double[Integer.highestOneBit(length + reach) * 2];
    for (int lag = -reach; lag <= reach; lag++) {
      spectrum[Math.floorMod(lag, spectrum.length)] = taps[half + lag];
    }
    fft = new DoubleFFT_1D(spectrum.length);
    fft.realForward(spectrum);
    outside = new double[length];
    double sum = 0;
    for (int lag = half; lag > 0; lag--) {
      sum += taps[half + lag];
      if (lag <= length) {
        outside[lag - 1] = sum;
      }
    }
  }

  /**
   * Hamming-windowed sinc taps that pass a band. Frequencies are in cycles per sample.
   *
   * @param low the lower half-amplitude frequency; 0 for a low-pass
   * @param high the upper half-amplitude frequency; 0.5 for a high-pass
   * @param transition the width of the transition bands
   * @return an odd number of symmetric taps
   */
  public static double[] bandPass(double low, double high, double transition) {
    int half = (int) Math.ceil(3.3 / transition / 2);
    double[] taps = lowPass(high, half);
    if (low > 0) {
      Vectors.addScaled(taps, -1, lowPass(low, half));
    }
    return taps;
  }

  /**
   * {@return the taps of two filters applied one after the other}
   *
   * @param first the taps of one filter
   * @param second those of the other
   */
  public static double[] inSeries(double[] first, double[] second) {
    double[] taps = new double[first.length + second.length - 1];
    for (int j = 0; j < second.length; j++) {
      for (int i = 0; i < first.length; i++) {
        taps[i + j] += first[i] * second[j];
      }
    }
    return taps;
  }

  private static double[] lowPass(double cutoff, int half) {
    double[] taps = new double[2 * half + 1];
    for (int lag = -half; lag <= half; lag++) {
      double sinc = lag == 0 ? 2 * cutoff : Math.sin(2 * Math.PI * cutoff * lag) / (Math.PI * lag);
      taps[half + lag] = sinc * (0.54 + 0.46 * Math.cos(Math.PI * lag / half));
    }
    Vectors.scale(taps, 1 / Arrays.stream(taps).sum());
    return taps;
  }

  /**
   * {@return the filtered trace}
   *
   * @param x a trace of the prepared length; it is not changed
   */
  public double[] apply(double[] x) {
    double[] work = Arrays.copyOf(x, spectrum.length);
    fft.realForward(work);
    // Symmetric taps have a real spectrum. The library packs the Nyquist term at index 1.
    work[0] *= spectrum[0];
    work[1] *= spectrum[1];
    for (int i = 2; i < work.length; i++) {
      work[i] *= spectrum[i & ~1];
    }
    fft.realInverse(work, true);
    double left = Vectors.mean(x, 0, edgeSamples);
    double right = Vectors.mean(x, x.length - edgeSamples, x.length);
    double[] filtered = new double[x.length];
    Arrays.setAll(filtered, i -> work[i] + left * outside[i] + right * outside[x.length - 1 - i]);
    return filtered;
  }
}
