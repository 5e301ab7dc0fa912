package org.pulsebench.core.plugin;

import org.pulsebench.core.data.Evoked;

/**
 * Tells on which side of the central sulcus each electrode lies, from a somatosensory response. Its
 * extension point is {@code org.pulsebench.core.mappers}.
 *
 * @param <S> its settings, a record whose components have a {@code @Setting}
 */
public interface Mapper<S extends Record> extends Plugin<S> {
  /**
   * Scores the channels.
   *
   * @param response a somatosensory average in µV, of good EEG channels only
   * @param settings the user's values, already checked
   * @param context gives progress, cancellation and other plug-ins, and takes findings
   * @return a score for each channel: positive for posterior, negative for anterior, zero or NaN
   *     for undecided
   */
  double[] map(Evoked response, S settings, Context context);
}
