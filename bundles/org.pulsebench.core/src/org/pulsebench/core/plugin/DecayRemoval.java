package org.pulsebench.core.plugin;

import java.util.Optional;
import org.pulsebench.core.data.Evoked;

/**
 * What a decay step attaches to its {@link Context}, for reports and views. Both are averages, even
 * where single trials were fitted.
 *
 * @param remover the id of the decay model
 * @param before the input of the step
 * @param artifact what was subtracted, which is zero before each channel's first valid sample
 * @param uncertainty the artifact's standard deviation, if the model gave one for an average
 */
public record DecayRemoval(
    String remover, Evoked before, Evoked artifact, Optional<Evoked> uncertainty) {
  /**
   * {@return this removal for some of the channels, in the order given}
   *
   * @param channels their indices in the montage, from 0
   */
  public DecayRemoval pick(int... channels) {
    return new DecayRemoval(
        remover,
        before.pick(channels),
        artifact.pick(channels),
        uncertainty.map(all -> all.pick(channels)));
  }
}
