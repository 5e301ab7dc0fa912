package org.pulsebench.core.internal.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.store.DecodedTrials;
import org.pulsebench.core.internal.store.MappedTrials;
import org.pulsebench.core.internal.store.Revisions;
import org.pulsebench.core.internal.store.StoredTrials;
import org.pulsebench.core.internal.store.TrialAccess;
import org.pulsebench.core.internal.store.TrialCache;
import org.pulsebench.core.internal.store.TrialSource;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Causal;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FittedStep;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.plugin.Traits;

/**
 * One application of a step. From what the step declares, it gives the result its revisions, has it
 * stored, or lets its average skip the trials.
 */
public final class StepCall {
  /**
   * Trials as they were cut are stored up to this size, and an eighth of the heap. The rest are
   * read again.
   */
  private static final long MOST_CUT_BYTES = 256L << 20;

  private final Configured<Step<?, ?>> step;
  private final List<Configured<Step<?, ?>>> later;
  private final int position;
  private final Context context;
  private final Traits traits;

  /** What the step's result depends on, beside its input. */
  private final List<Object> key;

  /**
   * Takes a pipeline's steps, the index of the one to apply, and the settings of the plug-ins that
   * it may use.
   */
  public StepCall(
      List<Configured<Step<?, ?>>> steps, int position, Object pluginSettings, Context context) {
    step = steps.get(position);
    later = steps.subList(position + 1, steps.size());
    this.position = position;
    this.context = context;
    traits = Steps.traits(step);
    key = List.of(position, step.extension(), step.settings(), pluginSettings);
  }

  /** The step's result. */
  public Data apply(Data input) {
    if (input instanceof Epochs trials
        && step.plugin() instanceof FittedStep
        && context.carryover().isPresent()) {
      KeptFit fit =
          KeptFit.of(step, position, List.of(key, layout(trials, false)), trials, context);
      return finish(
          trials,
          step.guard(() -> fit.applyTo(trials)),
          Optional.of(perTrial(fit.revision(), trials)));
    }
    Data output = Steps.apply(step, input, context);
    requireDeclaredKind(input, output);
    if (input instanceof Epochs before && output instanceof Epochs after) {
      return finish(before, after, revisions(before));
    }
    if (input instanceof Recording && output instanceof Epochs after) {
      return cut(after);
    }
    if (input instanceof Recording before
        && output instanceof Recording after
        && after.revision() != before.revision()
        && after.rateHz() == before.rateHz()
        && traits.scope() == Traits.Scope.PER_TRIAL) {
      return after.withRevision(
          Revisions.of(revision(channels(after.montage())), before.revision()));
    }
    return output;
  }

  /** Jobs rely on it before the step has run. */
  private void requireDeclaredKind(Data input, Data output) {
    boolean cuts = input instanceof Recording && output instanceof Epochs;
    boolean averages = !(input instanceof Evoked) && output instanceof Evoked;
    if (traits.isDeclared() && (cuts != traits.cuts() || averages != traits.averages())) {
      step.guard(
          () -> {
            throw new IllegalStateException(
                "Its traits must say cutting() exactly if it cuts trials, and averaging() exactly"
                    + " if it averages them.");
          });
    }
  }

  /** The same from run to run, for as long as the step and something of its input are. */
  private long revision(Object ofInput) {
    return Carryover.keep(context, List.of(key, ofInput), Long.class, Revisions::fresh);
  }

  /** The wording of a fault counts trials, so it changes as they come. */
  private static List<Object> channels(Montage montage) {
    return List.of(
        montage.channels().stream()
            .map(one -> one.fault().isPresent() ? one.withFault("") : one)
            .toList(),
        montage.reference());
  }

  private static List<Object> layout(Epochs trials, boolean withFirstValid) {
    return List.of(
        channels(trials.montage()),
        trials.times(),
        IntStream.range(0, withFirstValid ? trials.montage().size() : 0)
            .mapToObj(trials::firstValid)
            .toList());
  }

  private static IntToLongFunction perTrial(long revision, Epochs input) {
    IntToLongFunction before = TrialAccess.parts(input).revisions();
    return number -> Revisions.of(revision, before.applyAsLong(number));
  }

  /** Of the step's result, by trial number, if they follow from those of its input. */
  @SuppressWarnings("deprecation")
  private Optional<IntToLongFunction> revisions(Epochs input) {
    Traits known =
        context.attachments(Causal.class).stream()
            .filter(said -> !traits.isDeclared())
            .map(said -> Traits.CAUSAL.afterWarmUp(said.fewestTrials()).bridging())
            .findFirst()
            .orElse(traits);
    if (context.carryover().isEmpty() || known.scope() == Traits.Scope.ALL_TRIALS) {
      return Optional.empty();
    }
    long revision = revision(layout(input, known.bridges()));
    if (known.scope() == Traits.Scope.PER_TRIAL) {
      return Optional.of(perTrial(revision, input));
    }
    int warmUp = Math.min(input.size(), known.warmUpTrials());
    long history =
        IntStream.range(0, warmUp).mapToLong(input::revision).reduce(revision, Revisions::of);
    long[] byNumber = new long[input.trialLog().found() + 1];
    for (int k = 0; k < input.size(); k++) {
      history = Revisions.of(history, input.revision(k));
      byNumber[input.number(k)] = history;
    }
    return Optional.of(number -> byNumber[number]);
  }

  private Epochs finish(Epochs input, Epochs output, Optional<IntToLongFunction> known) {
    TrialSource before = TrialAccess.parts(input).source();
    TrialSource source = TrialAccess.parts(output).source();
    if (source == before && !(traits.isCostly() && source instanceof DecodedTrials)) {
      return output;
    }
    // A step that brings trials of its own has numbers of its own.
    IntToLongFunction revisions =
        known
            .filter(own -> output.trialLog().onsets().equals(input.trialLog().onsets()))
            .orElse(TrialAccess.parts(output).revisions());
    if (traits.isCostly() && !(source instanceof StoredTrials)) {
      TrialCache<float[]> store = store(Integer.MAX_VALUE);
      return TrialAccess.with(
          output,
          step.guard(
              () ->
                  StoredTrials.all(
                      source, output.trialLog().accepted(), revisions, store, context)),
          revisions);
    }
    return TrialAccess.with(
        output, traits.isLinear() ? MappedTrials.linearSince(before, source) : source, revisions);
  }

  private Epochs cut(Epochs output) {
    // Reading them once or twice takes less time than storing them a second time.
    if (later.stream()
        .takeWhile(one -> !Steps.traits(one).averages())
        .anyMatch(one -> Steps.traits(one).isCostly())) {
      return output;
    }
    IntToLongFunction revisions = TrialAccess.parts(output).revisions();
    // A live recording has no end to plan for.
    long bytes =
        context.is(Mode.LIVE) ? 0 : Math.min(MOST_CUT_BYTES, Runtime.getRuntime().maxMemory() / 8);
    long each = (long) Float.BYTES * Math.max(1, output.montage().size()) * output.times().count();
    return TrialAccess.with(
        output,
        StoredTrials.onDemand(
            TrialAccess.parts(output).source(), revisions, store((int) (bytes / each))),
        revisions);
  }

  @SuppressWarnings("unchecked")
  private <T> TrialCache<T> store(int room) {
    return Carryover.keep(context, key, TrialCache.class, () -> new TrialCache<T>(room));
  }
}
