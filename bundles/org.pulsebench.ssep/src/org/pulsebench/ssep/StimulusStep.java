package org.pulsebench.ssep;

import java.util.Arrays;
import java.util.Optional;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.signal.Matrices;

/**
 * Removes the decay that a nerve's stimulus leaves, which a high-pass would turn into two opposed
 * peaks.
 */
public final class StimulusStep implements Step<Evoked, StimulusStep.Settings> {
  /** It belongs before the bridge and the filters. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "4",
              min = 0,
              max = 8,
              help = "The end of the stimulus itself, after which its decay is fitted.")
          double fromMs,
      @Setting(
              label = "Threshold",
              initial = "4",
              min = 1,
              help =
                  "A decay is removed if the step across the stimulus is this many times the steps"
                      + " within the baseline.")
          double threshold) {}

  /** A decay below this share of what follows it is too small to ring into a peak. */
  private static final double MATTERS = 0.5;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS;
  }

  @Override
  public Data apply(Evoked input, Settings settings, Context context) {
    TimeAxis times = input.times();

    int start =
        Math.max(times.to(settings.fromMs()), input.firstValidOfAll(input.montage().goodEeg()));
    if (!StimulusDecay.canBeFitted(times, start)) {
      context.note("The average was too short to fit the artifact, so this step was skipped.");
      return input;
    }
    StimulusDecay decay = new StimulusDecay(input, start);
    // The job runs parts of the trials through this step too, which must be treated as their
    // average was.
    Optional<RemovedDecay> inAverage = context.latest(RemovedDecay.class);
    if (inAverage.isEmpty()
        && !(decay.ratio() > settings.threshold() && decay.startUv() > MATTERS * decay.laterUv())) {
      context.note("No stimulus artifact was found.");
      return input;
    }
    double ratio = inAverage.map(RemovedDecay::ratio).orElseGet(decay::ratio);
    int[] firstValid = new int[input.montage().size()];
    Arrays.fill(firstValid, start);
    Evoked fitted = input.withSamples(decay.fit(ratio)).withFirstValid(firstValid);
    context.attach(new RemovedDecay(input.withSamples(decay.traces()), fitted, ratio));
    context.report(
        FindingCode.ARTIFACT_REMOVED.of(
            "The stimulus leaves a decay of "
                + Numbers.format(decay.startUv(), 1)
                + " µV RMS, which was fitted and subtracted before filtering."));
    return fitted.withSamples(Matrices.addScaled(input.samples(), -1, fitted.samples()));
  }

  @Override
  public String describe(Settings settings) {
    return "If the unfiltered average had a decay after the stimulus, a sum of exponentials was"
        + " fitted to it from "
        + Numbers.brief(settings.fromMs())
        + " ms on and subtracted.";
  }
}
