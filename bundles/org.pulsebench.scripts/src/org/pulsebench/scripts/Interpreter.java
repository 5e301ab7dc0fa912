package org.pulsebench.scripts;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * An interpreter that starts when it is first asked, serves one caller at a time, and starts again
 * after a crash.
 */
final class Interpreter {
  private static final double START_SECONDS = 120;

  /** An open workbench should not hold an interpreter's memory, or a licence, for ever. */
  private static final int IDLE_MINUTES = 10;

  private static final int POLL_MS = 50;
  private final Host host;
  private final String name;
  private final Runnable beforeStart;
  private final Lock lock = new ReentrantLock();
  private Optional<HostProcess> running = Optional.empty();
  private long calls;

  /**
   * One question.
   *
   * @param request its "call" says what is wanted
   * @param seconds how long the answer may take
   * @param remedy what the user can do if it takes longer
   * @param trials writes the trials, if the script asks for them, and gives the message that says
   *     where
   */
  record Call(
      Map<String, Object> request,
      double seconds,
      String remedy,
      Supplier<Map<String, Object>> trials) {}

  /** The name is that of the interpreter's user, for messages. */
  Interpreter(Host host, String name, Runnable beforeStart) {
    this.host = host;
    this.name = name;
    this.beforeStart = beforeStart;
  }

  JsonObject ask(Call call, BooleanSupplier isCancelled) throws IOException {
    try {
      while (!lock.tryLock(POLL_MS, TimeUnit.MILLISECONDS)) {
        if (isCancelled.getAsBoolean()) {
          throw new CancellationException();
        }
      }
      try {
        return checked(exchange(call, isCancelled));
      } finally {
        long number = ++calls;
        CompletableFuture.delayedExecutor(IDLE_MINUTES, TimeUnit.MINUTES)
            .execute(() -> endIfIdleSince(number));
        lock.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private JsonObject exchange(Call call, BooleanSupplier isCancelled)
      throws IOException, InterruptedException {
    try {
      if (running.filter(HostProcess::isAlive).isEmpty()) {
        start(isCancelled);
      }
      HostProcess process = running.get();
      process.send(call.request());
      while (true) {
        JsonObject reply =
            process
                .await(call.seconds(), isCancelled)
                .orElseThrow(() -> noAnswer(process, call.seconds(), call.remedy()));
        if (!reply.has("needsTrials")) {
          return reply;
        }
        process.send(call.trials().get());
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      // It may still be at work, and its answer must not reach the next caller.
      discard();
      throw e;
    }
  }

  private void start(BooleanSupplier isCancelled) throws IOException, InterruptedException {
    discard();
    beforeStart.run();
    Path program = host.find(name);
    HostProcess process = new HostProcess(host, program, name);
    running = Optional.of(process);
    if (process.await(START_SECONDS, isCancelled).isEmpty()) {
      throw ScriptFailure.report(
          name
              + " needs "
              + host.language()
              + ", but "
              + program
              + " did not start as that. Name another in "
              + host.variable()
              + "."
              + lastOutput(process),
          process.isAlive());
    }
  }

  private void discard() {
    running.ifPresent(HostProcess::close);
    running = Optional.empty();
  }

  private void endIfIdleSince(long number) {
    if (lock.tryLock()) {
      try {
        if (calls == number) {
          running.ifPresent(HostProcess::finish);
          running = Optional.empty();
        }
      } finally {
        lock.unlock();
      }
    }
  }

  private InputException noAnswer(HostProcess process, double seconds, String remedy) {
    return process.isAlive()
        ? ScriptFailure.report(
            name
                + " gave no answer within "
                + Numbers.precise(seconds)
                + " s, and was stopped. "
                + remedy,
            true)
        : ScriptFailure.report(
            name
                + " crashed: its interpreter ended with the code "
                + process.exitCode()
                + " before it answered."
                + lastOutput(process),
            false);
  }

  private static String lastOutput(HostProcess process) {
    return process.lastLines().isEmpty()
        ? ""
        : " Its last output was:" + indented(String.join("\n", process.lastLines()));
  }

  private static String indented(String lines) {
    return "\n" + lines.indent(2).stripTrailing();
  }

  private JsonObject checked(JsonObject reply) {
    if (reply.has("refusal")) {
      throw new InputException(name + " cannot use it: " + reply.get("refusal").getAsString());
    }
    if (reply.has("missing")) {
      throw ScriptFailure.report(
          name
              + " needs the module "
              + Words.quote(reply.get("missing").getAsString())
              + ", which "
              + host.find(name)
              + " does not have. Install it there with pip, or name another Python in "
              + host.variable()
              + ".",
          false);
    }
    if (reply.has("error")) {
      String error =
          reply.get("error").getAsString()
              + (reply.has("traceback") ? "\n" + reply.get("traceback").getAsString() : "");
      throw ScriptFailure.report(name + " failed: " + indented(error).strip(), false);
    }
    return reply;
  }
}
