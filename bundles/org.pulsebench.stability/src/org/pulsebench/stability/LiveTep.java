package org.pulsebench.stability;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.mains.MainsFrequency;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.live.LiveJob;
import org.pulsebench.live.RecordCommand;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.HarmonicFit;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.TepOptions;
import org.pulsebench.tep.TepOutcome;

/** The TEP job during a recording, with the stop rule. */
public final class LiveTep implements LiveJob {
  private static final int NAMED_CHANNELS = 5;

  private Optional<TepOutcome> last = Optional.empty();
  private Optional<StopRule> rule = Optional.empty();
  private String forecast = "too few trials to judge";
  private double neededPulses = Double.NaN;
  private int judgedAt;
  private Executor checker = Runnable::run;

  /** As the last update told it; the rule may know more by now. */
  private Optional<Integer> stopAt = Optional.empty();

  private Optional<Local> local = Optional.empty();

  /** The binned local TEP of each trial so far, by window. */
  private record Locals(Optional<HarmonicFit> mains, List<List<double[]>> byWindow) {}

  /**
   * The mains is told from the first trials, so the locals start afresh until they are all there.
   */
  private record LocalsKey(Region region, List<Window> windows, int firstTrials) {}

  @Override
  public Pipeline pipeline(RecordCommand.Options options, Catalog catalog) {
    Map<String, String> roi =
        options.roi().isEmpty()
            ? Map.of()
            : Map.of("convergence.roi", String.join(",", options.roi()));
    return new TepOptions(
            options.event(),
            options.remover(),
            options.pipeline().orElse(TepOptions.DEFAULT_PIPELINE),
            options.electrodes(),
            options.site(),
            Optional.empty(),
            roi)
        .toPipeline(catalog, found -> found.withJobSettings(Convergence.ID));
  }

  @Override
  public void checkOn(Executor background) {
    checker = background;
  }

  @Override
  public void prepare(Run run, PipelineRunner runner, Context context) {
    if (((Evoked) run.result()).trials().isPresent()) {
      try {
        locals(run, key(run, Convergence.in(runner), context), context);
      } catch (InputException noRegion) {
        // The next update says so.
      }
    }
  }

  private static LocalsKey key(Run run, Convergence.Settings settings, Context context) {
    Evoked result = (Evoked) run.result();
    MeasureStep.Settings measure = Stability.measures(run).settings();
    return new LocalsKey(
        Region.of(result, settings.roi(), measure, context.isolated()),
        Window.of(measure),
        Math.min(MainsFrequency.MOST_TRIALS, result.trials().get().size()));
  }

  @Override
  public List<String> files() {
    return TepOutcome.FILES;
  }

  @Override
  public Update update(
      Recording recording, PipelineRunner runner, RecordCommand.Options options, Context context) {
    Run run = runner.run(recording, context);
    TepOutcome outcome = new TepOutcome(recording.files().get(0), recording.rateHz(), runner, run);
    last = Optional.of(outcome);
    Evoked result = (Evoked) run.result();
    ViewModel own = outcome.viewModel();
    return new Update(
        result.trialLog(),
        advice(
                new StopRule.Candidate(
                    result.trialLog().found(), recording, runner, run, context.findings()),
                context)
            + CoilFeedback.twitch(recording, result).map(words -> "; " + words).orElse("")
            + faults(result),
        stopAt.isPresent(),
        new ViewModel(
            own.job(),
            own.title(),
            own.response(),
            own.start(),
            Map.of(RESPONSE, own.panels().get("butterfly"), MAP, own.panels().get("map")),
            Map.of()),
        local);
  }

