package org.pulsebench.stability;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.Measures;
import org.pulsebench.tep.Reliability;

/**
 * The outcome of the job.
 *
 * @param counts the candidates' numbers of pulses; the last is all
 * @param locals each candidate's local TEP; NaN if its pipeline failed
 * @param forecasts for each candidate, one for each window
 */
record Stability(
    Run run,
    Convergence.Settings settings,
    Run.Method method,
    Region region,
    List<Window> windows,
    int[] counts,
    List<double[]> locals,
    List<Curve> curves,
    List<List<Forecast>> forecasts,
    ElectrodeCurves electrodes,
    Optional<Integer> stopAt,
    boolean isInDoubt) {
  static Stability of(Recording recording, PipelineRunner runner, Context context) {
    try (Candidates candidates =
        new Candidates(recording, runner, context.task("All pulses", 0.02, 0.2))) {
      return of(candidates, recording, runner, context);
    }
  }

  private static Stability of(
      Candidates candidates, Recording recording, PipelineRunner runner, Context context) {
    Run run = candidates.whole();
    Evoked whole = (Evoked) run.result();
    Convergence.Settings settings = Convergence.in(runner);
    MeasureStep.Settings measure = measures(run).settings();
    List<Window> windows = Window.of(measure);
    int found = whole.trialLog().found();
    requireEnough(whole, windows, settings);
    Reliability.of(recording, runner, run, context.task("", 0.2, 0.25));
    Region region = Region.of(whole, settings.roi(), measure, context);
    List<Integer> order = order(found, settings);
    int[] counts = counts(found, settings);
    Trials trials =
        new Trials(
            whole.trials().get(),
            region,
            windows,
            Trials.losesMains(run),
            context.task("Noise", 0.25, 0.3));
    List<double[]> locals = new ArrayList<>();
    List<double[]> gmfas = new ArrayList<>();
    List<List<Forecast>> forecasts = new ArrayList<>();
    ElectrodeCurves electrodes = new ElectrodeCurves(whole, windows);
    StopRule rule = new StopRule(settings.threshold());
    boolean hasDoubt = context.findings().stream().anyMatch(Finding::isDoubt);
    for (int count : counts) {
      Context own =
          context
              .task(count + " pulses", 0.3 + 0.65 * Math.pow((double) count / found, 2), 0.95)
              .isolated();
      try {
        Run part = count == found ? run : candidates.of(Set.copyOf(order.subList(0, count)), own);
        Evoked result = (Evoked) part.result();
        forecasts.add(trials.forecasts(result, settings.threshold()));
        locals.add(region.tep(result));
        gmfas.add(measures(part).gmfa());
        electrodes.add(count, result);
        if (!hasDoubt) {
          rule.offer(
              new StopRule.Candidate(count, recording, runner, part, own.findings()),
              forecasts.get(forecasts.size() - 1),
              region,
              Runnable::run,
              own);
        }
      } catch (InputException e) {
        context.report(
            FindingCode.NO_CONVERGENCE.of(
                "With "
                    + count
                    + " pulses there is no result, which counts as unstable. "
                    + e.getMessage()));
        forecasts.add(Collections.nCopies(windows.size(), new Forecast(Double.NaN, 0, Double.NaN)));
        locals.add(DoubleStream.generate(() -> Double.NaN).limit(whole.times().count()).toArray());
        gmfas.add(locals.get(locals.size() - 1));
      }
    }

    return new Stability(
        run,
        settings,
        Run.Method.of(List.of(runner.jobSettings(Convergence.ID)), List.of()),
        region,
        windows,
        counts,
        locals,
        curves(
            locals,
            gmfas,
            windows,
            whole.times(),
            (window, gmfa) -> trials.noise(window, gmfa, order, counts)),
        forecasts,
        electrodes,
        rule.stopAt(),
        hasDoubt || rule.isHeldBack());
  }

  private static List<Curve> curves(
      List<double[]> locals,
      List<double[]> gmfas,
      List<Window> windows,
      TimeAxis times,
      BiFunction<Integer, Boolean, List<double[]>> noise) {
    List<Curve> curves = new ArrayList<>();
    for (boolean gmfa : new boolean[] {false, true}) {
      List<double[]> traces = gmfa ? gmfas : locals;
      for (Window window : windows) {
        curves.add(
            new Curve(
                gmfa ? "gmfa" : "local",
                window,
                traces.stream()
                    .mapToDouble(
                        trace -> window.concordance(trace, traces.get(traces.size() - 1), times))
                    .toArray(),
                noise.apply(windows.indexOf(window), gmfa)));
      }
    }
    return curves;
  }

  private static void requireEnough(
      Evoked whole, List<Window> windows, Convergence.Settings settings) {
    int found = whole.trialLog().found();
    if (found <= settings.first() || whole.trials().isEmpty()) {
      throw new InputException(
          "Stability needs single trials of more than "
              + settings.first()
              + " pulses, but there "
              + (found == 1 ? "is " : "are ")
              + found
              + ". Give a longer recording, or lower convergence.first.");
    }
    if (windows.stream()
        .anyMatch(window -> whole.times().position(window.toMs()) >= whole.times().count())) {
      throw new InputException(
          "The trials end at "
              + Numbers.brief(whole.times().endMs())
              + " ms, within a window. Shorten it with --set measure.lateToMs=….");
    }
  }

  static Measures measures(Run run) {
    List<Measures> all = run.attachments(Measures.class);
    return all.get(all.size() - 1);
  }

  Evoked evoked() {
    return (Evoked) run.result();
  }

  double minimum(Curve curve) {
    return Curve.minimum(curve.concordance(), counts, settings.threshold());
  }

  /** A quantile of the minimum that noise alone gives. */
  double noiseMinimum(Curve curve, double fraction) {
    double[] minima =
        curve.noise().stream()
            .mapToDouble(draw -> Curve.minimum(draw, counts, settings.threshold()))
            .sorted()
            .toArray();
    return minima[(int) (fraction * minima.length)];
  }

  /**
   * Zero once the rule has fired, and NaN if a window shows no response or the result is in doubt.
   * Rejections go on as so far.
   */
  double pulsesStillNeeded() {
    int pulses = counts[counts.length - 1];
    double trials =
        forecasts.get(counts.length - 1).stream()
            .mapToDouble(Forecast::neededTrials)
            .max()
            .orElse(Double.NaN);
    return stopAt.isPresent()
        ? 0
        : isInDoubt
            ? Double.NaN
            : Math.ceil(trials * pulses / evoked().trialLog().accepted().size()) - pulses;
  }

  String advice() {
    if (isInDoubt) {
      return "The stop rule does not fire, since the cleaning is in doubt. More pulses do not take"
          + " an artifact away.";
    }
    return stopAt()
        .map(count -> "The stop rule fires at " + count + " pulses.")
        .orElse(
            "The stop rule does not fire"
                + (Double.isNaN(pulsesStillNeeded())
                    ? ", and a window shows too little response to say when it would."
                    : "; about " + Math.round(pulsesStillNeeded()) + " more pulses are needed."));
  }

  private static List<Integer> order(int found, Convergence.Settings settings) {
    List<Integer> order = new ArrayList<>(IntStream.rangeClosed(1, found).boxed().toList());
    if (settings.random()) {
      Collections.shuffle(order, new Random(settings.seed()));
    }
    return order;
  }

  private static int[] counts(int found, Convergence.Settings settings) {
    return IntStream.concat(
            IntStream.range(settings.first(), found)
                .filter(n -> (n - settings.first()) % settings.step() == 0),
            IntStream.of(found))
        .toArray();
  }
}
