package org.pulsebench.core.plugin;

import java.util.BitSet;
import java.util.Optional;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;

/**
 * What a {@link DecayModel} is offered. It holds good EEG channels only, so all values are finite.
 */
public final class DecayInput {
  private final Evoked signal;
  private final int averagedTrials;

  /**
   * Offers an average.
   *
   * @param average of good EEG channels only
   */
  public DecayInput(Evoked average) {
    this(average, Math.max(1, average.trialLog().accepted().size()));
  }

  /**
   * Offers the mean of some of the trials, or one of them, in the form of an average.
   *
   * @param signal what is to be fitted, of good EEG channels only
   * @param averagedTrials how many trials it is the mean of
   */
  public DecayInput(Evoked signal, int averagedTrials) {
    this.signal = signal;
    this.averagedTrials = averagedTrials;
  }

  /** {@return how many trials the samples are the mean of: 1 when single trials are fitted} */
  public int averagedTrials() {
    return averagedTrials;
  }

  /** {@return the channels, with their positions where known} */
  public Montage montage() {
    return signal.montage();
  }

  /** {@return the times of the samples} */
  public TimeAxis times() {
    return signal.times();
  }

  /** {@return a copy of the samples to fit in µV, channels × times} */
  public double[][] samples() {
    return signal.samples();
  }

  /** {@return all accepted trials, if there are any: for estimating noise, say} */
  public Optional<Epochs> trials() {
    return signal.trials().filter(trials -> trials.times().equals(times()));
  }

  /**
   * {@return the samples, from 0, at which the amplifier clipped a channel in any trial}
   *
   * @param channel its index in the montage, from 0
   */
  public BitSet clipped(int channel) {
    return signal.clipped(channel);
  }

  /**
   * {@return the first sample to fit, from 0: after the pulse, not before {@code startMs}, and past
   * any clipping}
   *
   * @param channel its index in the montage, from 0
   * @param startMs the earliest time that the model wants, in ms from the stimulus
   */
  public int firstUsable(int channel, double startMs) {
    return Math.max(Math.max(times().to(0), times().from(startMs)), signal.firstValid(channel));
  }
}
