package org.pulsebench.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Fits a sinusoid and its harmonics by least squares, leaving out one range of samples. A constant
 * is fitted along with them, so that an offset cannot leak in. Safe for any thread.
 */
public final class HarmonicFit {
  private final int harmonics;
  private final int skipFrom;
  private final int skipTo;
  private final double[] cos;
  private final double[] sin;
  private final double[] harmonicCos;
  private final double[] harmonicSin;
  private final double[][] inverse;

  /**
   * Prepares for traces of one length; every harmonic must lie below half a cycle per sample.
   *
   * @param cyclesPerSample the fundamental frequency divided by the sampling rate
   * @param harmonics how many multiples to fit, counting the fundamental
   * @param length the number of samples in each trace
   * @param skipFrom the first sample to leave out, from 0
   * @param skipTo the sample after the last to leave out
   */
  public HarmonicFit(double cyclesPerSample, int harmonics, int length, int skipFrom, int skipTo) {
    this.harmonics = harmonics;
    this.skipFrom = skipFrom;
    this.skipTo = skipTo;
    // Where the wave repeats after a whole number of samples, all its periods can be added up
    // first.
    int period =
        IntStream.range(1, length)
            .filter(
                n ->
                    Math.abs(n * cyclesPerSample - Math.rint(n * cyclesPerSample))
                        < 1e-12 * n * cyclesPerSample)
            .findFirst()
            .orElse(length);
    cos = new double[period];
    sin = new double[period];
    Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * cyclesPerSample * i));
    Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * cyclesPerSample * i));
    harmonicCos = new double[2 * harmonics + 1];
    harmonicSin = new double[2 * harmonics + 1];
    Arrays.setAll(harmonicCos, k -> Math.cos(2 * Math.PI * cyclesPerSample * k));
    Arrays.setAll(harmonicSin, k -> Math.sin(2 * Math.PI * cyclesPerSample * k));
    inverse = Matrices.invertCovariance(gram(length).get2DData());
  }

  /**
   * The same, with a last argument that has no effect.
   *
   * @param cyclesPerSample the fundamental frequency divided by the sampling rate
   * @param harmonics how many multiples to fit, counting the fundamental
   * @param length the number of samples in each trace
   * @param skipFrom the first sample to leave out, from 0
   * @param skipTo the sample after the last to leave out
   * @param byPeriods is ignored
   * @deprecated use the constructor without {@code byPeriods}
   */
  @Deprecated(since = "0.2")
  public HarmonicFit(
      double cyclesPerSample,
      int harmonics,
      int length,
      int skipFrom,
      int skipTo,
      boolean byPeriods) {
    this(cyclesPerSample, harmonics, length, skipFrom, skipTo);
  }

  /** Products of sinusoids are sinusoids, so the normal matrix needs only one sum per frequency. */
  private DMatrixRMaj gram(int length) {
    double[] constant = new double[length];
    Arrays.fill(constant, 1);
    double[] sums = correlate(constant, 2 * harmonics);
    DMatrixRMaj gram = new DMatrixRMaj(2 * harmonics + 2, 2 * harmonics + 2);
    for (int a = 0; a <= harmonics; a++) {
      for (int b = 0; b <= harmonics; b++) {
        int apart = 2 * Math.abs(a - b);
        int both = 2 * (a + b);
        double mixed = (sums[both + 1] + Integer.signum(b - a) * sums[apart + 1]) / 2;
        gram.set(2 * a, 2 * b, (sums[apart] + sums[both]) / 2);
        gram.set(2 * a + 1, 2 * b + 1, (sums[apart] - sums[both]) / 2);
        gram.set(2 * a, 2 * b + 1, mixed);
        gram.set(2 * b + 1, 2 * a, mixed);
      }
    }
    // The sine of frequency zero vanishes, and one just below the Nyquist frequency nearly does.
    for (int k = 0; k < gram.numRows; k++) {
      gram.add(k, k, 1e-10 * sums[0]);
    }
    return gram;
  }

  /** Inner products with the cosine and the sine of each multiple from 0 on, interleaved. */
  private double[] correlate(double[] x, int multiples) {
    double[] folded = new double[cos.length];
    fold(x, 0, skipFrom, folded);
    fold(x, skipTo, x.length, folded);
    // Horner's scheme, for all multiples at once.
    double[] real = new double[multiples + 1];
    double[] imaginary = new double[multiples + 1];
    for (int i = folded.length - 1; i > 0; i--) {
      turn(real, imaginary, folded[i], 0, harmonicCos, harmonicSin);
    }
    double[] sums = new double[2 * multiples + 2];
    for (int k = 0; k <= multiples; k++) {
      sums[2 * k] = real[k] + folded[0];
      sums[2 * k + 1] = imaginary[k];
    }
    return sums;
  }

  /** Adds each sample of a range to the sum of its phase. */
  private static void fold(double[] x, int from, int to, double[] sums) {
    for (int start = from - from % sums.length; start < to; start += sums.length) {
      int end = Math.min(sums.length, to - start);
      for (int i = Math.max(0, from - start); i < end; i++) {
        sums[i] += x[start + i];
      }
    }
  }

  /** Adds a complex number to each of some others, then turns each by its own angle. */
  private static void turn(
      double[] real,
      double[] imaginary,
      double addReal,
      double addImaginary,
      double[] cos,
      double[] sin) {
    for (int i = 0; i < real.length; i++) {
      double a = real[i] + addReal;
      double b = imaginary[i] + addImaginary;
      real[i] = a * cos[i] - b * sin[i];
      imaginary[i] = a * sin[i] + b * cos[i];
    }
  }

  /**
   * {@return the fitted sinusoids at every sample, without the constant}
   *
   * @param x a trace of the prepared length; it is not changed
   */
  public double[] fit(double[] x) {
    double[] weights = LeastSquares.combine(inverse, correlate(x, harmonics));
    double[] real = new double[cos.length];
    double[] imaginary = new double[cos.length];
    for (int k = harmonics; k > 0; k--) {
      turn(real, imaginary, weights[2 * k], -weights[2 * k + 1], cos, sin);
    }
    double[] fit = new double[x.length];
    for (int start = 0; start < x.length; start += real.length) {
      System.arraycopy(real, 0, fit, start, Math.min(real.length, x.length - start));
    }
    return fit;
  }
}
