package org.pulsebench.iclabel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Resampler;
import org.pulsebench.signal.Vectors;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** ICLabel's two summaries of a component's activation, which is given as trials × samples. */
final class TimeCourse {
  /** Of frequencies in Hz, and of lags in a second. */
  static final int VALUES = 100;

  private static final double NOTCH_DB = 5;

  /** A single trial beyond this length counts as a continuous recording, and is cut into pieces. */
  private static final double CONTINUOUS_S = 5;

  private static final double PIECE_S = 3;

  static {
    // Components run side by side already, and the library's own threads would outlive the job.
    ConcurrencyUtils.setNumberOfThreads(1);
  }

  private TimeCourse() {}

  /**
   * The median over Hamming windows of 1 s. ICLabel takes 20 times the logarithm, although it is a
   * power.
   */
  static double[] spectrum(double[][] trials, double rateHz) {
    int length = (int) Math.min(trials[0].length, rateHz);
    int nyquist = (int) (rateHz / 2);
    int count = Math.min(Math.min(VALUES, nyquist), length / 2);
    double[] window =
        IntStream.range(0, length)
            .mapToDouble(i -> 0.54 - 0.46 * Math.cos(2 * Math.PI * i / (length - 1)))
            .toArray();
    DoubleFFT_1D fft = new DoubleFFT_1D(length);
    double[][] powers =
        Matrices.transpose(
            Arrays.stream(pieces(trials, length))
                .map(
                    piece -> {
                      Arrays.setAll(piece, i -> piece[i] * window[i]);
                      return power(fft, piece, length, count + 1);
                    })
                .toArray(double[][]::new));
    double[] levels = new double[VALUES];
    for (int k = 0; k < VALUES; k++) {
      int bin = Math.min(k + 1, count);
      levels[k] =
          20
              * Math.log10(
                  (bin == nyquist ? 1 : 2)
                      * Vectors.median(powers[bin])
                      / (rateHz * Vectors.dot(window, window)));
    }
    for (int mainsHz : new int[] {50, 60}) {
      int k = mainsHz - 1;
      if (Math.min(levels[k - 1], levels[k + 1]) - levels[k] > NOTCH_DB) {
        levels[k] = (levels[k - 1] + levels[k + 1]) / 2;
      }
    }
    return levels;
  }

  /** As a share of that at lag 0. */
  static double[] autocorrelation(double[][] trials, double rateHz) {
    boolean continuous = trials.length == 1 && trials[0].length > CONTINUOUS_S * rateHz;
    double[][] pieces = continuous ? pieces(trials, (int) (PIECE_S * rateHz)) : trials;
    int length = pieces[0].length;
    int size = 2 * Integer.highestOneBit(2 * length - 1);
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    double[] sum = new double[size];
    Arrays.stream(pieces)
        .forEach(piece -> Vectors.addScaled(sum, 1, power(fft, piece, size, size)));
    // The power is real and even, so a forward transform inverts it but for a factor.
    double[] products = Arrays.copyOf(sum, 2 * size);
    fft.realForwardFull(products);
    // Zeros on both sides, since MATLAB's resampling assumes them.
    double step = rateHz / VALUES;
    int margin = 1 + (int) Math.ceil(Resampler.REACH * Math.max(1, step));
    int last = (int) Math.round(rateHz);
    double[] lags = new double[last + 1 + 2 * margin];
    for (int lag = 0; lag <= Math.min(last, length - 1); lag++) {
      lags[margin + lag] =
          products[2 * lag] / products[0] * (continuous ? (double) length / (length - lag) : 1);
    }
    return new Resampler(margin + step, step, VALUES).apply(lags);
  }

  /** They overlap by half, and cover as many whole lengths as a trial has. */
  private static double[][] pieces(double[][] trials, int length) {
    int each = 2 * (trials[0].length / length) - 1;
    return Arrays.stream(trials)
        .flatMap(
            trial ->
                IntStream.range(0, each)
                    .map(k -> (k * length + 1) / 2)
                    .mapToObj(from -> Arrays.copyOfRange(trial, from, from + length)))
        .toArray(double[][]::new);
  }

  /** The first bins of a transform of this size. */
  private static double[] power(DoubleFFT_1D fft, double[] samples, int size, int bins) {
    double[] work = Arrays.copyOf(samples, 2 * size);
    fft.realForwardFull(work);
    double[] power = new double[bins];
    Arrays.setAll(power, k -> work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1]);
    return power;
  }
}
