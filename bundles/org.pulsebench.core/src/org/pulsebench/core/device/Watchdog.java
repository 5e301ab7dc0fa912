package org.pulsebench.core.device;

import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Numbers;

/**
 * Notices a device that has fallen silent.
 *
 * @since 0.2
 */
public final class Watchdog {
  private final double patienceSeconds;
  private long lastNanos = System.nanoTime();

  /**
   * Starts to wait.
   *
   * @param patienceSeconds for how long the device may be silent
   */
  public Watchdog(double patienceSeconds) {
    this.patienceSeconds = patienceSeconds;
  }

  /** Says that samples have come. */
  public void feed() {
    lastNanos = System.nanoTime();
  }

  /**
   * Fails if the device has fallen silent.
   *
   * @param remedy gives the sentences that end the message
   * @throws InputException if no samples have come for longer than the patience
   */
  public void check(Supplier<String> remedy) {
    if (System.nanoTime() - lastNanos > 1e9 * patienceSeconds) {
      throw new InputException(
          "No samples came for " + Numbers.brief(patienceSeconds) + " s. " + remedy.get());
    }
  }
}
