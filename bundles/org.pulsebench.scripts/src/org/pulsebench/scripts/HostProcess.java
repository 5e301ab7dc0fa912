package org.pulsebench.scripts;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.text.Words;

/**
 * One running interpreter. A request is request.json in its private folder, and a byte on its
 * input. The reply is reply.json, and a line with a random token on its output. Nothing else goes
 * through the streams, so a script may print what it likes.
 */
final class HostProcess implements AutoCloseable {
  private static final Set<HostProcess> RUNNING = ConcurrentHashMap.newKeySet();
  private static final int POLL_MS = 50;
  private static final int EXIT_MS = 2000;
  private static final int LONGEST_LINE = 500;
  private static final int SHOWN_LINES = 200;
  private static final int KEPT_LINES = 12;

  private final String name;
  private final String token = UUID.randomUUID().toString();
  private final Path folder;
  private final Process process;
  private final Thread reader = new Thread(this::readOutput, "Script output");
  private final Semaphore replies = new Semaphore(0);
  private final Deque<String> lastLines = new ArrayDeque<>();
  private int shown;

  /** The name is put before what it prints. */
  HostProcess(Host host, Path program, String name) throws IOException {
    this.name = name;
    folder = Files.createTempDirectory("pulsebench-script");
    try {
      host.copyResources(folder);
      ProcessBuilder builder = host.command().apply(program, folder).redirectErrorStream(true);
      builder
          .environment()
          .putAll(Map.of("PULSEBENCH_FOLDER", folder.toString(), "PULSEBENCH_TOKEN", token));
      process = builder.start();
    } catch (IOException e) {
      deleteFolder();
      throw e;
    }
    RUNNING.add(this);
    reader.setDaemon(true);
    reader.start();
  }

  void send(Map<String, Object> request) throws IOException {
    synchronized (lastLines) {
      lastLines.clear();
    }
    // MATLAB cannot read its input, and waits for the file, which must therefore appear whole.
    Files.move(
        Files.writeString(folder.resolve("request.part"), new Gson().toJson(request)),
        folder.resolve("request.json"),
        StandardCopyOption.ATOMIC_MOVE);
    try {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
    } catch (IOException closed) {
      // It has ended, which the wait for its reply reports.
      return;
    }
  }

  /** The next reply; empty if the process has ended, or the time is up. */
  Optional<JsonObject> await(double seconds, BooleanSupplier isCancelled)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (!replies.tryAcquire(POLL_MS, TimeUnit.MILLISECONDS)) {
      boolean hasEnded = !process.isAlive();
      if (hasEnded) {
        // Its last output may be on its way, and so may a Ctrl-C that reached it first.
        reader.join(EXIT_MS);
        Thread.sleep(2L * POLL_MS);
      }
      if (isCancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      if (hasEnded || (System.nanoTime() - start) / 1e9 > seconds) {
        return Optional.empty();
      }
    }
    return Optional.of(
        JsonParser.parseString(TextFiles.read(folder.resolve("reply.json"))).getAsJsonObject());
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int exitCode() {
    return process.exitValue();
  }

  /** The end of what it has printed since the last request. */
  List<String> lastLines() {
    synchronized (lastLines) {
      return List.copyOf(lastLines);
    }
  }

  private void readOutput() {
    try (BufferedReader in = process.inputReader(StandardCharsets.UTF_8)) {
      StringBuilder line = new StringBuilder();
      for (int c = in.read(); c >= 0; c = in.read()) {
        if (c == '\n' || c == '\r') {
          take(line.toString());
          line.setLength(0);
        } else if (line.length() < LONGEST_LINE) {
          line.append((char) c);
        }
      }
      take(line.toString());
    } catch (IOException closed) {
      // The process was ended.
      return;
    }
  }

  private void take(String line) {
    if (line.contains(token)) {
      replies.release();
    } else if (!line.isBlank()) {
      synchronized (lastLines) {
        lastLines.add(line);
        if (lastLines.size() > KEPT_LINES) {
          lastLines.remove();
        }
      }
      if (shown <= SHOWN_LINES && RUNNING.contains(this)) {
        System.err.println(
            name
                + ": "
                + (shown++ < SHOWN_LINES
                    ? Words.printable(line)
                    : "(further output is not shown)"));
      }
    }
  }

  /** Lets an idle interpreter end by itself, so that the files that a script wrote are complete. */
  void finish() {
    RUNNING.remove(this);
    try {
      Files.createFile(folder.resolve("end"));
      process.getOutputStream().close();
      process.waitFor(EXIT_MS, TimeUnit.MILLISECONDS);
    } catch (IOException | InterruptedException gone) {
      // It is ended by force, then.
      process.destroy();
    }
    close();
  }

  /** Ends it and all that it has started, at once. */
  @Override
  public void close() {
    RUNNING.remove(this);
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly();
    children.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
    deleteFolder();
  }

  static void closeAll() {
    RUNNING.forEach(HostProcess::finish);
  }

  private void deleteFolder() {
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException | UncheckedIOException gone) {
      // The interpreter takes its folder away itself when its input ends.
      return;
    }
  }
}
