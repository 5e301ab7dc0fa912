package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Evoked;

/**
 * Tells on which side of the central sulcus each electrode lies, from a somatosensory response. Its
 * extension point is {@code org.pulsebench.core.mappers}.
 */
public interface Mapper<S extends Record> extends Plugin<S> {
  /**
   * Returns a score for each channel: positive for posterior, negative for anterior, zero or NaN
   * for undecided. The response has good EEG channels only.
   */
  double[] map(Evoked response, S settings, Context context);
}
