package org.pulsebench.decay.nnls;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.pulsebench.core.BoundedCache;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LogBins;
import org.pulsebench.signal.Nnls;
import org.pulsebench.signal.Vectors;

/** The dictionary for one starting sample, and the fit of one trace with it. */
final class ExponentialFit {
  /** The dictionary is shortened in steps of this share of it. */
  private static final double CUT_SHARE = 0.08;

  /** A shorter dictionary must leave less than this share of the whole one's misfit. */
  private static final double CUT_GAIN = 0.93;

  /** From this many times the least misfit on, the cuts have reached the decay itself. */
  private static final double CUT_TOO_DEEP = 2;

  private static final BoundedCache<List<Object>, ExponentialFit> MADE = new BoundedCache<>(48);

  private final int first;
  private final LogBins bins;
  private final double[] tauSamples;
  private final double[][] columns;

  /** For each bin, how much it says about the decay. */
  private final double[] emphasis;

  private final Nnls dictionary;
  private final Polarity polarity;

  /**
   * Making one takes as long as fitting twenty channels, and single trials, candidates and live
   * pulses all need the same.
   */
  static ExponentialFit of(TimeAxis times, int first, NnlsModel.Settings settings) {
    return MADE.get(
        List.of(times, first, settings), () -> new ExponentialFit(times, first, settings));
  }

  private ExponentialFit(TimeAxis times, int first, NnlsModel.Settings settings) {
    this.first = first;
    bins = new LogBins(times.position(0), first, times.count(), settings.bins());
    double range = settings.slowestTauMs() / settings.fastestTauMs();
    tauSamples = new double[settings.exponentials()];
    Arrays.setAll(
        tauSamples,
        k ->
            settings.fastestTauMs()
                * Math.pow(range, k / (tauSamples.length - 1.0))
                / times.stepMs());
    columns = Arrays.stream(tauSamples).mapToObj(bins::exponential).toArray(double[][]::new);
    dictionary = new Nnls(columns);
    emphasis = new double[bins.count()];
    for (int bin = 0; bin < emphasis.length; bin++) {
      double ms = times.timeMs(bins.from(bin)) + (bins.width(bin) - 1) * times.stepMs() / 2;
      emphasis[bin] =
          ms > settings.responseFromMs() && ms < settings.responseToMs()
              ? settings.responseWeight()
              : 1;
    }
    polarity =
        new Polarity(
            Arrays.stream(columns).map(this::emphasised).toArray(double[][]::new),
            settings.goodFitUv() * Vectors.norm(emphasis),
            settings);
  }

  private double[] emphasised(double[] binned) {
    double[] weighted = new double[binned.length];
    for (int bin = 0; bin < weighted.length; bin++) {
      weighted[bin] = emphasis[bin] * binned[bin];
    }
    return weighted;
  }

  /**
   * A broad wave draws in slow exponentials, which then fit worse before and after it. So the
   * slowest are left out if that improves the fit where the decay dominates.
   */
  private double[] weights(double[] binned) {
    Function<double[], Nnls.Solution> solver = dictionary.problem(binned).series();
    double[] signs = polarity.signs(emphasised(binned));
    double[] tried = solver.apply(signs).weights();
    double[] best = tried;
    double least = CUT_GAIN * misfit(binned, best);
    int step = (int) Math.max(1, Math.round(CUT_SHARE * signs.length));
    for (int count = signs.length - step; count >= step; count -= step) {
      Arrays.fill(signs, count, signs.length, 0);
      if (Arrays.stream(tried, count, tried.length).allMatch(weight -> weight == 0)) {
        continue;
      }
      tried = solver.apply(signs).weights();
      double misfit = misfit(binned, tried);
      if (misfit > CUT_TOO_DEEP * least) {
        break;
      }
      if (misfit < least) {
        least = misfit;
        best = tried;
      }
    }
    return best;
  }

  private double misfit(double[] binned, double[] weights) {
    double[] residual = binned.clone();
    for (int k = 0; k < weights.length; k++) {
      if (weights[k] != 0) {
        Vectors.addScaled(residual, -weights[k], columns[k]);
      }
    }
    return Vectors.norm(emphasised(residual));
  }

  double[] artifact(double[] trace) {
    double[] weights = weights(bins.average(trace));
    double[] artifact = new double[trace.length];
    for (int k = 0; k < weights.length; k++) {
      double ratio = Math.exp(-1 / tauSamples[k]);
      double value = weights[k];
      // Stopping early also keeps clear of subnormal numbers, which are slow.
      for (int i = first; i < artifact.length && Math.abs(value) > 1e-12; i++) {
        artifact[i] += value;
        value *= ratio;
      }
    }
    return artifact;
  }
}
