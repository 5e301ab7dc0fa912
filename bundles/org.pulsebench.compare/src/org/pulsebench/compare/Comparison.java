package org.pulsebench.compare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.review.IcaRound;
import org.pulsebench.core.text.Words;

/** All methods on one recording. One that fails is noted, and the others go on. */
final class Comparison {
  private final Recording recording;
  private final Optional<Truth> truth;
  private final Map<String, SplitPipeline> pipelines = new LinkedHashMap<>();
  private final Map<String, String> failures = new LinkedHashMap<>();
  private final Map<String, List<Finding>> findingsByMethod = new LinkedHashMap<>();
  private final Context found;
  private final List<Run.Method> methods = new ArrayList<>();
  private final Map<TimeAxis, Evoked> truthByTimes = new HashMap<>();
  private final List<MethodResult> outcomes;
  private final List<Scores> scores;
  private final ResultCache cache;
  private final Set<String> computed = new LinkedHashSet<>();
  private final Set<String> hung = new TreeSet<>();
  private double injectedUv;

  Comparison(
      Recording recording, ComparedMethods compared, Optional<Truth> truth, Context context) {
    this(recording, compared, truth, new ResultCache(), context);
  }

  /** The same, but it takes from the cache what is still valid. */
  Comparison(
      Recording recording,
      ComparedMethods compared,
      Optional<Truth> truth,
      ResultCache cache,
      Context context) {
    this.cache = cache;
    found = context.isolated();
    this.recording = recording;
    this.truth = truth;
    failures.putAll(compared.unloadable());
    compared
        .methods()
        .forEach(
            (id, runner) -> pipelines.put(id, new SplitPipeline(runner, compared.swapsRemovers())));
    Optional<Run> shared = Optional.empty();
    context.task("Preparing the trials", 0, 0.3);
    if (compared.swapsRemovers()) {
      Context own = context.isolated();
      SplitPipeline first = pipelines.values().iterator().next();
      shared =
          Optional.of(
              cache.get(
                  first.headKey(),
                  Run.class,
                  own,
                  fresh -> {
                    computed.add("the shared steps");
                    return first.head(recording, fresh);
                  }));
      own.findings().forEach(found::report);
      methods.addAll(shared.get().methods());
    } else {
      agreeOnTrials(context);
    }
    List<MethodResult> finished = new ArrayList<>();
    int done = 0;
    for (String id : List.copyOf(pipelines.keySet())) {
      context.task("Running " + id, 0.3 + 0.6 * done++ / pipelines.size(), 1);
      run(id, shared, context).ifPresent(finished::add);
    }
    for (FinishedResult other :
        finished.isEmpty() ? List.<FinishedResult>of() : compared.finished()) {
      attempt(other.name(), () -> other.beside(finished.get(0), truth, context.isolated()))
          .ifPresent(finished::add);
    }
    outcomes = CommonChannels.of(finished, failures, found);
    context.task("Scoring", 0.9, 1);
    Optional<Floor> floor =
        truth.map(known -> Floor.of(recording, known, outcomes.get(0).whole().trialLog()));
    scores =
        outcomes.parallelStream()
            .map(outcome -> Scores.of(outcome, outcomes, floor))
            .sorted(truth.isPresent() ? Scores.BY_TRUTH : Scores.BY_ESTIMATE)
            .toList();
    found.reportAll(findingsByMethod);
    failures.forEach(
        (id, reason) ->
            found.report(FindingCode.METHOD_FAILED.of(id + " is not ranked. " + reason)));
  }

  /** Every pipeline loses the trials that any of them rejects. */
  private void agreeOnTrials(Context context) {
    Map<String, TrialLog> logs = new LinkedHashMap<>();
    pipelines.forEach(
        (id, pipeline) ->
            attempt(id, () -> pipeline.dryRun(recording, context.isolated()))
                .ifPresent(log -> logs.put(id, log)));
    pipelines.keySet().retainAll(logs.keySet());
    if (logs.values().stream().map(TrialLog::found).distinct().count() > 1) {
      throw new InputException(
          "The pipelines find different numbers of pulses, so they cannot share trials. Give them"
              + " one --event.");
    }
    Map<Integer, String> rejected = new TreeMap<>();
    logs.forEach(
        (id, log) ->
            log.rejected().forEach((number, reason) -> rejected.putIfAbsent(number, reason)));
    pipelines.values().forEach(pipeline -> pipeline.exclude(rejected));
    if (logs.values().stream().anyMatch(log -> log.rejected().size() < rejected.size())) {
      found.report(
          FindingCode.COMMON_SUBSET
              .of(
                  "So that all pipelines average the same trials, each lost "
                      + Words.list("trial", rejected.keySet())
                      + ".")
              .inTrials(rejected.keySet()));
    }
  }

  private <T> Optional<T> attempt(String id, Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (InputException | PluginException e) {
      failures.put(id, "" + e.getMessage());
      ScriptFailure.of(e).filter(ScriptFailure::hung).ifPresent(cause -> hung.add(id));
      return Optional.empty();
    }
  }

