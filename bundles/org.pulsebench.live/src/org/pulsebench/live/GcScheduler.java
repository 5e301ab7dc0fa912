package org.pulsebench.live;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.Optional;

/**
 * Moves the serial collector's long pauses to just after an update. Left alone, they fall within
 * one, which is when memory is allocated.
 */
final class GcScheduler {
  /** The room that is kept in the old generation, beyond twice what the last pulse left there. */
  private static final long MARGIN_BYTES = 30 << 20;

  private final Optional<MemoryPoolMXBean> old =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getName().startsWith("Tenured"))
          .findFirst();
  private long keptBytes;
  private long usedBytes;

  void collectIfDue() {
    old.ifPresent(
        pool -> {
          long used = pool.getUsage().getUsed();
          long wanted = MARGIN_BYTES + 2 * Math.max(0, used - usedBytes);
          if (pool.getUsage().getCommitted() - used < wanted
              && used - keptBytes > MARGIN_BYTES / 2) {
            System.gc();
            keptBytes = pool.getUsage().getUsed();
          }
          usedBytes = pool.getUsage().getUsed();
        });
  }
}
