package org.pulsebench.core.plugin;

/**
 * How a job is being run. A step asks {@link Context#is}.
 *
 * @since 0.3
 */
public enum Mode {
  /** The recording is still growing, so a mark beyond its end is no mistake. */
  LIVE,
  /** A person will review the result, and needs details that cost time and memory. */
  INSPECTED,
  /**
   * A quick result is wanted, and an exact one will follow. A {@link FittedStep}'s fit from an
   * earlier run serves, although the trials have changed since.
   */
  PROVISIONAL
}
