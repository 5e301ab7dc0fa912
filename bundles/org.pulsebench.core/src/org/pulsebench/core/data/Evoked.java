package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Vectors;

/** An average over trials. Its bad channels are NaN. */
public final class Evoked implements TimeLocked {
  private final Frame frame;
  private final double[][] samples;
  private final Optional<Epochs> trials;

  Evoked(Frame frame, double[][] samples, Optional<Epochs> trials) {
    this.frame = frame;
    this.samples = Vectors.copy(frame.checked(samples));
    this.trials = trials;
    for (int bad : frame.montage().indices(channel -> channel.fault().isPresent())) {
      Arrays.fill(this.samples[bad], Double.NaN);
    }
  }

  /** An average from samples, channels × times, which it copies. */
  public static Evoked of(Montage montage, TimeAxis times, double[][] samples) {
    return new Evoked(new Frame(montage, times, TrialLog.of(List.of())), samples, Optional.empty());
  }

  @Override
  public Montage montage() {
    return frame.montage();
  }

  @Override
  public TimeAxis times() {
    return frame.times();
  }

  @Override
  public TrialLog trialLog() {
    return frame.log();
  }

  /** A copy of the samples, channels × times. */
  public double[][] samples() {
    return Vectors.copy(samples);
  }

  /** A copy of one channel's samples. */
  public double[] trace(int channel) {
    return samples[channel].clone();
  }

  /** One sample. */
  public double value(int channel, int sample) {
    return samples[channel][sample];
  }

  /** The trials as they were when they were averaged; steps since then have not changed them. */
  public Optional<Epochs> trials() {
    return trials;
  }

  @Override
  public int firstValid(int channel) {
    return frame.firstValid()[channel];
  }

  @Override
  public BitSet clipped(int channel) {
    return trials.isPresent() && trials.get().times().equals(times())
        ? trials.get().clipped(channel)
        : new BitSet();
  }

  @Override
  public Evoked withMontage(Montage montage) {
    return new Evoked(frame.with(montage), samples, trials);
  }

  @Override
  public Evoked withFirstValid(int[] first) {
    return new Evoked(frame.validFrom(first), samples, trials);
  }

  /** This average with other samples of the same shape, which it copies. */
  public Evoked withSamples(double[][] other) {
    return new Evoked(frame, other, trials);
  }

  /** This average without its {@link #trials}, which hold memory and need their file to be open. */
  public Evoked withoutTrials() {
    return new Evoked(frame, samples, Optional.empty());
  }

  /** Some of the channels, in the order given. */
  public Evoked pick(int... channels) {
    return new Evoked(
        frame.pick(channels), Frame.rows(samples, channels), trials.map(all -> all.pick(channels)));
  }

  @Override
  public Evoked mapTrials(Progress progress, UnaryOperator<double[][]> function) {
    progress.advance(0);
    return mapLazily(function);
  }

  @Override
  public Evoked mapLazily(UnaryOperator<double[][]> function) {
    return withSamples(function.apply(samples()));
  }

  @Override
  public Evoked retime(TimeAxis other, UnaryOperator<double[]> function) {
    return new Evoked(
        frame.at(other), Arrays.stream(samples()).map(function).toArray(double[][]::new), trials);
  }

  /** This average as a recording of one trial, which any format can write. */
  public Recording asRecording() {
    return Recording.of(montage(), rateHz(), samples).withTrialTimes(times());
  }
}
