package org.pulsebench.core.plugin;

import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.pulsebench.signal.Vectors;

/**
 * The artifact that a {@link DecayModel} fitted, which the model fills in channel by channel, from
 * any thread. A channel that it leaves out, or whose artifact is not finite, is reported as bad.
 */
public final class DecayFit {
  private final double[][] artifacts;
  private final int[] firstValid;
  private final Map<Integer, double[]> deviations = new ConcurrentHashMap<>();

  /**
   * A fit in which no channel is set yet.
   *
   * @param input gives the number of channels and of samples
   */
  public DecayFit(DecayInput input) {
    double[] unset = new double[input.times().count()];
    Arrays.fill(unset, Double.NaN);
    artifacts = new double[input.montage().size()][];
    Arrays.fill(artifacts, unset);
    firstValid = new int[artifacts.length];
  }

  /**
   * Sets a channel's artifact.
   *
   * @param channel its index in the input's montage, from 0
   * @param firstValidSample where the fit starts to hold; earlier samples are ignored
   * @param artifact µV at every time of the input
   * @throws IllegalArgumentException if the artifact has another length than the input's times
   */
  public void set(int channel, int firstValidSample, double[] artifact) {
    if (artifact.length != artifacts[channel].length) {
      throw new IllegalArgumentException(
          "The artifact has "
              + artifact.length
              + " samples, not "
              + artifacts[channel].length
              + ".");
    }
    artifacts[channel] = artifact.clone();
    Arrays.fill(artifacts[channel], 0, firstValidSample, 0);
    firstValid[channel] = firstValidSample;
  }

  /**
   * Says how uncertain a channel's artifact is.
   *
   * @param channel its index in the input's montage, from 0
   * @param standardDeviation µV at every time of the input; it is copied
   */
  public void setUncertainty(int channel, double[] standardDeviation) {
    deviations.put(channel, Arrays.copyOf(standardDeviation, artifacts[channel].length));
  }

  /**
   * {@return a copy of a channel's standard deviation in µV at every time, if the model gave one}
   *
   * @param channel its index in the input's montage, from 0
   */
  public Optional<double[]> uncertainty(int channel) {
    return deviations.containsKey(channel)
        ? Optional.of(deviations.get(channel).clone())
        : Optional.empty();
  }

  /**
   * {@return whether a channel has a finite artifact}
   *
   * @param channel its index in the input's montage, from 0
   */
  public boolean isFitted(int channel) {
    return firstValid[channel] < artifacts[channel].length
        && Double.isFinite(Vectors.norm(artifacts[channel]));
  }

  /**
   * {@return a copy of a channel's artifact in µV, which is zero before it is valid and NaN if it
   * was not set}
   *
   * @param channel its index in the input's montage, from 0
   */
  public double[] artifact(int channel) {
    return artifacts[channel].clone();
  }

  /**
   * {@return the sample, from 0, from which a channel's artifact is valid}
   *
   * @param channel its index in the input's montage, from 0
   */
  public int firstValid(int channel) {
    return firstValid[channel];
  }
}
