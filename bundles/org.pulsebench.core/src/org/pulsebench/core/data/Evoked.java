package org.pulsebench.core.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.Progress;
import org.pulsebench.signal.Vectors;

/** An average over trials. Its bad channels are NaN. */
public final class Evoked implements TimeLocked {
  private final Frame frame;
  private final double[][] samples;
  private final Optional<Epochs> trials;

  /** Shares the traces, which nobody may change afterwards. */
  Evoked(Frame frame, double[][] samples, Optional<Epochs> trials) {
    this.frame = frame;
    this.samples = frame.checked(samples).clone();
    this.trials = trials;
    for (int bad : frame.montage().indices(channel -> channel.fault().isPresent())) {
      this.samples[bad] = new double[frame.times().count()];
      Arrays.fill(this.samples[bad], Double.NaN);
    }
  }

  /**
   * {@return an average that has no trials behind it}
   *
   * @param montage the channels, in the order of the rows
   * @param times the times of the samples
   * @param samples µV, channels × times; they are copied
   * @throws IllegalArgumentException if the samples do not match the channels and times
   */
  public static Evoked of(Montage montage, TimeAxis times, double[][] samples) {
    return new Evoked(
        new Frame(montage, times, TrialLog.of(List.of())), Vectors.copy(samples), Optional.empty());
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

  /** {@return a copy of the samples in µV, channels × times} */
  public double[][] samples() {
    return Vectors.copy(samples);
  }

  /**
   * {@return a copy of one channel's samples, in µV}
   *
   * @param channel its index in the montage, from 0
   */
  public double[] trace(int channel) {
    return samples[channel].clone();
  }

  /**
   * {@return a copy of a range of one channel's samples, in µV}
   *
   * @param channel its index, from 0
   * @param from the first sample, from 0
   * @param to the sample after the last
   * @since 0.2
   */
  public double[] trace(int channel, int from, int to) {
    Objects.checkFromToIndex(from, to, samples[channel].length);
    return Arrays.copyOfRange(samples[channel], from, to);
  }

  /**
   * {@return one sample, in µV}
   *
   * @param channel its index in the montage, from 0
   * @param sample its index on the time axis, from 0
   */
  public double value(int channel, int sample) {
    return samples[channel][sample];
  }

  /**
   * {@return the trials as they were when they were averaged; empty if it has none} Steps since
   * then have not changed them.
   */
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

  /**
   * {@return this average with other samples}
   *
   * @param other µV, channels × times; they are copied
   * @throws IllegalArgumentException if their shape differs
   */
  public Evoked withSamples(double[][] other) {
    return new Evoked(frame, Vectors.copy(other), trials);
  }

  /**
   * {@return this average without its {@link #trials}, which hold memory and need their file to be
   * open}
   */
  public Evoked withoutTrials() {
    return new Evoked(frame, samples, Optional.empty());
  }

  /**
   * {@return some of the channels, in the order given}
   *
   * @param channels their indices in the montage, from 0
   */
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
    double[][] given = samples();
    double[][] changed = function.apply(given.clone()).clone();
    // Only a trace that was made elsewhere may still have another owner.
    Arrays.setAll(
        changed, c -> c < given.length && changed[c] == given[c] ? changed[c] : changed[c].clone());
    return new Evoked(frame, changed, trials);
  }

  @Override
  public Evoked retime(TimeAxis other, UnaryOperator<double[]> function) {
    return new Evoked(
        frame.at(other),
        Arrays.stream(samples()).map(function).map(double[]::clone).toArray(double[][]::new),
        trials);
  }

  /** {@return this average as a recording of one trial, which any format can write} */
  public Recording asRecording() {
    return Recording.of(montage(), rateHz(), samples).withTrialTimes(times());
  }
}
