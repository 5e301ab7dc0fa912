package org.pulsebench.signal;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** Power spectra of traces of one length. Safe for any thread. */
public final class Spectrum {
  private final DoubleFFT_1D fft;
  private final double[] window;

  /**
   * Prepares a Hann window of this length.
   *
   * @param length the number of samples in each trace
   */
  public Spectrum(int length) {
    ConcurrencyUtils.setNumberOfThreads(1);
    window =
        IntStream.range(0, length)
            .mapToDouble(i -> Math.pow(Math.sin(Math.PI * (i + 0.5) / length), 2))
            .toArray();
    fft = new DoubleFFT_1D(2L * Integer.highestOneBit(length));
  }

  /**
   * {@return the unscaled power round the mean, in equal steps from 0 up to, but without, half the
   * rate}
   *
   * @param x a trace of the prepared length; it is not changed
   */
  public double[] power(double[] x) {
    double mean = Vectors.mean(x, 0, x.length);
    double[] work = new double[2 * Integer.highestOneBit(window.length)];
    IntStream.range(0, window.length).forEach(i -> work[i] = window[i] * (x[i] - mean));
    fft.realForward(work);
    work[1] = 0;
    return IntStream.range(0, work.length / 2)
        .mapToDouble(k -> work[2 * k] * work[2 * k] + work[2 * k + 1] * work[2 * k + 1])
        .toArray();
  }
}
