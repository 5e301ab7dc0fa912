package org.pulsebench.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.pulsebench.signal.Vectors;
import org.visnow.jlargearrays.ConcurrencyUtils;

/**
 * Morlet wavelets with a mean of zero, scaled as MNE-Python's are. It gives only every n-th sample,
 * which it gets exactly by folding the spectrum. Safe for any thread.
 */
final class Morlet {
  /** A wavelet ends this many standard deviations from its centre. */
  private static final double REACH = 5;

  /** Smaller parts of a wavelet's spectrum, as a share of its peak, are not worth their time. */
  private static final double NEGLIGIBLE = 1e-5;

  private final int length;
  private final int folded;
  private final DoubleFFT_1D forward;
  private final DoubleFFT_1D backward;
  private final List<double[]> spectra = new ArrayList<>();
  private final List<int[]> bins = new ArrayList<>();

  /** For traces of {@code samples}, of which every {@code step}-th is wanted from the first on. */
  Morlet(double[] frequenciesHz, double cycles, double rateHz, int samples, int step) {
    int reach = (int) Math.ceil(REACH * widthMs(frequenciesHz[0], cycles) * rateHz / 1000);
    folded = 2 * Integer.highestOneBit((Math.max(samples, reach) + reach) / step + 1);
    length = folded * step;
    ConcurrencyUtils.setNumberOfThreads(1);
    forward = new DoubleFFT_1D(length);
    backward = new DoubleFFT_1D(folded);
    for (double hz : frequenciesHz) {
      double[] spectrum = wavelet(hz, widthMs(hz, cycles) / 1000, rateHz);
      forward.complexForward(spectrum);
      double[] sizes =
          IntStream.range(0, length)
              .mapToDouble(k -> Math.hypot(spectrum[2 * k], spectrum[2 * k + 1]))
              .toArray();
      double least = NEGLIGIBLE * sizes[Vectors.argMax(sizes, 0, length)];
      bins.add(IntStream.range(0, length).filter(k -> sizes[k] > least).toArray());
      Vectors.scale(spectrum, 1.0 / length);
      spectra.add(spectrum);
    }
  }

  /** The standard deviation in time. */
  static double widthMs(double hz, double cycles) {
    return 1000 * cycles / (2 * Math.PI * hz);
  }

  /** Centred on sample zero, with its first half wrapped to the end. */
  private double[] wavelet(double hz, double widthSeconds, double rateHz) {
    double[] wavelet = new double[2 * length];
    int half = (int) Math.ceil(REACH * widthSeconds * rateHz) - 1;
    double offset = Math.exp(-2 * Math.pow(Math.PI * hz * widthSeconds, 2));
    for (int i = -half; i <= half; i++) {
      double envelope = Math.exp(-0.5 * Math.pow(i / rateHz / widthSeconds, 2));
      wavelet[2 * Math.floorMod(i, length)] =
          envelope * (Math.cos(2 * Math.PI * hz * i / rateHz) - offset);
      wavelet[2 * Math.floorMod(i, length) + 1] =
          envelope * Math.sin(2 * Math.PI * hz * i / rateHz);
    }
    Vectors.scale(wavelet, Math.sqrt(2) / Vectors.norm(wavelet));
    return wavelet;
  }

  /**
   * For each frequency, the real and imaginary parts in turn. Beyond its ends the trace counts as
   * zero.
   */
  double[][] apply(double[] trace) {
    double[] signal = Arrays.copyOf(trace, 2 * length);
    forward.realForwardFull(signal);
    double[][] coefficients = new double[spectra.size()][2 * folded];
    for (int f = 0; f < coefficients.length; f++) {
      double[] wavelet = spectra.get(f);
      for (int k : bins.get(f)) {
        int to = 2 * (k & (folded - 1));
        coefficients[f][to] +=
            signal[2 * k] * wavelet[2 * k] - signal[2 * k + 1] * wavelet[2 * k + 1];
        coefficients[f][to + 1] +=
            signal[2 * k] * wavelet[2 * k + 1] + signal[2 * k + 1] * wavelet[2 * k];
      }
      backward.complexInverse(coefficients[f], false);
    }
    return coefficients;
  }
}