  private record Pass(
      Run head, List<Run> runs, double seconds, Evoked injection, Evoked withInjection) {}

  private Optional<MethodResult> run(String id, Optional<Run> shared, Context context) {
    SplitPipeline pipeline = pipelines.get(id);
    Context own = context.isolated();
    // A fault of the truth is the user's, and not the method's, so it is looked at outside the
    // attempt.
    Optional<Pass> pass = attempt(id, () -> pass(id, shared, own));
    if (pass.isEmpty()) {
      return Optional.empty();
    }
    findingsByMethod.put(id + ": ", own.findings());
    List<Run> runs = pass.get().runs();
    describe(
        id,
        shared.isPresent()
            ? runs
            : Stream.concat(runs.stream(), Stream.of(pass.get().head())).toList());
    TimeLocked head = (TimeLocked) pass.get().head().result();
    Evoked result = (Evoked) runs.get(0).result();
    Optional<Evoked> response =
        truth.map(
            known ->
                truthByTimes.computeIfAbsent(result.times(), key -> known.responseFor(result)));
    return attempt(
        id,
        () ->
            new MethodResult(
                id,
                result.pick(result.montage().eeg()),
                result,
                pipeline.ideal(pass.get().injection(), head, result, context.isolated()),
                MethodResult.minus(pass.get().withInjection(), result),
                response.map(known -> pipeline.ideal(known, head, result, context.isolated())),
                response.isPresent() ? response.get().times().endMs() : 0,
                runs,
                pass.get().seconds()));
  }

  private record Timed(Run head, List<Run> runs, double seconds) {}

  private Pass pass(String id, Optional<Run> shared, Context context) {
    SplitPipeline pipeline = pipelines.get(id);
    List<Object> key = pipeline.key();
    Timed timed =
        cache.get(
            key,
            Timed.class,
            context,
            fresh -> {
              computed.add(id);
              long start = System.nanoTime();
              Run own = shared.orElseGet(() -> pipeline.head(recording, fresh));
              fresh.attach(own.review());
              return new Timed(
                  own, pipeline.tail(own.result(), fresh), (System.nanoTime() - start) / 1e9);
            });
    Run head = timed.head();
    List<Run> runs = timed.runs();
    TimeLocked data = (TimeLocked) head.result();
    if (!Window.EARLY.isWithin(data.times())) {
      throw new InputException(
          "The trials must cover "
              + Window.EARLY
              + " to be scored. Lengthen them with --set epoch.toMs=….");
    }
    if (injectedUv == 0) {
      // One size for all methods, and not so small that it drowns in a noisy average.
      double backgroundUv = Window.BEFORE.rms((Evoked) runs.get(0).result());
      injectedUv = backgroundUv > Injection.RMS_UV ? backgroundUv : Injection.RMS_UV;
    }
    Evoked injection = Injection.response(data, injectedUv);
    return new Pass(
        head,
        runs,
        timed.seconds(),
        injection,
        cache.get(
            List.of(key, injectedUv),
            Evoked.class,
            context.isolated(),
            fresh -> {
              // A person's decisions hold for the run with the added response too.
              fresh.attach(head.review());
              fresh.attach(
                  new IcaRound.OfAllTrials(
                      runs.stream()
                          .flatMap(run -> run.attachments(IcaRound.class).stream())
                          .toList()));
              return (Evoked) pipeline.tail(Injection.add(data, injection), fresh).get(0).result();
            }));
  }

  private void describe(String id, List<Run> lastFirst) {
    List<Run.Method> steps = new ArrayList<>();
    lastFirst.forEach(run -> steps.addAll(0, run.methods()));
    methods.add(
        new Run.Method(
            id,
            id
                + ": "
                + steps.stream()
                    .limit(steps.size() - 1L)
                    .map(Run.Method::text)
                    .collect(Collectors.joining(" ")),
            steps.stream().flatMap(step -> step.citations().stream()).toList()));
  }

  /** The scripts that gave no answer in time, and are not worth waiting for again. */
  Set<String> hung() {
    return hung;
  }

  /** What the cache did not have. */
  Set<String> computed() {
    return computed;
  }

  boolean hasTruth() {
    return truth.isPresent();
  }

  /** In the order in which the methods were named. */
  List<MethodResult> outcomes() {
    return outcomes;
  }

  /** The best first. */
  List<Scores> scores() {
    return scores;
  }

  Map<String, String> failures() {
    return failures;
  }

  List<Finding> findings() {
    return found.findings();
  }

  /** The shared steps, then one entry for each method. */
  List<Run.Method> methods() {
    return methods;
  }

  /**
   * The average before any decay was removed, on the scored channels, if some method has a decay
   * step.
   */
  Optional<Evoked> raw() {
    List<String> names = outcomes.get(0).result().montage().names();
    return outcomes.stream()
        .flatMap(outcome -> outcome.removal().stream())
        .findFirst()
        .map(
            removal ->
                removal
                    .before()
                    .pick(names.stream().mapToInt(removal.before().montage()::indexOf).toArray()));
  }
}
