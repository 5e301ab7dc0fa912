package org.pulsebench.core.plugin;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What a command and the shell tell each other when a signal ends the process. A signal reaches
 * every command at once, also those of the workbench, so this state is the process's.
 *
 * @since 0.2
 */
public final class ProcessExit {
  private static final List<Hold> HOLDS = new CopyOnWriteArrayList<>();
  private static volatile boolean terminated;

  private ProcessExit() {}

  /** Keeps the process alive until it is closed. */
  public static final class Hold implements AutoCloseable {
    private final String message;

    private Hold(String message) {
      this.message = message;
    }

    @Override
    public void close() {
      HOLDS.remove(this);
    }
  }

  /**
   * Lets work finish after Ctrl-C, however long it takes. Other work gets 30 s to clean up.
   *
   * @param message a sentence that tells the user what is being waited for
   * @return what to close when the work is done
   */
  public static Hold hold(String message) {
    Hold hold = new Hold(message);
    HOLDS.add(hold);
    return hold;
  }

  /** {@return the message of the oldest open {@link #hold}, if there is one} */
  public static Optional<String> heldFor() {
    return HOLDS.stream().findFirst().map(hold -> hold.message);
  }

  /** For the shell: says that SIGHUP or SIGTERM has come. */
  public static void markTerminated() {
    terminated = true;
  }

  /**
   * {@return whether a command is cancelled by a lost terminal or a kill, and not by its user} Work
   * that runs elsewhere, as on a cluster, should then go on.
   */
  public static boolean isTerminated() {
    return terminated;
  }
}
