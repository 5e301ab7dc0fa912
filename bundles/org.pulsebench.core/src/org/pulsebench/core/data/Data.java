package org.pulsebench.core.data;

/** What flows through a pipeline: a {@link Recording}, {@link Epochs} or an {@link Evoked}. */
public sealed interface Data permits Recording, TimeLocked {
  /** {@return the channels, in the order of the rows} */
  Montage montage();

  /** {@return the sampling rate, in samples per second} */
  double rateHz();

  /** {@return the stimuli, and what became of each trial} */
  TrialLog trialLog();

  /**
   * {@return the same samples, with other positions, types or bad marks for the same channels}
   *
   * @param montage as many channels as before, in the same order
   * @throws IllegalArgumentException if the number of channels differs
   */
  Data withMontage(Montage montage);
}