  /**
   * The rule looks at the same counts as the stability job does, for which its false alarms were
   * measured.
   */
  private String advice(StopRule.Candidate candidate, Context context) {
    Run run = candidate.run();
    Convergence.Settings settings = Convergence.in(candidate.runner());
    Evoked result = (Evoked) run.result();
    int pulses = result.trialLog().found();
    rule = rule.or(() -> Optional.of(new StopRule(settings.threshold())));
    local = Optional.empty();
    if (result.trials().isPresent()) {
      int count = pulses - Math.floorMod(pulses - settings.first(), settings.step());
      try {
        LocalsKey key = key(run, settings, context);
        if (key.windows().stream()
            .anyMatch(window -> result.times().position(window.toMs()) >= result.times().count())) {
          return "the trials are too short for the stop rule";
        }
        Locals locals = locals(run, key, context);
        local =
            Optional.of(
                CoilFeedback.local(
                    result, key.region(), key.windows().get(0), locals.byWindow().get(0)));
        if (stopAt.isEmpty() && count >= settings.first() && count > judgedAt) {
          rule.get()
              .offer(
                  candidate,
                  forecast(result, key, locals, settings),
                  key.region(),
                  checker,
                  context);
          judgedAt = pulses;
        }
      } catch (InputException noRegion) {
        return "the stop rule needs a region (--roi)";
      }
    }
    if (rule.get().isChecking()) {
      return "the noise is low, and the cleaning is being checked";
    }
    stopAt = rule.get().stopAt();
    if (rule.get().isHeldBack()) {
      return "the noise is low, but the cleaning is in doubt";
    }
    return stopAt
        .map(count -> "stable since pulse " + count)
        .orElse(
            Double.isNaN(neededPulses)
                ? forecast
                : "about " + Math.max(1, Math.round(neededPulses) - pulses) + " more");
  }

  private static Locals locals(Run run, LocalsKey key, Context context) {
    Evoked result = (Evoked) run.result();
    Epochs trials = result.trials().get();
    Carryover.Resumed<Locals> resumed =
        Carryover.resume(
            context,
            trials,
            key,
            Locals.class,
            () ->
                new Locals(
                    Trials.losesMains(run) ? Trials.mains(trials, context) : Optional.empty(),
                    key.windows().stream()
                        .<List<double[]>>map(window -> new ArrayList<>())
                        .toList()));
    Locals locals = resumed.state();
    for (int k = resumed.done(); k < trials.size(); k++) {
      double[] trace = key.region().mean(trials.montage(), trials.trial(k));
      locals.mains().ifPresent(fit -> Vectors.addScaled(trace, -1, fit.fit(trace)));
      IntStream.range(0, key.windows().size())
          .forEach(
              w -> locals.byWindow().get(w).add(key.windows().get(w).bins(trace, trials.times())));
    }
    return locals;
  }

  private List<Forecast> forecast(
      Evoked result, LocalsKey key, Locals locals, Convergence.Settings settings) {
    double[] average = key.region().mean(result);
    List<Forecast> forecasts =
        IntStream.range(0, key.windows().size())
            .parallel()
            .mapToObj(
                w ->
                    Forecast.of(
                        key.windows().get(w).bins(average, result.times()),
                        locals.byWindow().get(w),
                        settings.threshold()))
            .toList();
    int pulses = result.trialLog().found();

    neededPulses =
        Math.ceil(
            forecasts.stream().mapToDouble(Forecast::neededTrials).max().orElse(Double.NaN)
                * pulses
                / result.trialLog().accepted().size());
    forecast =
        Double.isNaN(forecasts.get(0).expected())
            ? "too few trials to judge"
            : "no clear response yet";
    return forecasts;
  }

  /** What the operator can still mend: clipping, and bad electrodes. */
  private static String faults(Evoked result) {
    Montage montage = result.montage();
    int[] clipped =
        Arrays.stream(montage.goodEeg()).filter(c -> !result.clipped(c).isEmpty()).toArray();
    int[] bad =
        montage.indices(channel -> channel.type() == ChannelType.EEG && !channel.isGoodEeg());
    int end = Arrays.stream(clipped).map(c -> result.clipped(c).length()).max().orElse(0);
    return (clipped.length == 0
            ? ""
            : "; clipping until "
                + Numbers.format(result.times().timeMs(end), 1)
                + " ms on "
                + names(montage, clipped))
        + (bad.length == 0 ? "" : "; clipped, flat or bad: " + names(montage, bad));
  }

  private static String names(Montage montage, int[] channels) {
    return channels.length > NAMED_CHANNELS
        ? Words.count(channels.length, "channel")
        : Words.list(montage.pick(channels).names());
  }

  @Override
  public void conclude(Recording recording, Context context) {
    last.orElseThrow().assess(context);
  }

  @Override
  public void write(ResultFolder results, Json summary, Context context) throws IOException {
    last.orElseThrow()
        .write(
            results,
            new Json()
                .putAll(summary)
                .put(
                    "stopAt",
                    stopAt.filter(
                        count -> context.findings().stream().noneMatch(Finding::isDoubt))),
            context);
  }
}
