package org.pulsebench.core.data;

/** What flows through a pipeline: a {@link Recording}, {@link Epochs} or an {@link Evoked}. */
public sealed interface Data permits Recording, TimeLocked {
  /** The channels. */
  Montage montage();

  /** Samples per second. */
  double rateHz();

  /** The stimuli, and what became of each trial. */
  TrialLog trialLog();

  /** The same samples, with other positions, types or bad marks for the same channels. */
  Data withMontage(Montage montage);
}
