package org.pulsebench.core.settings;

/**
 * What a setting means to other bundles, so that they need not know its name or its plug-in's id.
 *
 * @since 0.2
 */
public enum Role {
  /** It means nothing to others. */
  NONE,
  /** A command's recording or recordings. The workbench fills in the one that is open. */
  RECORDING,
  /** The id of the command that this command runs, and whose default pipeline it takes. */
  JOB,
  /** The label of the stimuli's marker. After its step, the trials have their numbers. */
  EVENT,
  /** The start of a trial, in ms from the stimulus. */
  TRIAL_START_MS,
  /** The end of a trial, in ms from the stimulus. A live analysis waits for it. */
  TRIAL_END_MS,
  /** How early a measure needs the trials to start, in ms from the stimulus. */
  NEEDED_START_MS,
  /** How late a measure needs the trials to end, in ms from the stimulus. */
  NEEDED_END_MS,
  /** By how many ms a step may move a stimulus to after its marker. */
  SHIFT_MS,
  /** By how many samples a step may move a stimulus to after its marker. */
  SHIFT_SAMPLES,
  /**
   * The channels, or the word "average", that become the reference. Empty keeps the recording's.
   */
  REFERENCE,
  /** Whether markers that come in pairs may be taken for the two edges of one trigger. */
  MERGES_EDGES,
  /**
   * A fact about one recording, such as its bad channels. Recordings that differ in it were still
   * cleaned alike.
   *
   * @since 0.3
   */
  OF_RECORDING
}
