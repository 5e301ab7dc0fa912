package org.pulsebench.stability;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.Reliability;

/**
 * Decides on a stop. A forecast judges noise alone, and an artifact or a remover's error that all
 * trials share is as stable as a response. So a result that the forecasts pass must also be free of
 * doubts, and agree with its second opinion.
 */
final class StopRule {
  /** The check takes seconds. After it has failed, it waits for this many times the pulses. */
  private static final double RETRY_FACTOR = 1.4;

  private final double threshold;
  private int checkedAt;

  /** Whether the candidate with that many pulses passed. */
  private CompletableFuture<Boolean> check = CompletableFuture.completedFuture(false);

  StopRule(double threshold) {
    this.threshold = threshold;
  }

  /** What a check needs: a result, how it came about, and what its steps found. */
  record Candidate(
      int pulses, Recording recording, PipelineRunner runner, Run run, List<Finding> findings) {}

  /**
   * Takes the candidates in order of their size. When the check runs makes no difference to the
   * stop.
   */
  void offer(
      Candidate candidate,
      List<Forecast> forecasts,
      Region region,
      Executor checker,
      Context context) {
    if (candidate.pulses() < RETRY_FACTOR * checkedAt
        || candidate.findings().stream().anyMatch(Finding::isDoubt)
        || !forecasts.stream().allMatch(forecast -> forecast.lowerBound() > threshold)
        || hasPassed()) {
      return;
    }
    Context own = context.isolated();
    checkedAt = candidate.pulses();
    check = CompletableFuture.supplyAsync(() -> passes(candidate, region, own), checker);
  }

  private boolean passes(Candidate candidate, Region region, Context own) {
    try {
      Optional<Evoked> second =
          Reliability.of(candidate.recording(), candidate.runner(), candidate.run(), own)
              .secondOpinion();
      // The pulses after a candidate count as rejected in it.
      return own.findings().stream()
              .noneMatch(one -> one.isDoubt() && !FindingCode.MANY_TRIALS_REJECTED.marks(one))
          && second.stream().allMatch(other -> agrees(candidate.run(), other, region));
    } catch (InputException incomparable) {
      return false;
    }
  }

  /**
   * Waits for the check. What it threw is thrown once, so that it cannot cost the later results.
   */
  private boolean hasPassed() {
    try {
      return check.join();
    } catch (CompletionException e) {
      check = CompletableFuture.completedFuture(false);
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  private boolean agrees(Run run, Evoked other, Region region) {
    Evoked result = (Evoked) run.result();
    return Window.of(Stability.measures(run).settings()).stream()
        .noneMatch(
            window ->
                Vectors.concordance(
                        window.bins(region.mean(result), result.times()),
                        window.bins(region.mean(other), other.times()))
                    <= threshold);
  }

  /** The number of pulses at which it fired. */
  Optional<Integer> stopAt() {
    return check.isDone() && hasPassed() ? Optional.of(checkedAt) : Optional.empty();
  }

  boolean isChecking() {
    return !check.isDone();
  }

  /** Whether only the check keeps it from firing. */
  boolean isHeldBack() {
    return checkedAt > 0 && check.isDone() && !hasPassed();
  }
}
