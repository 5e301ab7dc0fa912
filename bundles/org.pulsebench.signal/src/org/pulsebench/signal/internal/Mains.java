package org.pulsebench.signal.internal;

import java.util.List;
import java.util.Optional;
import org.pulsebench.signal.HarmonicFit;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/**
 * Tells 50 Hz from 60 Hz, by how much of some traces each explains with its harmonics. So it also
 * finds a mains whose fundamental the amplifier has stopped. Safe from any thread.
 */
public final class Mains {
  /** The frequencies, in the order of the {@link #powers}. */
  public static final List<Double> FREQUENCIES_HZ = List.of(50.0, 60.0);

  private static final int MOST_HARMONICS = 12;
  private static final int FEWEST_CYCLES = 5;
  private static final double CLEAR_RATIO = 2;

  private final double rateHz;

  /** For each frequency; empty if the traces are too short or too slow for it. */
  private final List<Optional<HarmonicFit>> fits;

  /**
   * For traces of one length, without their samples from a cycle before the stimulus up to {@code
   * settled}.
   */
  public Mains(double rateHz, int length, int stimulus, int settled) {
    this.rateHz = rateHz;
    fits =
        FREQUENCIES_HZ.stream().map(hz -> prepare(rateHz / hz, length, stimulus, settled)).toList();
  }

  private static Optional<HarmonicFit> prepare(
      double cycle, int length, int stimulus, int settled) {
    int skipFrom = Math.max(0, stimulus - (int) cycle);
    int harmonics = (int) Math.min(MOST_HARMONICS, Math.ceil(cycle / 2) - 1);
    return harmonics > 0 && length - settled + skipFrom > FEWEST_CYCLES * cycle
        ? Optional.of(new HarmonicFit(1 / cycle, harmonics, length, skipFrom, settled))
        : Optional.empty();
  }

  /**
   * The mains in a trace, at one of the frequencies. The mean over a cycle holds any decay, and
   * stays out of the fit.
   */
  public double[] fit(double hz, double[] trace) {
    Optional<HarmonicFit> fit = fits.get(FREQUENCIES_HZ.indexOf(hz));
    if (fit.isEmpty()) {
      return new double[trace.length];
    }
    double[] fast = Smoothing.boxcar(trace, rateHz / hz);
    Vectors.scale(fast, -1);
    Vectors.addScaled(fast, 1, trace);
    return fit.get().fit(fast);
  }

  /** What each frequency explains of some traces. Those of several calls can be added. */
  public double[] powers(List<double[]> traces) {
    double[] powers = new double[fits.size()];
    for (double[] trace : traces) {
      for (int k = 0; k < powers.length; k++) {
        double[] mains = fit(FREQUENCIES_HZ.get(k), trace);
        powers[k] += Vectors.dot(mains, mains);
      }
    }
    return powers;
  }

  /** The frequency with the most power. Background EEG alone is a little stronger at 50 Hz. */
  public static double frequencyHz(double[] powers) {
    return FREQUENCIES_HZ.get(Vectors.argMax(powers, 0, powers.length));
  }

  /** Whether that frequency stands out from the other. */
  public static boolean isClear(double[] powers) {
    return Math.max(powers[0], powers[1]) > CLEAR_RATIO * Math.min(powers[0], powers[1]);
  }
}
