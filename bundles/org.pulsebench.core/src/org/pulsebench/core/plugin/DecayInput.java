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

  /** Offers an average. */
  public DecayInput(Evoked average) {
    this(average, Math.max(1, average.trialLog().accepted().size()));
  }

  /** Offers the mean of some of the trials, or one of them, in the form of an average. */
  public DecayInput(Evoked signal, int averagedTrials) {
    this.signal = signal;
    this.averagedTrials = averagedTrials;
  }

  /** How many trials the samples are the mean of: 1 when single trials are fitted. */
  public int averagedTrials() {
    return averagedTrials;
  }

  /** The channels, with their positions where known. */
  public Montage montage() {
    return signal.montage();
  }

  /** The times of the samples. */
  public TimeAxis times() {
    return signal.times();
  }

  /** A copy of the samples to fit, channels × times. */
  public double[][] samples() {
    return signal.samples();
  }

  /** All accepted trials, if there are any: for estimating noise, say. */
  public Optional<Epochs> trials() {
    return signal.trials().filter(trials -> trials.times().equals(times()));
  }

  /** The samples of a channel at which the amplifier clipped in any trial. */
  public BitSet clipped(int channel) {
    return signal.clipped(channel);
  }

  /**
   * The first sample to fit: after the pulse, not before {@code startMs}, and past any clipping.
   */
  public int firstUsable(int channel, double startMs) {
    return Math.max(Math.max(times().to(0), times().from(startMs)), signal.firstValid(channel));
  }
}
