package org.pulsebench.core.device;

import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Numbers;

/** Notices a device that has fallen silent. */
public final class Watchdog {
  private final double patienceSeconds;
  private long lastNanos = System.nanoTime();

  /** Starts to wait. */
  public Watchdog(double patienceSeconds) {
    this.patienceSeconds = patienceSeconds;
  }

  /** Says that samples have come. */
  public void feed() {
    lastNanos = System.nanoTime();
  }

  /** Throws an {@link InputException} with these words once the patience is used up. */
  public void check(Supplier<String> remedy) {
    if (System.nanoTime() - lastNanos > 1e9 * patienceSeconds) {
      throw new InputException(
          "No samples came for " + Numbers.brief(patienceSeconds) + " s. " + remedy.get());
    }
  }
}
