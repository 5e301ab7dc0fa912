package org.pulsebench.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Where long work says how far it is, and learns that it was cancelled. */
@FunctionalInterface
public interface Progress {
  /** Reports to nobody, and is never cancelled. */
  Progress NONE = fraction -> {};

  /**
   * Reports the share of the work that is done, from 0 to 1. Safe from any thread.
   *
   * @param fraction from 0 to 1
   * @throws java.util.concurrent.CancellationException if the user has cancelled; let it pass
   */
  void advance(double fraction);

  /**
   * Runs {@code work} for 0 up to {@code count} on all cores, reporting as it goes. Let each index
   * write only its own result, and the numbers will not depend on the number of threads.
   *
   * @param count the number of indices
   * @param work takes each index, from 0, in no fixed order
   * @throws java.util.concurrent.CancellationException if the user has cancelled
   * @throws RuntimeException the first that the work threw, once all threads have stopped
   */
  default void forEach(int count, IntConsumer work) {
    AtomicInteger done = new AtomicInteger();
    // Kept aside, since a parallel stream would rewrap it and return while others still run.
    List<RuntimeException> failures = Collections.synchronizedList(new ArrayList<>());
    IntStream.range(0, count)
        .parallel()
        .forEach(
            index -> {
              try {
                if (failures.isEmpty()) {
                  work.accept(index);
                  advance((double) done.incrementAndGet() / count);
                }
              } catch (RuntimeException e) {
                failures.add(e);
              }
            });
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }
}
