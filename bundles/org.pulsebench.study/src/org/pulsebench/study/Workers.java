package org.pulsebench.study;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import org.pulsebench.core.Limits;
import org.pulsebench.core.plugin.Context;

/** Runs tasks on this machine, as many at a time as the memory allows. */
final class Workers {
  /** What a task needs beside its samples. */
  private static final int LEAST_MB = 100;

  private Workers() {}

  static void run(
      List<Task> tasks, int workers, BiConsumer<Task, Optional<String>> end, Context context) {
    int budget = (int) Math.max(1, Runtime.getRuntime().maxMemory() * 3 / 4 >> 20);
    Semaphore megabytes = new Semaphore(budget, true);
    List<Task> starved = new CopyOnWriteArrayList<>();
    // Parallel streams stay in a pool of this kind, so that busy cores get no further threads. It
    // starts none while one waits.
    ExecutorService pool =
        workers < Runtime.getRuntime().availableProcessors()
            ? Executors.newFixedThreadPool(workers)
            : new ForkJoinPool(
                workers,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                null,
                false,
                0,
                workers,
                1,
                full -> true,
                1,
                TimeUnit.MINUTES);
    try {
      CompletableFuture.allOf(
              tasks.stream()
                  .map(
                      task ->
                          CompletableFuture.runAsync(
                              () -> {
                                AtomicInteger held = new AtomicInteger();
                                try {
                                  if (!context.isCancelled()) {
                                    end.accept(
                                        task,
                                        task.run(
                                            bytes ->
                                                megabytes.acquireUninterruptibly(
                                                    held.addAndGet(
                                                        (int)
                                                            Math.min(
                                                                budget, LEAST_MB + (bytes >> 20)))),
                                            context));
                                  }
                                } catch (OutOfMemoryError e) {
                                  starved.add(task);
                                } finally {
                                  megabytes.release(held.get());
                                }
                              },
                              pool))
                  .toArray(CompletableFuture<?>[]::new))
          .join();
    } catch (java.util.concurrent.CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      pool.shutdown();
    }
    if (context.isCancelled()) {
      throw new CancellationException();
    }
    // The guess was too low, or a neighbour's was; now each has all the memory.
    starved.forEach(task -> end.accept(task, alone(task, context)));
  }

  static Optional<String> alone(Task task, Context context) {
    try {
      return task.run(bytes -> {}, context);
    } catch (OutOfMemoryError e) {
      return Optional.of(Limits.outOfMemory());
    }
  }
}
