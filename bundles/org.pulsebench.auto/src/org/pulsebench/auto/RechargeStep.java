package org.pulsebench.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.BridgedSpan;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.RemovedArtifact;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.CubicBridge;
import org.pulsebench.signal.Vectors;

/**
 * Finds brief transients at a fixed latency, as the stimulator's recharge gives, and bridges them
 * in every trial.
 */
public final class RechargeStep implements FittedStep<RechargeStep.Settings> {
  /** Before the default, a twitch is as sharp as a recharge. */
  public record Settings(
      @Setting(
              label = "From",
              unit = "ms",
              initial = "15",
              min = 0,
              help = "The earliest time at which a transient is sought.")
          double fromMs) {}

  private static final double FLANK_MS = 3;

  /** A change of level across a transient, on the typical channel, that no response explains. */
  private static final double STEP_UV = 5;

  @Override
  public Traits traits(Settings settings) {
    return Traits.ALL_TRIALS.linear();
  }

  @Override
  public Fit fit(Epochs input, Settings settings, Context context) {
    TimeAxis times = input.times();
    int[] good = input.montage().goodEeg();
    Evoked average = input.average(context).withoutTrials();
    List<int[]> spans =
        times.rateHz() < 900 || good.length == 0
            ? List.of()
            : Transients.find(average, settings.fromMs());
    if (spans.isEmpty()) {
      context.note("No such transient was found.");
      return Fit.NONE;
    }
    int flank = (int) Math.max(3, Math.round(FLANK_MS / times.stepMs()));
    List<CubicBridge> bridges = new ArrayList<>();
    for (int[] span : spans) {
      CubicBridge bridge = new CubicBridge(span[0], span[1], flank, times.count());
      bridges.add(bridge);
      double[][] removed = average.samples();
      IntStream.range(0, removed.length)
          .forEach(c -> Vectors.addScaled(removed[c], -1, bridge.apply(average.trace(c))));
      double fromMs = times.timeMs(span[0]);
      double toMs = times.timeMs(span[1] - 1);
      double peakUv =
          Arrays.stream(good)
              .mapToDouble(
                  c -> Arrays.stream(removed[c], span[0], span[1]).map(Math::abs).max().orElse(0))
              .max()
              .orElse(0);
      String sentence =
          "A transient of up to "
              + Numbers.format(peakUv, 0)
              + " µV follows every pulse, as the stimulator's recharge does, so "
              + Words.span(fromMs, toMs)
              + " were bridged.";
      context.note(sentence);
      context.report(FindingCode.ARTIFACT_REMOVED.of(sentence).between(fromMs, toMs));
      context.attach(new BridgedSpan(fromMs, toMs));
      context.attach(
          new RemovedArtifact(RemovedArtifact.Kind.RECHARGE, average.withSamples(removed)));
      doubtAStep(average, span, flank, context);
    }
    return Fit.of(
        (number, trial) -> {
          for (CubicBridge bridge : bridges) {
            for (int c : good) {
              bridge.apply(trial[c]);
            }
          }
        });
  }

  /** A bridge cannot remove what outlasts it. */
  private static void doubtAStep(Evoked average, int[] span, int flank, Context context) {
    List<String> names = new ArrayList<>();
    int[] good = average.montage().goodEeg();
    int before = Math.max(0, span[0] - flank);
    int after = Math.min(average.times().count() - 1, span[1] + flank - 1);
    for (int c : good) {
      double[] trace = average.trace(c);
      double steepest =
          Math.max(
                  Math.abs(trace[span[0] - 1] - trace[before]),
                  Math.abs(trace[after] - trace[span[1]]))
              / (flank - 1);
      if (Math.abs(trace[span[1]] - trace[span[0] - 1])
          > STEP_UV + 2 * steepest * (span[1] - span[0] + 1)) {
        names.add(average.montage().get(c).name());
      }
    }
    if (5 * names.size() > good.length) {
      double fromMs = average.times().timeMs(span[0]);
      context.report(
          FindingCode.RECHARGE_LEFT
              .of(
                  "At "
                      + Numbers.format(fromMs, 0)
                      + " ms "
                      + Words.count(names.size(), "channel")
                      + " jump to a new level, which a bridge cannot remove. Do not interpret what"
                      + " follows on them; delay the stimulator's recharge.")
              .onChannels(names)
              .between(fromMs, average.times().endMs()));
    }
  }

  @Override
  public String describe(Settings settings) {
    return "Transients of the average from "
        + Numbers.brief(settings.fromMs())
        + " ms on that were sharper than a response were replaced in each trial by a cubic through"
        + " their flanks.";
  }
}
