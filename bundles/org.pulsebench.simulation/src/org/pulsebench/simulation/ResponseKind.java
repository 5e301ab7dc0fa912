package org.pulsebench.simulation;

/** The waveforms that a simulated response can have. */
public enum ResponseKind {
  /** Six narrow peaks, scaled by their RMS. */
  CLASSIC,
  /** The seed chooses one of the five kinds below. */
  VARIED,
  /** No response at all. */
  NONE,
  /** N15 to P180, each a few ms wide. */
  NARROW,
  /** A few waves, each tens of ms wide. */
  BROAD,
  /** Early waves that rise from the pulse on, and so look most like a decay. */
  INSTANT,
  /** One large, broad N100. */
  CHILD;

  /** Seeds 1 to 5 give narrow, broad, instant, child and none, and so on. */
  ResponseKind of(long seed) {
    return this == VARIED ? values()[NONE.ordinal() + Math.floorMod(seed, 5)] : this;
  }
}
