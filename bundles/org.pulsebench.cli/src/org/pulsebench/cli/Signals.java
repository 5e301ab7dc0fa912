package org.pulsebench.cli;

import java.lang.reflect.Proxy;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.pulsebench.core.plugin.ProcessExit;

/** Ends the running command in order on Ctrl-C, a lost terminal or a kill. */
final class Signals {
  private static final long CLEAN_UP_NANOS = 30_000_000_000L;

  /** A key that is held down or pressed twice must not cost the results. */
  private static final long REPEAT_NANOS = 2_000_000_000L;

  private static final long POLL_NANOS = 20_000_000;
  private static final int INTERRUPTED = 130;

  private final Terminal terminal;
  private final CompletableFuture<Integer> finished;
  private volatile OptionalLong announcedNanos = OptionalLong.empty();

  /** The future gets the command's exit code. */
  Signals(Terminal terminal, CompletableFuture<Integer> finished) {
    this.terminal = terminal;
    this.finished = finished;
  }

  void install() {
    Runtime.getRuntime().addShutdownHook(new Thread(this::cancel));
    handle("INT", this::interrupt);
    handle("HUP", () -> terminate(129));
    handle("TERM", () -> terminate(143));
  }

  private void interrupt() {
    if (announcedNanos.isPresent()
        && System.nanoTime() - announcedNanos.getAsLong() > REPEAT_NANOS) {
      Runtime.getRuntime().halt(INTERRUPTED);
    }
    System.exit(INTERRUPTED);
  }

  private void terminate(int exit) {
    if (!terminal.isCancelled()) {
      ProcessExit.markTerminated();
    }
    System.exit(exit);
  }

  /**
   * A shutdown hook cannot tell which signal came. The JDK keeps sun.misc.Signal for that purpose,
   * but compilers and OSGi hide it.
   */
  private static void handle(String name, Runnable action) {
    try {
      ClassLoader jdk = ClassLoader.getPlatformClassLoader();
      Class<?> signal = jdk.loadClass("sun.misc.Signal");
      Class<?> handler = jdk.loadClass("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              Proxy.newProxyInstance(
                  jdk,
                  new Class<?>[] {handler},
                  (proxy, method, arguments) -> {
                    action.run();
                    return proxy;
                  }));
    } catch (ReflectiveOperationException unknownSignal) {
      // Windows has no SIGHUP, and -Xrs leaves signals to the system.
    }
  }

  /** Lets the job take its unfinished files away or, as a recording does, end in order. */
  private void cancel() {
    if (finished.isDone()) {
      return;
    }
    terminal.cancel();
    int exit = awaitExitCode(CLEAN_UP_NANOS);
    if (exit == 0 || exit == 2) {
      Runtime.getRuntime().halt(exit);
    }
  }

  /** Gives −1 if the command takes too long. The time in which it holds the exit does not count. */
  int awaitExitCode(long patienceNanos) {
    long since = System.nanoTime();
    while (!finished.isDone()) {
      Optional<String> work = ProcessExit.heldFor();
      if (work.isPresent()) {
        since = System.nanoTime();
        if (announcedNanos.isEmpty()) {
          announcedNanos = OptionalLong.of(since);
          terminal.tell(work.get() + " To quit without it, press Ctrl-C again in a moment.");
        }
      } else if (System.nanoTime() - since >= patienceNanos) {
        break;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return finished.getNow(-1);
  }
}
