package org.pulsebench.decay.joint;

import org.pulsebench.core.Progress;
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

  @Override
  public DecayFit fit(DecayInput input, Settings settings, Context context) {
    DecayFit fit = new DecayFit(input);
    Signals.of(input, settings.startMs(), fraction -> context.advance(0))
        .ifPresent(
            signals -> {
              JointFit joint = new JointFit(signals, context);
              double[][] decay = joint.decay();
              double[][] uncertainty = joint.decayUncertainty();
              Progress.NONE.forEach(
                  decay.length,
                  c -> {
                    if (signals.firstBins()[c] < signals.bins().count()) {
                      fit.set(
                          c, signals.bins().from(signals.firstBins()[c]), joint.trace(decay[c]));
                      fit.setUncertainty(c, uncertainty[c]);
                    }
                  });
            });
    return fit;
  }

  @Override
  public String describe(Settings settings) {
    return "From "
        + Numbers.brief(settings.startMs())
        + " ms on, each electrode was given a sparse sum of exponentials and power laws, beside"
        + " decays that neighbours and the reference share. They were fitted together with Gaussian"
        + " processes for the response, muscle activity and the background. The response's"
        + " covariance between electrodes came from a spherical head where positions were known,"
        + " from the background, and from the response itself. Where the decays varied between"
        + " trials, that variation constrained their shapes. Prior variances were estimated by"
        + " marginal likelihood.";
  }
}
