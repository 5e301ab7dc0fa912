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

  /** A fit in which no channel is set yet. */
  public DecayFit(DecayInput input) {
    artifacts = new double[input.montage().size()][input.times().count()];
    firstValid = new int[artifacts.length];
    for (double[] artifact : artifacts) {
      Arrays.fill(artifact, Double.NaN);
    }
  }

  /**
   * Sets a channel's artifact.
   *
   * @param firstValidSample where the fit starts to hold; earlier samples are ignored
   * @param artifact µV at every time of the input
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

  /** Says how uncertain a channel's artifact is, as a standard deviation in µV at every time. */
  public void setUncertainty(int channel, double[] standardDeviation) {
    deviations.put(channel, Arrays.copyOf(standardDeviation, artifacts[channel].length));
  }

  /** A copy of a channel's uncertainty, if the model gave one. */
  public Optional<double[]> uncertainty(int channel) {
    return deviations.containsKey(channel)
        ? Optional.of(deviations.get(channel).clone())
        : Optional.empty();
  }

  /** Whether a channel has a finite artifact. */
  public boolean isFitted(int channel) {
    return firstValid[channel] < artifacts[channel].length
        && Double.isFinite(Vectors.norm(artifacts[channel]));
  }

  /** A copy of a channel's artifact, which is zero before it is valid. */
  public double[] artifact(int channel) {
    return artifacts[channel].clone();
  }

  /** The sample from which a channel's artifact is valid. */
  public int firstValid(int channel) {
    return firstValid[channel];
  }
}
