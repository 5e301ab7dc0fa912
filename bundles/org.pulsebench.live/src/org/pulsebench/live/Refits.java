package org.pulsebench.live;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import org.pulsebench.core.internal.engine.StaleFit;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Carryover;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mode;

/**
 * Keeps the steps' fits up with a growing recording. An update cleans the newest trial with the
 * last fits, and this makes new ones in the background, which a later update then takes over.
 */
final class Refits {
  /** A fit of many trials hardly changes with one more, and making it takes a core. */
  private static final double GROWTH = 1.1;

  private final PipelineRunner runner;
  private final Executor background;
  private final Carryover carryover = new Carryover();
  private Optional<CompletableFuture<Carryover>> pending = Optional.empty();

  /** How many trials the last attempt had, so that one that fails is not repeated at once. */
  private int attempted;

  Refits(PipelineRunner runner, Executor background) {
    this.runner = runner;
    this.background = background;
  }

  /** Whether new fits wait for an update. */
  boolean hasNews() {
    return pending.filter(CompletableFuture::isDone).isPresent();
  }

  /** The context for an update, with the newest fits. */
  Context forUpdate(Context context) {
    if (hasNews()) {
      pending
          .filter(fits -> !fits.isCompletedExceptionally())
          .ifPresent(fits -> carryover.adopt(fits.join()));
      pending = Optional.empty();
    }
    return context.withCarryover(carryover).with(Mode.LIVE).with(Mode.PROVISIONAL);
  }

  /** After an update that has succeeded, with its context, while its recording is open. */
  void follow(LiveJob job, Context update, BooleanSupplier stop) {
    carryover.tidy();
    List<Object> attachments = update.attachments(Object.class);
    Optional<StaleFit> first = update.attachments(StaleFit.class).stream().findFirst();
    if (pending.isEmpty() && first.filter(this::isDue).isPresent()) {
      StaleFit stale = first.get();
      attempted = stale.input().size();
      Context own = ForwardingMonitor.of(update.isolated(), Map.of(), stop);
      attachments.subList(0, attachments.indexOf(stale)).forEach(own::attach);
      pending =
          Optional.of(CompletableFuture.supplyAsync(() -> refit(stale, job, own), background));
    }
  }

  /** Also when the operator has rejected a trial, which may have bent the fit. */
  private boolean isDue(StaleFit stale) {
    int trials = stale.input().size();
    return trials != attempted
        && (trials >= GROWTH * Math.max(attempted, stale.fittedTrials())
            || trials < Math.max(attempted, stale.fittedTrials()));
  }

  private Carryover refit(StaleFit stale, LiveJob job, Context context) {
    Carryover fresh = new Carryover();
    Context own = context.withCarryover(fresh);
    job.prepare(
        runner.run(stale.input(), stale.position(), runner.steps().size(), own), runner, own);
    fresh.tidy();
    return fresh;
  }

  /** Forgets all, as after a failure or a restart. */
  void clear() {
    carryover.clear();
    pending = Optional.empty();
    attempted = 0;
  }
}
