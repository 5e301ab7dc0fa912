package org.pulsebench.decay.nnls;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.signal.LogBins;
import org.pulsebench.signal.Nnls;

/** The dictionary for one starting sample, and the fit of one trace with it. */
final class ExponentialFit {
  private static final int MOST_KEPT = 48;
  private static final Map<List<Object>, ExponentialFit> MADE = new ConcurrentHashMap<>();

  private final int first;
  private final LogBins bins;
  private final double[] tauSamples;
  private final Nnls dictionary;
  private final Polarity polarity;

  /**
   * Making one takes as long as fitting twenty channels, and single trials, candidates and live
   * pulses all need the same.
   */
  static ExponentialFit of(TimeAxis times, int first, NnlsModel.Settings settings) {
    if (MADE.size() > MOST_KEPT) {
      MADE.clear();
    }
    return MADE.computeIfAbsent(
        List.of(times, first, settings), key -> new ExponentialFit(times, first, settings));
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
    double[][] columns =
        Arrays.stream(tauSamples).mapToObj(bins::exponential).toArray(double[][]::new);
    dictionary = new Nnls(columns);
    polarity = new Polarity(columns, settings);
  }

  double[] artifact(double[] trace) {
    double[] binned = bins.average(trace);
    double[] weights = dictionary.problem(binned).solve(polarity.signs(binned)).weights();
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
