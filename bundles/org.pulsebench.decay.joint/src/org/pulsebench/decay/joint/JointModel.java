package org.pulsebench.decay.joint;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.DecayFit;
import org.pulsebench.core.plugin.DecayInput;
import org.pulsebench.core.plugin.DecayModel;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;

/**
 * Fits the decay of all channels together with everything that is not decay, and returns the decay.
 */
public final class JointModel implements DecayModel<JointModel.Settings> {
  /** Every size of a prior is estimated from the data, so there is nothing else to set. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "1.5",
              min = 0,
              help = "Where the fit starts; later on channels that are still clipped.")
          double startMs) {}

  private static final int FEWEST_SAMPLES = 30;

  /** Channels whose clipping ends within this time of each other start together. */
  private static final double SAME_START_MS = 0.7;

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    TimeAxis times = input.times();
    if (times.count() - times.from(settings.startMs()) < FEWEST_SAMPLES) {
      throw new InputException(
          "The joint model needs "
              + FEWEST_SAMPLES
              + " samples after its start. Lengthen the trials, or use another remover.");
    }
    Signals signals = new Signals(input);
    int[] firsts =
        IntStream.range(0, input.montage().size())
            .map(c -> input.firstUsable(c, settings.startMs()))
            .toArray();
    int[] starts =
        Arrays.stream(firsts)
            .filter(first -> first + FEWEST_SAMPLES <= times.count())
            .sorted()
            .toArray();
    DecayFit fit = new DecayFit(input);
    // One fit needs one start. Channels that clip for longer get theirs from a further, later fit.
    int done = -1;
    while (starts.length > 0) {
      int last = starts[starts.length - 1];
      int most = starts[(3 * starts.length - 1) / 4];
      int start = (last - most) * times.stepMs() <= SAME_START_MS ? last : most;
      int[] channels = IntStream.range(0, firsts.length).filter(c -> firsts[c] <= start).toArray();
      JointFit joint = new JointFit(signals, channels, start, context);
      for (int k = 0; k < channels.length; k++) {
        if (firsts[channels[k]] > done) {
          fit.set(channels[k], start, joint.artifact(k));
          fit.setUncertainty(channels[k], joint.uncertainty(k));
        }
      }
      done = start;
      starts = Arrays.stream(starts).filter(first -> first > start).toArray();
    }
    return fit;
  }

  @Override
  public String describe(Settings settings) {
    return "From "
        + Numbers.brief(settings.startMs())
        + " ms on, each electrode and the reference were given a sparse sum of exponentials and"
        + " power laws, fitted together with Gaussian processes for the response, muscle activity"
        + " and background that are correlated across electrodes. All prior variances were"
        + " estimated by marginal likelihood.";
  }
}
