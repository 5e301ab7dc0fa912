package org.pulsebench.live;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.Optional;

/**
 * Moves the serial collector's long pauses to just after an update. Left alone, they fall within
 * one, which is when memory is allocated.
 */
final class GcScheduler {
  /** What a few pulses leave in the old generation. */
  private static final long MARGIN_BYTES = 40 << 20;

  private final Optional<MemoryPoolMXBean> old =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().startsWith("Tenured"))
          .findFirst();
  private long keptBytes;

  void collectIfDue() {
    old.ifPresent(
        pool -> {
          long used = pool.getUsage().getUsed();
          if (pool.getUsage().getCommitted() - used < MARGIN_BYTES
              && used - keptBytes > MARGIN_BYTES / 2) {
            System.gc();
            keptBytes = pool.getUsage().getUsed();
          }
        });
  }
}
