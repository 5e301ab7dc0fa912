package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Evoked;

/**
 * What a step attaches when it has removed an artifact other than the decay, for which there is
 * {@link DecayRemoval}.
 *
 * @param kind what the artifact was
 * @param mean what was taken from the average of the trials, in µV
 * @since 0.2
 */
public record RemovedArtifact(Kind kind, Evoked mean) {
  /** The artifacts that steps tell apart. */
  public enum Kind {
    /** Scalp muscles that the pulse made contract. */
    TWITCH,
    /** Blinks of the eyes. */
    BLINKS,
    /** A brief transient at a fixed latency, as the stimulator's recharge gives. */
    RECHARGE
  }
}
