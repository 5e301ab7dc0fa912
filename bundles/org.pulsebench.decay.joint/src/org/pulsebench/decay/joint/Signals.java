package org.pulsebench.decay.joint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.signal.HarmonicFit;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Smoothing;
import org.pulsebench.signal.Vectors;

/** What is fitted, without its mains, and samples of its noise. */
final class Signals {
  private static final int MOST_TRIALS = 40;
  private static final int FEWEST_TRIALS = 4;
  private static final double[] MAINS_HZ = {50, 60};
  private static final double SETTLED_MS = 100;
  private static final int MOST_HARMONICS = 12;

  private final DecayInput input;
  private final double[][] samples;

  Signals(DecayInput input) {
    this.input = input;
    samples = input.samples();
    Arrays.stream(MAINS_HZ)
        .mapToObj(this::mains)
        .max(Comparator.comparingDouble(mains -> Matrices.dot(mains, mains)))
        .ifPresent(mains -> Matrices.addScaled(samples, -1, mains));
  }

  TimeAxis times() {
    return input.times();
  }

  double[] trace(int channel) {
    return samples[channel];
  }

  /**
   * Fitted away from the pulse, after taking off the mean over one cycle, which holds the decay.
   */
  private double[][] mains(double hz) {
    TimeAxis times = times();
    double cycle = times.rateHz() / hz;
    int skipFrom = Math.max(0, times.from(0) - (int) cycle);
    int skipTo = times.from(SETTLED_MS);
    int harmonics = (int) Math.min(MOST_HARMONICS, Math.ceil(cycle / 2) - 1);
    double[][] mains = new double[samples.length][times.count()];
    if (harmonics > 0 && times.count() - skipTo + skipFrom > 5 * cycle) {
      HarmonicFit fit = new HarmonicFit(1 / cycle, harmonics, times.count(), skipFrom, skipTo);
      Progress.NONE.forEach(
          samples.length,
          c -> {
            double[] fast = samples[c].clone();
            Vectors.addScaled(fast, -1, Smoothing.boxcar(fast, cycle));
            mains[c] = fit.fit(fast);
          });
    }
    return mains;
  }

  /** The binned sines and cosines of both mains frequencies. */
  List<double[]> mainsShapes(Bins bins) {
    List<double[]> shapes = new ArrayList<>();
    for (double hz : MAINS_HZ) {
      shapes.add(bins.average(ms -> Math.sin(2 * Math.PI * hz * ms / 1000)));
      shapes.add(bins.average(ms -> Math.cos(2 * Math.PI * hz * ms / 1000)));
    }
    return shapes;
  }

  /**
   * Samples of the noise in what is fitted, each channels × bins: how trials differ from their
   * mean, scaled to the number that were averaged. Empty if there are too few trials.
   */
  List<double[][]> noise(Bins bins, int[] channels, Progress progress) {
    int size = input.trials().isPresent() ? input.trials().get().size() : 0;
    int count = size < FEWEST_TRIALS ? 0 : Math.min(size, MOST_TRIALS);
    double[][][] binned = new double[count][][];
    progress.forEach(
        count,
        k -> {
          double[][] trial = input.trials().get().trial(k * size / count);
          binned[k] =
              Arrays.stream(channels)
                  .mapToObj(c -> bins.average(trial[c]))
                  .toArray(double[][]::new);
        });
    double[][] mean = new double[channels.length][bins.count()];
    Arrays.stream(binned).forEach(trial -> Matrices.addScaled(mean, 1.0 / count, trial));
    double scale = Math.sqrt(count / (count - 1.0) / input.averagedTrials());
    return Arrays.stream(binned)
        .map(trial -> Matrices.combine(List.of(trial, mean), new double[] {scale, -scale}))
        .toList();
  }
}
