package org.pulsebench.core.review;

import java.nio.file.Path;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TrialLog;

/**
 * What a person needs to review a result. It costs time and memory, so it is gathered only where a
 * context has the mode {@code INSPECTED}.
 *
 * @since 0.2
 */
public record Inspection() {
  /**
   * What the components of one ICA do, with the average from which they are subtracted.
   *
   * @param round the components
   * @param before the average of the decomposed channels before anything was subtracted
   * @param images each component's activation in each trial
   * @param stepHz the distance between the frequencies of the spectra, which start at 0
   * @param spectra each component's mean power at each frequency, unscaled
   */
  public record Activity(
      IcaRound round, Evoked before, TrialImages images, double stepHz, double[][] spectra) {}

  /**
   * The trials of a result.
   *
   * @param recording the recording's file
   * @param rateHz its rate, at which the log counts samples
   * @param log what became of each trial
   * @param recorded all trials as they were recorded, less the median trial
   * @param cleaned the trials that were averaged
   */
  public record Trials(
      Path recording, double rateHz, TrialLog log, TrialImages recorded, TrialImages cleaned) {}
}
