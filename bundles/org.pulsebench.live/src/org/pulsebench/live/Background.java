package org.pulsebench.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;

/**
 * Runs the work of a live job that would hold up its updates, one piece after another and on one
 * core. A job finds it with {@code context.latest(Background.class)}; the last update has none. An
 * update's recording stays open until the work that it left here is done.
 */
public final class Background {
  /** Parallel streams stay in the pool in which they start. */
  private final ForkJoinPool pool = new ForkJoinPool(1);

  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

  Background() {}

  /** The work must report its own failure. */
  public synchronized void execute(Runnable work) {
    last = last.thenRunAsync(work, pool).handle((nothing, failure) -> true);
  }

  /** Waits for all work, and takes no more. */
  synchronized void finish() {
    last.join();
    pool.shutdown();
  }
}
