package org.pulsebench.steps.reject;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Progress;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Citations;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Rejects trials whose z-scores stay large for long in any good EEG channel. */
public final class RejectStep implements Step<Epochs, RejectStep.Settings> {
  /** The defaults are Gruenwald's, except that he keeps the first trials unseen. */
  public record Settings(
      @Setting(
              label = "Start",
              unit = "ms",
              initial = "1.5",
              help = "Samples from this time on are judged.")
          double startMs,
      @Setting(
              label = "z threshold",
              initial = "2",
              min = 0.1,
              help = "Smaller absolute z-scores do not count.")
          double zThreshold,
      @Setting(
              label = "Duration",
              unit = "ms",
              initial = "300",
              min = 0,
              help =
                  "A trial goes if its z-scores add up to more than the threshold held for this"
                      + " long.")
          double durationMs,
      @Setting(
              label = "Warm-up trials",
              initial = "10",
              min = 2,
              help = "The trials that are collected before any is judged.")
          int warmUpTrials,
      @Setting(
              label = "Judge the warm-up",
              initial = "true",
              help =
                  "Rejects gross outliers among the warm-up trials, once they are all there. The"
                      + " paper keeps them.")
          boolean judgeWarmUp) {}

  /** Losing more than this share is rarely due to movement alone. */
  private static final double MANY = 0.25;

  private static final int READ_AHEAD = 2;

  @Override
  public Traits traits(Settings settings) {
    return Traits.CAUSAL.afterWarmUp(settings.warmUpTrials()).onlyRejecting();
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {
    int[] channels = input.montage().goodEeg();
    int from = input.times().from(settings.startMs());
    if (from == input.times().count() || channels.length == 0) {
      throw new InputException(
          "Trial rejection has no samples to judge. Check reject.startMs and the channels.");
    }

    Carryover.Resumed<CausalRejection> earlier =
        Carryover.resume(
            context,
            input,
            settings,
            CausalRejection.class,
            () -> new CausalRejection(settings, input.rateHz(), context.is(Mode.LIVE)));
    CausalRejection rejection = earlier.state();
    double[][][] buffers =
        new double[Math.min(READ_AHEAD, input.size() - earlier.done())][input.montage().size()]
            [input.times().count()];
    // Verdicts come one after another, but a few trials can be read side by side.
    for (int first = earlier.done(); first < input.size(); first += READ_AHEAD) {
      int start = first;
      double[][][] trials = new double[Math.min(READ_AHEAD, input.size() - first)][][];
      Progress.NONE.forEach(
          trials.length,
          k -> {
            double[][] trial = buffers[k];
            input.read(start + k, trial);
            trials[k] =
                Arrays.stream(channels)
                    .mapToObj(c -> Arrays.copyOfRange(trial[c], from, trial[c].length))
                    .toArray(double[][]::new);
          });
      for (int k = 0; k < trials.length; k++) {
        rejection.offer(input.number(first + k), trials[k]);
      }
      context.advance((double) (first + trials.length) / input.size());
    }
    Map<Integer, String> reasons = new TreeMap<>();
    List<String> culprits = new ArrayList<>();
    rejection
        .verdicts()
        .forEach(
            (number, worst) -> {
              String name = input.montage().get(channels[worst]).name();
              culprits.add(name);
              reasons.put(number, "deviates from the other trials, most on " + name);
            });
    context
        .carryover()
        .ifPresentOrElse(carryover -> carryover.later(rejection::catchUp), rejection::close);
    report(reasons, culprits, input.size(), context);
    context.note("This rejected " + Words.count(reasons.size(), "trial") + ".");

    return input.reject(reasons);
  }

  private static void report(
      Map<Integer, String> reasons, List<String> culprits, int trials, Context context) {
    if (!reasons.isEmpty()) {
      context.report(
          FindingCode.TRIALS_REJECTED
              .of(
                  "Rejected "
                      + Words.list("trial", reasons.keySet())
                      + " for deviating from the others.")
              .inTrials(reasons.keySet()));
    }
    if (reasons.size() > MANY * trials) {
      String most =
          Collections.max(
              culprits, Comparator.comparingInt(name -> Collections.frequency(culprits, name)));
      context.report(
          FindingCode.MANY_TRIALS_REJECTED
              .of(
                  "Many trials were rejected, "
                      + Collections.frequency(culprits, most)
                      + " of them mainly for "
                      + most
                      + ". If that electrode is faulty, leave it out with --set channels.bad="
                      + most
                      + ".")
              .onChannels(List.of(most))
              .inTrials(reasons.keySet()));
    }
  }

  @Override
  public String describe(Settings settings) {
    return "After the first "
        + settings.warmUpTrials()
        + ", each trial was compared with those accepted before it, and rejected if in any channel"
        + " its absolute z-scores of "
        + Numbers.brief(settings.zThreshold())
        + " or more, from "
        + Numbers.brief(settings.startMs())
        + " ms on, added up to more than that threshold held for "
        + Numbers.brief(settings.durationMs())
        + " ms."
        + (settings.judgeWarmUp() ? " Among the first, only gross outliers were rejected." : "");
  }

  @Override
  public List<Citation> citations() {
    return List.of(Citations.GRUENWALD_2025);
  }
}
