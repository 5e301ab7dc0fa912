package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;
import org.pulsebench.signal.internal.Mains;

/**
 * What is fitted, in bins and without its mains.
 *
 * @param mean channels × bins
 * @param deviations for each trial, by how much it differs from their mean; none if there are too
 *     few
 * @param averaged the number of trials whose mean is fitted
 * @param firstBins for each channel, the first bin after the pulse in which it does not clip
 */
record Signals(
    TimeAxis times,
    Montage montage,
    Bins bins,
    int start,
    double[][] mean,
    List<double[][]> deviations,
    int averaged,
    int[] firstBins) {
  private static final int FEWEST_SAMPLES = 30;
  private static final int FEWEST_TRIALS = 4;

  /** These are enough for the noise of a single trial's fit, of which there are many. */
  private static final int TRIALS_FOR_ONE = 16;

  /** Channels whose clipping ends within this time of most others' start with them. */
  private static final double SAME_START_MS = 0.7;

  private static final double SETTLED_MS = 100;

  /** Empty if no channel has enough samples after its clipping. */
  static Optional<Signals> of(DecayInput input, double startMs, Progress progress) {
    TimeAxis times = input.times();
    if (times.count() - times.from(startMs) < FEWEST_SAMPLES) {
      throw new InputException(
          "The joint model needs "
              + FEWEST_SAMPLES
              + " samples after its start. Lengthen the trials, or use another remover.");
    }
    int[] firsts =
        IntStream.range(0, input.montage().size())
            .map(c -> input.firstUsable(c, startMs))
            .toArray();
    int[] starts =
        Arrays.stream(firsts)
            .filter(first -> first + FEWEST_SAMPLES <= times.count())
            .sorted()
            .toArray();
    if (starts.length == 0) {
      return Optional.empty();
    }
    int most = starts[(3 * starts.length - 1) / 4];
    int start =
        Arrays.stream(starts)
            .filter(first -> (first - most) * times.stepMs() <= SAME_START_MS)
            .max()
            .orElse(most);
    Bins bins = new Bins(times, start);
    int[] firstBins =
        Arrays.stream(firsts)
            .map(
                first ->
                    IntStream.range(0, bins.count())
                        .filter(bin -> bins.from(bin) >= Math.max(start, first))
                        .findFirst()
                        .orElse(bins.count()))
            .toArray();
    double[][] samples = input.samples();
    removeMains(samples, times);
    Signals signals =
        new Signals(
            times,
            input.montage(),
            bins,
            start,
            bins.average(samples),
            deviations(input, bins, progress),
            input.averagedTrials(),
            firstBins);
    signals.blank(signals.mean);
    signals.deviations.forEach(signals::blank);
    return Optional.of(signals);
  }

  private static void removeMains(double[][] samples, TimeAxis times) {
    Mains mains = new Mains(times.rateHz(), times.count(), times.from(0), times.from(SETTLED_MS));
    double hz = Mains.frequencyHz(mains.powers(Arrays.asList(samples)));
    Progress.NONE.forEach(
        samples.length, c -> Vectors.addScaled(samples[c], -1, mains.fit(hz, samples[c])));
  }

  private static List<double[][]> deviations(DecayInput input, Bins bins, Progress progress) {
    int size = input.trials().isPresent() ? input.trials().get().size() : 0;
    int count =
        size < FEWEST_TRIALS
            ? 0
            : input.averagedTrials() < size ? Math.min(size, TRIALS_FOR_ONE) : size;
    double[][][] binned = new double[count][][];
    if (count == size && count > 0) {
      input.trials().get().forEach(progress, (trial, k) -> binned[k] = bins.average(trial));
    } else {
      progress.forEach(
          count,
          k ->
              binned[k] =
                  bins.average(input.trials().get().trial((int) ((long) k * size / count))));
    }
    double[][] mean = new double[input.montage().size()][bins.count()];
    Arrays.stream(binned).forEach(trial -> Matrices.addScaled(mean, 1.0 / count, trial));
    return Arrays.stream(binned).map(trial -> Matrices.addScaled(trial, -1, mean)).toList();
  }

  /** Takes each trace's level before the pulse off, and clears the bins in which it clips. */
  void blank(double[][] binned) {
    int before = firstBin();
    for (int c = 0; c < binned.length; c++) {
      double level = before > 0 ? Vectors.mean(binned[c], 0, before) : 0;
      for (int bin = 0; bin < bins.count(); bin++) {
        binned[c][bin] = bin >= before && bin < firstBins[c] ? 0 : binned[c][bin] - level;
      }
    }
  }

  int channels() {
    return mean.length;
  }

  /** The first bin after the pulse. */
  int firstBin() {
    return bins.first();
  }

  /** Whether the deviations are those of every trial in the mean. */
  boolean hasAllTrials() {
    return deviations.size() == averaged;
  }

  /** Makes the bins in which a channel clips count for nothing in a covariance, in place. */
  double[][] masked(int channel, double[][] covariance) {
    for (int bin = firstBin(); bin < firstBins[channel]; bin++) {
      covariance[bin][bin] += 1e10;
    }
    return covariance;
  }

  /** The binned sines and cosines of both mains frequencies. */
  List<double[]> mainsShapes() {
    List<double[]> shapes = new ArrayList<>();
    for (double hz : Mains.FREQUENCIES_HZ) {
      shapes.add(bins.average(ms -> Math.sin(2 * Math.PI * hz * ms / 1000)));
      shapes.add(bins.average(ms -> Math.cos(2 * Math.PI * hz * ms / 1000)));
    }
    return shapes;
  }
}
