package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Monitor;

/** Against scripted answers; the product's tests run a real cluster. */
class SlurmTest {
  private static final SlurmClient.Job JOB = new SlurmClient.Job("77", "far");

  @TempDir Path out;
  private Path folder;
  private final Context context = Fixtures.context();
  private final Map<String, SlurmClient.Answer> answers = new HashMap<>();
  private final List<String> asked = new ArrayList<>();
  private final Map<String, String> ends = new TreeMap<>();
  private final SlurmClient client =
      new SlurmClient(
          line -> {
            asked.add(String.join(" ", line));
            return answers.get(line.get(0));
          });

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectories(out.resolve(".study/slurm-1"));
  }

  private void answer(String tool, int exit, String text) {
    answers.put(tool, new SlurmClient.Answer(exit, text));
  }

  private List<Task> tasks(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            k ->
                new Task(
                    "r" + k,
                    "r.csv",
                    out.resolve("r" + k).toString(),
                    List.of(new Task.Call("tep", Map.of(), ""))))
        .toList();
  }

  private void end(Task task, Optional<String> failure) {
    ends.put(task.name(), failure.orElse("done"));
  }

  private void leaveArray(SlurmClient.Job job, int count) throws IOException {
    Files.writeString(folder.resolve(JobArray.PLAN), Stamp.JSON.toJson(tasks(count)));
    JobArray.remember(folder, job);
  }

  @Test
  void theClusterThatTookTheJobIsAskedAndTold() throws IOException {
    SlurmClient.Job job =
        SlurmClient.Job.parse(new SlurmClient.Answer(0, "sbatch: 3 hours left\n77;far"))
            .orElseThrow();
    answer("squeue", 0, "CLUSTER: far\n0 RUNNING\n1 PENDING");
    answer("scancel", 0, "");
    assertEquals(Map.of(0, "RUNNING", 1, "PENDING"), client.states(job));
    Context cancelled =
        context.withMonitor(
            new Monitor() {
              @Override
              public boolean isCancelled() {
                return true;
              }
            });
    assertThrows(
        CancellationException.class,
        () -> new JobArray(client, job, folder, tasks(2)).await(this::end, cancelled));
    assertTrue(asked.get(0).matches("squeue --clusters=far .* --jobs=77"), asked.get(0));
    assertEquals("scancel --clusters=far 77", asked.get(1));
  }

  @ParameterizedTest
  @CsvSource({
    "SQUEUE_PARTITION, squeue, true",
    "SQUEUE_USERS, squeue, true",
    "SCANCEL_INTERACTIVE, scancel, true",
    "SLURM_CLUSTERS, squeue, true",
    "SBATCH_WAIT, sbatch, true",
    "SLURM_CLUSTERS, sbatch, false",
    "SBATCH_ACCOUNT, sbatch, false",
    "SLURM_CONF, squeue, false"
  })
  void onlyTheDefaultsThatDisturbAreDropped(String variable, String tool, boolean dropped) {
    assertEquals(dropped, SlurmClient.disturbs(variable, tool));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0 COMPLETED", ""})
  void theGraceRunsFromTheEndOfATaskHoweverLongItRan(String listing) throws IOException {
    JobArray array = new JobArray(client, JOB, folder, tasks(1));
    answer("squeue", 0, "0 RUNNING");
    array.poll(0, this::end, context);
    answer("squeue", 0, listing);
    array.poll(3_600_000, this::end, context);
    array.poll(3_689_000, this::end, context);
    assertEquals(Map.of(), ends);
    array.poll(3_690_000, this::end, context);
    assertTrue(ends.get("r0").contains("before it had a result"));
  }

  @Test
  void aLateMarkCountsAndSuccessWaitsForItsResults() throws IOException {
    JobArray array = new JobArray(client, JOB, folder, tasks(2));
    answer("squeue", 0, "0 COMPLETED\n1 COMPLETED");
    array.poll(0, this::end, context);
    JobArray.markEnd(folder, 0, Optional.of("No pulses."));
    JobArray.markEnd(folder, 1, Optional.empty());
    array.poll(60_000, this::end, context);
    assertEquals(Map.of("r0", "No pulses."), ends);
    array.poll(90_000, this::end, context);
    assertTrue(ends.get("r1").contains("share this folder"));
  }

  @Test
  void aRequeuedTaskHasNotEndedButOneOutOfTimeHas() throws IOException {
    JobArray array = new JobArray(client, JOB, folder, tasks(1));
    long nowMs = 0;
    for (String state : List.of("NODE_FAIL", "PENDING", "RUNNING", "TIMEOUT")) {
      answer("squeue", 0, "0 " + state);
      array.poll(nowMs += 100_000, this::end, context);
    }
    assertEquals(Map.of(), ends);
    answer("squeue", 1, "slurm_load_jobs error: Invalid job id specified");
    array.poll(nowMs + 1000, this::end, context);
    assertTrue(ends.get("r0").contains("longer --time"));
  }

  @ParameterizedTest
  @CsvSource({
    "'MaxArraySize            = 1001', 1001",
    "'MaxArraySize = 100001|SchedulerParameters = bf_continue,max_array_tasks=300,defer', 300",
    "'MaxArraySize = 0', 0",
    "'Access denied', 1000"
  })
  void theClusterSaysHowLargeAnArrayMayBe(String configuration, int tasks) throws IOException {
    answer("scontrol", 0, configuration.replace('|', '\n'));
    assertEquals(tasks, client.largestArray(""));
  }

  @Test
  void anArrayOverTheAccountsLimitIsHalved() throws IOException {
    List<String> arrays = new ArrayList<>();
    SlurmClient limited =
        new SlurmClient(
            line -> {
              line.stream().filter(word -> word.startsWith("--array=")).forEach(arrays::add);
              return switch (line.get(0)) {
                case "scontrol" -> new SlurmClient.Answer(0, "MaxArraySize = 4");
                case "squeue" -> new SlurmClient.Answer(0, "0 FAILED\n1 FAILED");
                default ->
                    line.contains("--array=0-3")
                        ? new SlurmClient.Answer(1, "sbatch: error: QOSMaxSubmitJobPerUserLimit")
                        : new SlurmClient.Answer(0, "77");
              };
            });
    new Slurm(out, Optional.empty(), "5", 1024, Optional.empty())
        .run(limited, tasks(5), this::end, context);
    assertEquals(List.of("--array=0-3", "--array=0-1", "--array=0-1", "--array=0-0"), arrays);
    assertEquals(5, ends.size());
  }

  @Test
  void aLaterRunWaitsOnlyForTasksThatMayStillWrite() throws IOException {
    leaveArray(JOB, 5);
    JobArray.markEnd(folder, 0, Optional.empty());
    answer("squeue", 0, "0 COMPLETED\n1 TIMEOUT\n2 RUNNING\n3 PENDING");
    JobArray array = JobArray.reopen(client, folder).orElseThrow();
    assertEquals(JOB, array.job());
    assertEquals(2, array.openTasks());

    answer("squeue", 1, "Unable to contact slurm controller");
    assertThrows(InputException.class, () -> JobArray.reopen(client, folder));
    answer("squeue", 1, "Invalid job id specified");
    assertEquals(Optional.empty(), JobArray.reopen(client, folder));
    assertFalse(Files.exists(folder.resolve(JobArray.SUBMISSION)));
  }

  @Test
  void anArrayWhoseIdWasNeverHeardIsFoundByItsScript() throws IOException {
    leaveArray(new SlurmClient.Job("", "near,far"), 1);
    answer(
        "squeue",
        0,
        "CLUSTER: near\n5 /other/task.sh\nCLUSTER: far\n77 "
            + folder.resolve("task.sh")
            + "\n0 PENDING");
    assertEquals(JOB, JobArray.reopen(client, folder).orElseThrow().job());
  }

  @Test
  void aCopyOfTheResultsDoesNotClaimTheArray() throws IOException {
    leaveArray(JOB, 1);
    Path copy = Files.createDirectories(out.resolve("copy"));
    for (String name : List.of(JobArray.PLAN, JobArray.SUBMISSION)) {
      Files.copy(folder.resolve(name), copy.resolve(name));
    }
    assertEquals(Optional.empty(), JobArray.reopen(client, copy));
    assertEquals(List.of(), asked);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "{", "{\"id\": \"77\"}"})
  void aDamagedIdIsNamed(String text) throws IOException {
    Files.writeString(folder.resolve(JobArray.SUBMISSION), text);
    assertTrue(
        assertThrows(InputException.class, () -> JobArray.reopen(client, folder))
            .getMessage()
            .contains("job.json"));
  }
}
