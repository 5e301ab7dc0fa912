package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/**
 * The decay and the twitch that the joint model finds in some trials, and their sizes in each. Rows
 * are the channels that were fitted.
 */
public final class JointArtifact {
  /** A smaller burst may be the brain's, and stays. */
  private static final double TWITCH_UV = 40;

  private static final double TWITCH_FROM_MS = 3;

  /** From this size on, the bins are too coarse for what they hold. */
  private static final double BURST_UV = 60;

  private static final double RINGING_UV = 5;

  private final Signals signals;
  private final double[][] binnedMean;
  private final double[][] binnedTwitch;
  private final double[][] ringing;
  private final double[][] decays;
  private final Optional<double[][]> twitch;
  private final double[][] mean;
  private final double[][] uncertainty;
  private final boolean usedVariation;

  /** The part of each decay that varies between trials. */
  private final double[][] varying;

  private final Optional<Variation.Gains> gains;
  private final Twitches twitches;
  private final List<double[][]> waves;

  private JointArtifact(JointFit fit, Evoked average) {
    signals = fit.signals;
    Bins bins = signals.bins();
    binnedMean = bins.average(average.samples());
    binnedTwitch = fit.twitch();
    ringing = fit.ringing();
    decays = atSamples(fit.decay(), fit::trace);
    twitch =
        Arrays.stream(twitchPeaksUv()).anyMatch(uv -> uv > TWITCH_UV)
            ? Optional.of(atSamples(binnedTwitch, bins::trace))
            : Optional.empty();
    mean = twitch.isPresent() ? Algebra.sum(decays, 1, twitch.get()) : decays;
    uncertainty = fit.artifactUncertainty();
    usedVariation = fit.usedVariation();
    varying = atSamples(fit.localDecay(), fit::trace);
    gains = fit.gains();
    twitches = twitch.isPresent() ? fit.twitches() : Twitches.NONE;
    waves = twitches.waves().stream().map(wave -> atSamples(wave, bins::trace)).toList();
  }

  private static double[][] atSamples(double[][] binned, UnaryOperator<double[]> trace) {
    return Arrays.stream(binned).map(trace).toArray(double[][]::new);
  }

  /**
   * Fits an average of good EEG channels, with its trials. Empty if no channel has data after its
   * clipping.
   */
  public static Optional<JointArtifact> fit(Evoked average, double startMs, Progress progress) {
    return Signals.of(new DecayInput(average), startMs, fraction -> progress.advance(0))
        .map(signals -> new JointArtifact(new JointFit(signals, progress), average));
  }

  /** The mean decays in µV, channels × samples. */
  public double[][] decays() {
    return decays;
  }

  /** The same of the twitch, if there is one. */
  public Optional<double[][]> twitch() {
    return twitch;
  }

  /** The same of both together. */
  public double[][] mean() {
    return mean;
  }

  /** The standard deviation of that, under the average reference. */
  public double[][] uncertainty() {
    return uncertainty;
  }

  /** Whether the trials showed the decays' shapes. */
  public boolean usedVariation() {
    return usedVariation;
  }

  /** The size of the twitch on each channel. */
  public double[] twitchPeaksUv() {
    int[] after = signals.bins().where(ms -> ms > TWITCH_FROM_MS);
    return Arrays.stream(binnedTwitch)
        .mapToDouble(wave -> largest(new double[][] {wave}, after))
        .toArray();
  }

  private static double largest(double[][] binned, int[] bins) {
    double largest = 0;
    for (double[] trace : binned) {
      for (int bin : bins) {
        largest = Math.max(largest, Math.abs(trace[bin]));
      }
    }
    return largest;
  }

  /**
   * The sample after the last bin that still rings or holds a burst, but none after {@code latest}.
   */
  public int validFrom(int latest) {
    Bins bins = signals.bins();
    int first = signals.start();
    for (int bin = signals.firstBin(); bin < bins.count() && bins.from(bin) < latest; bin++) {
      int[] one = {bin};
      if (largest(binnedTwitch, one) > BURST_UV || largest(ringing, one) > RINGING_UV) {
        first = Math.min(latest, bins.to(bin));
      }
    }
    return first;
  }

  /** The first sample of a channel that was fitted; the last of the trial if none was. */
  public int fittedFrom(int channel) {
    int bin = signals.firstBins()[channel];
    return bin < signals.bins().count() ? signals.bins().from(bin) : signals.times().count() - 1;
  }

  /**
   * Takes the mean artifact from a trial, and what that trial has more or less of it, in place.
   *
   * @param index its place among the fitted trials; negative for a further one, whose sizes are
   *     then measured
   */
  public void subtract(int index, double[][] trial) {
    double[] own = new double[trial.length];
    double[] scores = new double[waves.size()];
    if (index >= 0) {
      gains.ifPresent(known -> Arrays.setAll(own, c -> known.values()[c][index]));
      Arrays.setAll(scores, j -> twitches.scores()[j][index]);
    } else if (gains.isPresent()) {
      double[][] deviation = Matrices.addScaled(signals.bins().average(trial), -1, binnedMean);
      signals.blank(deviation);
      System.arraycopy(gains.get().ofOther().apply(deviation), 0, own, 0, own.length);
      System.arraycopy(twitches.scoresOfOther().apply(deviation), 0, scores, 0, scores.length);
    }
    double[] weights = new double[2 + scores.length];
    double[][] shapes = new double[weights.length][];
    for (int c = 0; c < trial.length; c++) {
      weights[0] = -1;
      shapes[0] = mean[c];
      weights[1] = -own[c];
      shapes[1] = varying[c];
      for (int j = 0; j < scores.length; j++) {
        weights[2 + j] = -scores[j];
        shapes[2 + j] = waves.get(j)[c];
      }
      Vectors.addCombination(trial[c], weights, shapes);
    }
  }
}
