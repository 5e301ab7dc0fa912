package org.pulsebench.core.internal.store;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToLongFunction;

/** Makes the numbers by which samples are known to be the same, without reading them. */
public final class Revisions {
  private static final AtomicLong COUNT = new AtomicLong();

  private Revisions() {}

  /** One that nothing has had. */
  public static long fresh() {
    return of(0, COUNT.incrementAndGet());
  }

  /** Those of trials that nothing has had, by their numbers. */
  public static IntToLongFunction freshTrials() {
    long origin = fresh();
    return number -> of(origin, number);
  }

  /** That of what follows from two things. Two pairs share one with a chance of 1 in 2⁶⁴. */
  public static long of(long first, long second) {
    return mix(mix(first + 0x9e3779b97f4a7c15L) + second);
  }

  /** The finaliser of SplitMix64. */
  private static long mix(long value) {
    long z = (value ^ value >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }
}
