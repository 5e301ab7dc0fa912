package org.pulsebench.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Traces;
import org.pulsebench.signal.Vectors;

/**
 * The good EEG of all trials in short bins, without the time just after the pulse, in which trials
 * differ by their artifact. A step attaches it, so that the next can use it if the trials are still
 * the same.
 *
 * @param values trials × channels × bins
 * @param typical the median trial, of traces less their own medians
 * @param residuals each trace less the typical one, and less its own median
 */
record BinnedTrials(
    Binning binning,
    List<Long> revisions,
    double[][][] values,
    double[][] typical,
    double[][][] residuals) {
  /** With fewer, the typical trial is not known. */
  static final int FEWEST_TRIALS = 8;

  private static final int FEWEST_BINS = 12;

  /** Empty if there are too few trials, channels or samples to compare. */
  static Optional<BinnedTrials> of(Epochs epochs, int fewestChannels, Context context) {
    Binning binning = Binning.of(epochs);
    if (epochs.size() < FEWEST_TRIALS
        || binning.channels().length < fewestChannels
        || binning.starts().length < FEWEST_BINS) {
      context.note(
          "The recording had too few trials, channels or samples for this step, which was"
              + " skipped.");
      return Optional.empty();
    }
    List<Long> revisions = IntStream.range(0, epochs.size()).mapToObj(epochs::revision).toList();
    Optional<BinnedTrials> earlier =
        context
            .latest(BinnedTrials.class)
            .filter(known -> known.revisions.equals(revisions) && known.binning.covers(binning));
    if (earlier.isPresent()) {
      return Optional.of(earlier.get().narrowedTo(binning));
    }
    double[][][] values = new double[epochs.size()][][];
    epochs.forEach(context, (trial, k) -> values[k] = binning.means(trial));
    double[][] typical = new double[binning.channels().length][];
    double[][][] residuals = new double[values.length][typical.length][];
    Progress.NONE.forEach(typical.length, c -> typical[c] = compare(values, c, residuals));
    BinnedTrials binned = new BinnedTrials(binning, revisions, values, typical, residuals);
    context.attach(binned);
    return Optional.of(binned);
  }

  /** Fills in a channel's residuals, and returns its typical trace. */
  private static double[] compare(double[][][] values, int channel, double[][][] residuals) {
    double[][] traces = new double[values.length][];
    for (int k = 0; k < traces.length; k++) {
      traces[k] = centred(values[k][channel].clone());
    }
    double[][] byBin = Matrices.transpose(traces);
    double[] typical = new double[byBin.length];
    Arrays.setAll(typical, bin -> Vectors.median(byBin[bin]));
    for (int k = 0; k < traces.length; k++) {
      Vectors.addScaled(traces[k], -1, typical);
      residuals[k][channel] = centred(traces[k]);
    }
    return typical;
  }

  private BinnedTrials narrowedTo(Binning fewer) {
    int[] rows =
        Arrays.stream(fewer.channels())
            .map(c -> Arrays.binarySearch(binning.channels(), c))
            .toArray();
    UnaryOperator<double[][][]> pick =
        trials ->
            Arrays.stream(trials).map(trial -> Rows.of(trial, rows)).toArray(double[][][]::new);
    return new BinnedTrials(
        fewer, revisions, pick.apply(values), Rows.of(typical, rows), pick.apply(residuals));
  }

  /**
   * How each trial differs from the median one, under the average reference and less each trace's
   * own median.
   */
  double[][][] deviations() {
    return Arrays.stream(residuals).map(BinnedTrials::referenced).toArray(double[][][]::new);
  }

  /** The same of a further trial, given at its samples. */
  double[][] deviationOf(double[][] trial) {
    double[][] traces = binning.means(trial);
    for (int c = 0; c < traces.length; c++) {
      Vectors.addScaled(centred(traces[c]), -1, typical[c]);
      centred(traces[c]);
    }
    return referenced(traces);
  }

  private static double[][] referenced(double[][] traces) {
    return traces.length > 1 ? Traces.averageReference(traces) : Vectors.copy(traces);
  }

  private static double[] centred(double[] trace) {
    double level = Vectors.median(trace);
    for (int i = 0; i < trace.length; i++) {
      trace[i] -= level;
    }
    return trace;
  }

  /** The mean square of each trial. */
  static double[] powers(double[][][] trials) {
    return Arrays.stream(trials)
        .mapToDouble(trial -> Matrices.dot(trial, trial) / trial.length / trial[0].length)
        .toArray();
  }

  /** The covariance between channels over some of the trials. */
  static double[][] covariance(double[][][] trials, IntPredicate takes) {
    List<double[][]> grams =
        IntStream.range(0, trials.length)
            .parallel()
            .filter(takes)
            .mapToObj(k -> Matrices.gram(trials[k]))
            .toList();
    return Matrices.combine(
        grams,
        DoubleStream.generate(() -> 1.0 / grams.size() / trials[0][0].length)
            .limit(grams.size())
            .toArray());
  }
}
