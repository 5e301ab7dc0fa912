package org.pulsebench.study;

import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ProcessExit;

/**
 * A submitted job array. Its id lies in its folder until every task has ended, so that a later run
 * of the study can wait for it.
 */
final class JobArray {
  static final String PLAN = "slurm-plan.json";
  static final String SCRIPT = "task.sh";
  static final String SUBMISSION = "job.json";

  /** NFS takes up to a minute to show a file that another machine has written. */
  static final long GRACE_MS = 90_000;

  private static final String ENDED =
      "COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED";

  /** Stands for the state of a task that the controller no longer lists. */
  private static final String UNLISTED = "";

  private static final int MOST_UNANSWERED = 30;

  /**
   * The content of {@link #SUBMISSION}.
   *
   * @param id empty while sbatch has not answered
   * @param folder tells the original from a copy of the results
   */
  private record Submission(int version, String id, String cluster, String folder) {}

  private final SlurmClient client;
  private final SlurmClient.Job job;
  private final Path folder;
  private final List<Task> tasks;
  private final Set<Integer> open = new TreeSet<>();

  /** When each open task was first seen to have ended. */
  private final Map<Integer, Long> endedMs = new HashMap<>();

  private final Map<Integer, String> lastStates = new HashMap<>();

  JobArray(SlurmClient client, SlurmClient.Job job, Path folder, List<Task> tasks) {
    this.client = client;
    this.job = job;
    this.folder = folder;
    this.tasks = tasks;
    IntStream.range(0, tasks.size()).forEach(open::add);
  }

  static List<Task> readPlan(Path plan) throws IOException {
    return Optional.ofNullable(Stamp.JSON.fromJson(Files.readString(plan), Task[].class))
        .map(List::of)
        .orElseThrow(() -> new JsonParseException(PLAN));
  }

  /** A task's last act: the cause of its failure, or an empty file. */
  static void markEnd(Path folder, int index, Optional<String> failure) throws IOException {
    write(endMark(folder, index), failure.orElse(""));
  }

  private static Path endMark(Path folder, int index) {
    return folder.resolve(index + ".end");
  }

  static void remember(Path folder, SlurmClient.Job job) throws IOException {
    write(
        folder.resolve(SUBMISSION),
        Stamp.JSON.toJson(new Submission(1, job.id(), job.cluster(), folder.toString())));
  }

  static void forget(Path folder) throws IOException {
    Files.deleteIfExists(folder.resolve(SUBMISSION));
  }

  private static void write(Path file, String text) throws IOException {
    Files.move(
        Files.writeString(file.resolveSibling(file.getFileName() + ".part"), text),
        file,
        StandardCopyOption.ATOMIC_MOVE);
  }

  /** The array that an earlier run left in a folder, if some of its tasks may still write. */
  static Optional<JobArray> reopen(SlurmClient client, Path folder) throws IOException {
    Path file = folder.resolve(SUBMISSION);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    String remedy = " If it has ended, delete this file and run the study again.";
    try {
      Optional<JobArray> array = unfinished(client, folder);
      if (array.isEmpty()) {
        forget(folder);
      }
      return array;
    } catch (JsonParseException | CharacterCodingException | NoSuchFileException e) {
      throw new InputException(
          file,
          "it should name an earlier job array, but it or the plan beside it is damaged." + remedy);
    } catch (SlurmClient.NoAnswerException | InputException e) {
      throw new InputException(
          file,
          "an earlier job array may still be writing here, and squeue cannot tell"
              + (e instanceof InputException
                  ? ", as it is not installed"
                  : " (" + e.getMessage() + ")")
              + "."
              + remedy);
    }
  }

  private static Optional<JobArray> unfinished(SlurmClient client, Path folder) throws IOException {
    Submission submission =
        Optional.ofNullable(
                Stamp.JSON.fromJson(Files.readString(folder.resolve(SUBMISSION)), Submission.class))
            .filter(
                read -> Stream.of(read.id, read.cluster, read.folder).allMatch(Objects::nonNull))
            .filter(read -> read.id.matches("\\d*"))
            .orElseThrow(() -> new JsonParseException(SUBMISSION));
    Path original = Path.of(submission.folder);
    List<Task> tasks = readPlan(folder.resolve(PLAN));
    if (Files.exists(original) && !Files.isSameFile(original, folder)
        || IntStream.range(0, tasks.size()).allMatch(k -> Files.exists(endMark(folder, k)))) {
      return Optional.empty();
    }
    Optional<SlurmClient.Job> job =
        submission.id.isEmpty()
            ? client.find(original.resolve(SCRIPT), submission.cluster)
            : Optional.of(new SlurmClient.Job(submission.id, submission.cluster));
    if (job.isEmpty()) {
      return Optional.empty();
    }
    JobArray array = new JobArray(client, job.get(), folder, tasks);
    Map<Integer, String> states = client.states(job.get());
    array.open.removeIf(
        index -> {
          String state = states.getOrDefault(index, UNLISTED);
          return Files.exists(endMark(folder, index))
              || hasEnded(state) && !state.equals("COMPLETED");
        });
    return array.open.isEmpty() ? Optional.empty() : Optional.of(array);
  }

