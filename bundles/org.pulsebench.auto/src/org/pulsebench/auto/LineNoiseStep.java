package org.pulsebench.auto;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.internal.mains.MainsFrequency;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.MainsRemoval;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Measures the mains' exact frequency, and subtracts from each trial the harmonics that stand out.
 */
public final class LineNoiseStep implements FittedStep<LineNoiseStep.Settings> {
  /** The mains is fitted late in each trial, and continued over the response. */
  public record Settings(
      @Setting(
              label = "Fit from",
              unit = "ms",
              initial = "60",
              min = 0,
              help =
                  "Earlier samples stay out of the fit, since they hold the artifact and the fast"
                      + " response.")
          double fromMs) {}

  private static final int PROBED_TRIALS = 8;
  private static final int MOST_HARMONICS = 10;
  private static final double SHORTEST_MS = 200;

  /** The search goes this far to each side of 50 or 60 Hz, in steps. */
  private static final int STEPS = 4;

  private static final double STEP_HZ = 0.25;

  /** A line has this many times the power of the spectrum beside it. */
  private static final double CLEAR_RATIO = 3;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int[] good = input.montage().goodEeg();
    int from = Math.max(times.from(settings.fromMs()), input.firstValidOfAll(good));
    double lengthMs = (times.count() - from) * times.stepMs();
    if (lengthMs < SHORTEST_MS || times.rateHz() < 150) {
      context.note(
          "The trials were too short or too slowly sampled to fit the mains, so it was left in.");
      return Fit.NONE;
    }
    double[][][] probed = new double[Math.min(PROBED_TRIALS, input.size())][][];
    Progress.NONE.forEach(probed.length, k -> probed[k] = Rows.of(input.trial(k), good));
    Sinusoids sinusoids = new Sinusoids(times, from);
    double nominalHz = MainsFrequency.of(input, context).hz();
    double mainsHz =
        nominalHz
            + STEP_HZ
                * peak(
                    sinusoids.powers(
                        probed,
                        IntStream.rangeClosed(-STEPS, STEPS)
                            .mapToDouble(k -> nominalHz + k * STEP_HZ)
                            .toArray()));
    double besideHz = 2500 / lengthMs;
    double[] harmonics =
        IntStream.rangeClosed(1, MOST_HARMONICS)
            .mapToDouble(k -> k * mainsHz)
            .filter(hz -> hz + besideHz < times.rateHz() / 2)
            .toArray();
    double[] powers =
        sinusoids.powers(
            probed,
            Arrays.stream(harmonics)
                .flatMap(hz -> DoubleStream.of(hz, hz - besideHz, hz + besideHz))
                .toArray());
    double[] lines =
        IntStream.range(0, harmonics.length)
            .filter(k -> 2 * powers[3 * k] / (powers[3 * k + 1] + powers[3 * k + 2]) > CLEAR_RATIO)
            .mapToDouble(k -> harmonics[k])
            .toArray();
    if (lines.length == 0) {
      context.note("No mains stood out from the background.");
      return Fit.NONE;
    }
    String sentence =
        "The mains was removed at "
            + Words.list(Arrays.stream(lines).mapToObj(hz -> Numbers.format(hz, 1)).toList())
            + " Hz.";
    context.note(sentence);
    context.report(FindingCode.ARTIFACT_REMOVED.of(sentence));
    context.attach(new MainsRemoval(false));
    return sinusoids.removal(lines, good);
  }

  /**
   * The top of a parabola through the logarithms round the largest power, in steps from the middle.
   */
  private static double peak(double[] powers) {
    double[] logs = Arrays.stream(powers).map(Math::log).toArray();
    int best = Vectors.argMax(logs, 1, logs.length - 1);
    double curvature = logs[best - 1] - 2 * logs[best] + logs[best + 1];
    double shift = curvature < 0 ? (logs[best - 1] - logs[best + 1]) / 2 / curvature : 0;
    return best - STEPS + Math.max(-1, Math.min(1, shift));
  }

  @Override
  public String describe(Settings settings) {
    return "The mains and those of its harmonics that stood out were fitted to each trial from "
        + Numbers.brief(settings.fromMs())
        + " ms on, at the frequency measured in the data, and subtracted.";
  }
}
