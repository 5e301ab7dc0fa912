package org.pulsebench.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Runs the work of a live job that would hold up its updates, one piece after another and on one
 * core.
 */
final class Background implements Executor {
  /** Parallel streams stay in the pool in which they start. */
  private final ForkJoinPool pool = new ForkJoinPool(1);

  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);

  /** The work must report its own failure. After the end of the recording it is done at once. */
  @Override
  @NonNullByDefault({})
  public synchronized void execute(Runnable work) {
    if (pool.isShutdown()) {
      work.run();
    } else {
      last = last.thenRunAsync(work, pool).handle((nothing, failure) -> true);
    }
  }

  /** Waits for all work. */
  synchronized void finish() {
    last.join();
    pool.shutdown();
  }
}