  private static boolean hasEnded(String state) {
    return state.equals(UNLISTED) || state.matches(ENDED);
  }

  SlurmClient.Job job() {
    return job;
  }

  int openTasks() {
    return open.size();
  }

  /** Waits for every task. Only the user's own cancelling takes the array off the cluster. */
  void await(BiConsumer<Task, Optional<String>> end, Context context) throws IOException {
    long startMs = nowMs();
    int unanswered = 0;
    try {
      while (!open.isEmpty()) {
        // The longer it takes, the less often the controller is asked.
        pause(Math.min(30_000, 500 + (nowMs() - startMs) / 20), context);
        try {
          poll(nowMs(), end, context);
          unanswered = 0;
        } catch (SlurmClient.NoAnswerException e) {
          if (++unanswered > MOST_UNANSWERED) {
            throw new InputException("Slurm does not answer: " + e.getMessage() + ". " + goesOn());
          }
        }
      }
    } catch (CancellationException e) {
      stop(context);
      throw e;
    }
    forget(folder);
  }

  /** The id is kept in either case, since a cancelled task may still be writing. */
  private void stop(Context context) throws IOException {
    if (ProcessExit.isTerminated()) {
      context.print(goesOn());
      return;
    }
    SlurmClient.Answer answer = client.cancel(job);
    context.print(
        answer.exit() == 0
            ? "Cancelled the job array " + job + "."
            : "scancel failed: " + answer.oneLine() + ". " + goesOn());
  }

  private String goesOn() {
    return "The job array " + job + " goes on. Run the study again to reattach to it.";
  }

  /** Asks the controller once, and passes on the tasks whose outcome is known. */
  void poll(long nowMs, BiConsumer<Task, Optional<String>> end, Context context)
      throws IOException {
    Map<Integer, String> states = client.states(job);
    for (int index : List.copyOf(open)) {
      String before = lastStates.getOrDefault(index, UNLISTED);
      String state = states.getOrDefault(index, hasEnded(before) ? before : UNLISTED);
      lastStates.put(index, state);
      Path mark = endMark(folder, index);
      boolean marked = Files.exists(mark);
      if (!marked && !hasEnded(state)) {
        // It may have been requeued.
        endedMs.remove(index);
        continue;
      }
      long waitedMs = nowMs - endedMs.computeIfAbsent(index, first -> nowMs);
      Task task = tasks.get(index);
      Optional<String> failure =
          marked
              ? Optional.of(Files.readString(mark)).filter(reason -> !reason.isEmpty())
              : Optional.of(withoutResult(state, index));
      if (marked && failure.isEmpty() && !task.isCurrent(context.isolated())) {
        // The results lie in another folder than the mark, and may appear after it.
        if (waitedMs < GRACE_MS) {
          continue;
        }
        if (task.calls().stream().anyMatch(call -> Stamp.read(task, call).isEmpty())) {
          failure = Optional.of(withoutResult("COMPLETED", index));
        }
      } else if (!marked && waitedMs < (mayHaveSucceeded(state) ? GRACE_MS : 1)) {
        continue;
      }
      open.remove(index);
      end.accept(task, failure);
    }
  }

  private static boolean mayHaveSucceeded(String state) {
    return state.equals("COMPLETED") || state.equals(UNLISTED);
  }

  private String withoutResult(String state, int index) {
    Path log =
        folder.subpath(folder.getNameCount() - 2, folder.getNameCount()).resolve(index + ".log");
    return "Its Slurm task "
        + (state.equals(UNLISTED) ? "left the queue" : "ended as " + state)
        + " before it had a result. "
        + switch (state) {
          case "TIMEOUT", "DEADLINE" -> "Give a longer --time.";
          case "OUT_OF_MEMORY" -> "Give more --memory.";
          case "COMPLETED" -> "Check that the nodes share this folder; its log is " + log + ".";
          default -> "It was killed, or could not start; its log is " + log + ".";
        };
  }

  private static long nowMs() {
    return System.nanoTime() / 1_000_000;
  }

  private static void pause(long ms, Context context) {
    for (long waited = 0; waited < ms; waited += 100) {
      if (context.isCancelled()) {
        throw new CancellationException();
      }
      LockSupport.parkNanos(100_000_000);
    }
  }
}
