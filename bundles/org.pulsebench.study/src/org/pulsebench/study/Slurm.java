package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Runs tasks as job arrays. Each array task starts this installation on a plan, so the nodes must
 * see it, the recordings and the results under the same paths.
 */
record Slurm(
    Path out, Optional<String> partition, String time, long megabytes, Optional<Integer> workers) {
  /** Under the study's results, for plans, scripts and logs. */
  static final String FOLDER = ".study";

  /** What sbatch says of an array that is over a limit of the cluster, the account or the QOS. */
  private static final Pattern TOO_LARGE =
      Pattern.compile("Invalid job array specification|MaxSubmitJob|GrpSubmitJob");

  /** The three flags may also be given as --set slurm.NAME=VALUE. */
  static boolean isSetting(String name) {
    return name.matches("slurm\\.(partition|time|memory)");
  }

  static Slurm of(StudyOptions options) {
    String time = options.set().getOrDefault("slurm.time", options.time());
    String memory = options.set().getOrDefault("slurm.memory", options.memory());
    Matcher size = Pattern.compile("(?i)(\\d{1,7})([MG]?)B?").matcher(memory);
    if (!time.matches("(\\d+-)?\\d+(:\\d+){0,2}")) {
      throw new InputException("--time takes minutes or HH:MM:SS, not " + Words.quote(time) + ".");
    }
    long megabytes =
        size.matches()
            ? Long.parseLong(size.group(1)) << (size.group(2).equalsIgnoreCase("G") ? 10 : 0)
            : 0;
    if (megabytes < 256) {
      throw new InputException(
          "--memory takes a size of at least 256M, such as 4G, not " + Words.quote(memory) + ".");
    }
    return new Slurm(
        options.out().toAbsolutePath(),
        Optional.ofNullable(options.set().get("slurm.partition")).or(options::partition),
        time,
        megabytes,
        options.workers());
  }

  static boolean isPlan(Path source) {
    return source.endsWith(JobArray.PLAN);
  }

  /** On a node. */
  static void runOwnTask(Path plan, Context context) throws IOException {
    List<Task> tasks = JobArray.readPlan(plan);
    int index =
        (int) Numbers.parse(System.getenv().getOrDefault("SLURM_ARRAY_TASK_ID", "")).orElse(-1);
    if (index < 0 || index >= tasks.size()) {
      throw new InputException(
          plan, "only a task of its job array can run it. Run the study itself again.");
    }
    Optional<String> failure = Workers.alone(tasks.get(index), context);
    JobArray.markEnd(plan.resolveSibling("."), index, failure);
    if (failure.isPresent()) {
      throw new InputException(tasks.get(index).name() + ": " + failure.get());
    }
  }

  /**
   * Waits for the arrays that an earlier run left behind, whichever executor is chosen now, so that
   * no two tasks write into one folder.
   *
   * @return the names of the recordings that got their results meanwhile
   */
  static Set<String> reattach(SlurmClient client, Path out, Context context) throws IOException {
    Set<String> done = new TreeSet<>();
    List<Path> folders;
    try (Stream<Path> entries = Files.list(out.toAbsolutePath().resolve(FOLDER))) {
      folders = entries.sorted().toList();
    }
    for (Path folder : folders) {
      Optional<JobArray> found = JobArray.reopen(client, folder);
      if (found.isPresent()) {
        JobArray array = found.get();
        context.print(
            "Reattached to the job array "
                + array.job()
                + ", which has "
                + Words.count(array.openTasks(), "task")
                + " left. Ctrl-C cancels it.");
        array.await(
            (task, failure) -> {
              if (failure.isEmpty()) {
                done.add(task.name());
              }
              context.print(
                  "[" + array.openTasks() + " left] " + StudyCommand.outcome(task, failure));
            },
            context);
      }
    }
    return done;
  }

  /** Submits one array after another, each as large as the cluster allows. */
  void run(
      SlurmClient client, List<Task> tasks, BiConsumer<Task, Optional<String>> end, Context context)
      throws IOException {
    String clusters = SlurmClient.clusters(System.getenv());
    int largest = tasks.isEmpty() ? 1 : client.largestArray(clusters);
    if (largest == 0) {
      throw new InputException(
          "This cluster allows no job arrays, as its MaxArraySize is 0. Run the study with"
              + " --executor local within a job of your own.");
    }
    for (int first = 0; first < tasks.size(); ) {
      context.advance((double) first / tasks.size());
      List<Task> part = tasks.subList(first, Math.min(tasks.size(), first + largest));
      Path folder = prepare(part, context.catalog());
      JobArray.remember(folder, new SlurmClient.Job("", clusters));
      SlurmClient.Answer answer = client.submit(arguments(part.size(), folder));
      Optional<SlurmClient.Job> job = SlurmClient.Job.parse(answer);
      if (job.isEmpty() && part.size() > 1 && TOO_LARGE.matcher(answer.text()).find()) {
        JobArray.forget(folder);
        largest = (part.size() + 1) / 2;
        continue;
      }
      SlurmClient.Job taken =
          job.isPresent() ? job.get() : recover(client, folder, clusters, answer, context);
      JobArray.remember(folder, taken);
      context.print("Submitted the job array " + taken + ". Its logs are in " + folder + ".");
      new JobArray(client, taken, folder, part).await(end, context);
      first += part.size();
    }
  }

  /** The controller may have queued the array although sbatch timed out or was interrupted. */
  private static SlurmClient.Job recover(
      SlurmClient client, Path folder, String clusters, SlurmClient.Answer answer, Context context)
      throws IOException {
    try {
      Optional<SlurmClient.Job> job = client.find(folder.resolve(JobArray.SCRIPT), clusters);
      if (job.isPresent()) {
        return job.get();
      }
      JobArray.forget(folder);
    } catch (SlurmClient.NoAnswerException | InputException unknown) {
      if (!answer.text().contains("timed out") && !context.isCancelled()) {
        JobArray.forget(folder);
      }
    }
    if (context.isCancelled()) {
      throw new CancellationException();
    }
    throw new InputException(
        "Slurm did not take the job: "
            + answer.oneLine()
            + ". Check --partition, --time and --memory.");
  }

  /** Writes an array's plan and script into a new folder. */
  private Path prepare(List<Task> tasks, Catalog catalog) throws IOException {
    long number = System.currentTimeMillis();
    while (Files.exists(out.resolve(FOLDER).resolve("slurm-" + number))) {
      number++;
    }
    Path folder = Files.createDirectory(out.resolve(FOLDER).resolve("slurm-" + number));
    Path plan =
        Files.writeString(
            folder.resolve(JobArray.PLAN), Stamp.JSON.toJson(portable(tasks, folder, catalog)));
    // No name of a recording enters the script. The JVM needs a quarter of the memory beside its
    // heap.
    Files.writeString(
        folder.resolve(JobArray.SCRIPT),
        String.join(
            "\n",
            "#!/bin/sh",
            "exec >" + quoted(folder + "/") + "\"$SLURM_ARRAY_TASK_ID.log\" 2>&1",
            "cd " + quoted(Path.of("").toAbsolutePath().toString()) + " || true",
            "export PULSEBENCH_JAVA_OPTS=\"-Xmx"
                + megabytes * 3 / 4
                + "m ${PULSEBENCH_JAVA_OPTS:-}\"",
            "exec "
                + quoted(
                    Path.of(System.getProperty("pulsebench.home", ""), "bin/pulsebench").toString())
                + " study "
                + quoted(plan.toString())
                + " --out "
                + quoted(out.toString())
                // The plan is a file, and so admits no script by itself.
                + catalog.scripts().named().stream()
                    .map(script -> " --script " + quoted(script.toString()))
                    .collect(Collectors.joining()),
            ""));
    return folder;
  }

  private List<String> arguments(int tasks, Path folder) {
    List<String> line =
        new ArrayList<>(
            List.of(
                "--parsable",
                "--job-name=" + SlurmClient.JOB_NAME,
                "--export=ALL",
                "--output=/dev/null",
                "--time=" + time,
                "--mem=" + megabytes + "M",
                "--array=0-" + (tasks - 1) + workers.map(most -> "%" + most).orElse("")));
    partition.ifPresent(name -> line.add("--partition=" + name));
    line.add(folder.resolve(JobArray.SCRIPT).toString());
    return line;
  }

  /** A pipeline file may lie where only this machine sees it, or change while the tasks wait. */
  private static List<Task> portable(List<Task> tasks, Path folder, Catalog catalog)
      throws IOException {
    List<String> copied = new ArrayList<>();
    List<Task> portable = new ArrayList<>();
    for (Task task : tasks) {
      List<Task.Call> calls = new ArrayList<>();
      for (Task.Call call : task.calls()) {
        Map<String, Object> options = new TreeMap<>(call.options());
        String given = options.getOrDefault("pipeline", "").toString();
        if (new File(given).isFile()
            && catalog.pipelines().stream()
                .noneMatch(named -> named.declaration().id().equals(given))) {
          if (!copied.contains(given)) {
            PipelineFile.write(
                PipelineFile.read(Path.of(given).toAbsolutePath(), catalog),
                folder.resolve(copied.size() + ".yaml"));
            copied.add(given);
          }
          options.put("pipeline", folder.resolve(copied.indexOf(given) + ".yaml").toString());
        }
        calls.add(new Task.Call(call.command(), options, call.fingerprint()));
      }
      portable.add(new Task(task.name(), task.file(), task.folder(), calls));
    }
    return portable;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
