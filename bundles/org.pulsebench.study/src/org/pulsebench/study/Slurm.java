package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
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

  private static final String PLAN = "slurm-plan.json";

  /** Slurm's default limit. */
  private static final int LARGEST_ARRAY = 1000;

  private static final String ENDED =
      "COMPLETED|FAILED|CANCELLED|TIMEOUT|OUT_OF_MEMORY|NODE_FAIL|BOOT_FAIL|DEADLINE|PREEMPTED";
  private static final int MOST_SILENCES = 30;

  private record Array(String id, Path folder, List<Task> tasks, Set<Integer> open) {}

  private record Answer(int exit, String text) {}

  /** The three flags may also be given as --set slurm.NAME=VALUE. */
  static boolean isSetting(String name) {
    return name.matches("slurm\\.(partition|time|memory)");
  }

  static Slurm of(StudyCommand.Options options) {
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
    return source.endsWith(PLAN);
  }

  /** On a node. It leaves the cause of a failure, or an empty file. */
  static void runOwnTask(Path plan, Context context) throws IOException {
    Task[] tasks = Stamp.JSON.fromJson(Files.readString(plan), Task[].class);
    int index =
        (int) Numbers.parse(System.getenv().getOrDefault("SLURM_ARRAY_TASK_ID", "")).orElse(-1);
    if (index < 0 || index >= tasks.length) {
      throw new InputException(
          plan, "only a task of its job array can run it. Run the study itself again.");
    }
    Optional<String> failure = Workers.alone(tasks[index], context);
    Files.move(
        Files.writeString(plan.resolveSibling(index + ".part"), failure.orElse("")),
        plan.resolveSibling(index + ".end"),
        StandardCopyOption.ATOMIC_MOVE);
    if (failure.isPresent()) {
      throw new InputException(tasks[index].name() + ": " + failure.get());
    }
  }

  void run(List<Task> tasks, BiConsumer<Task, Optional<String>> end, Context context)
      throws IOException {
    for (int first = 0; first < tasks.size(); first += LARGEST_ARRAY) {
      Array array =
          submit(tasks.subList(first, Math.min(tasks.size(), first + LARGEST_ARRAY)), context);
      context.print(
          "Submitted the job array " + array.id() + ". Its logs are in " + array.folder() + ".");
      try {
        await(array, end, context);
      } finally {
        if (!array.open().isEmpty()) {
          ask("scancel", array.id());
        }
      }
    }
  }

  private Array submit(List<Task> tasks, Context context) throws IOException {
    Path folder =
        Files.createDirectory(out.resolve(FOLDER).resolve("slurm-" + System.currentTimeMillis()));
    Path plan =
        Files.writeString(
            folder.resolve(PLAN), Stamp.JSON.toJson(portable(tasks, folder, context.catalog())));
    String home = System.getProperty("osgi.install.area", "").replaceFirst("^file:", "");
    // No name of a recording enters the script. The JVM needs a quarter of the memory beside its
    // heap.
    Path script =
        Files.writeString(
            folder.resolve("task.sh"),
            String.join(
                "\n",
                "#!/bin/sh",
                "exec >" + quoted(folder + "/") + "\"$SLURM_ARRAY_TASK_ID.log\" 2>&1",
                "cd " + quoted(Path.of("").toAbsolutePath().toString()) + " || true",
                "export PULSEBENCH_JAVA_OPTS=\"-Xmx"
                    + megabytes * 3 / 4
                    + "m ${PULSEBENCH_JAVA_OPTS:-}\"",
                "exec "
                    + quoted(Path.of(home, "bin/pulsebench").toString())
                    + " study "
                    + quoted(plan.toString())
                    + " --out "
                    + quoted(out.toString()),
                ""));
    List<String> line =
        new ArrayList<>(
            List.of(
                "sbatch",
                "--parsable",
                "--job-name=pulsebench",
                "--export=ALL",
                "--output=/dev/null",
                "--time=" + time,
                "--mem=" + megabytes + "M",
                "--array=0-" + (tasks.size() - 1) + workers.map(most -> "%" + most).orElse("")));
    partition.ifPresent(name -> line.add("--partition=" + name));
    line.add(script.toString());
    Answer answer = ask(line.toArray(String[]::new));
    Matcher id = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(answer.text());
    if (answer.exit() != 0 || !id.find()) {
      throw new InputException(
          "Slurm did not take the job: "
              + answer.text().replaceAll("\\s+", " ")
              + ". Check --partition, --time and --memory.");
    }
    return new Array(
        id.group(1),
        folder,
        tasks,
        new TreeSet<>(IntStream.range(0, tasks.size()).boxed().toList()));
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

  private void await(Array array, BiConsumer<Task, Optional<String>> end, Context context)
      throws IOException {
    long start = System.nanoTime();
    int silences = 0;
    Map<Integer, String> lost = new HashMap<>();
    while (!array.open().isEmpty()) {
      // The longer it takes, the less often the controller is asked.
      pause(Math.min(30_000, 500 + (System.nanoTime() - start) / 20_000_000), context);
      Answer answer =
          ask(
              "squeue",
              "--noheader",
              "--array",
              "--states=all",
              "--format=%K %T",
              "--jobs=" + array.id());
      if (answer.exit() != 0 && !answer.text().contains("Invalid job id")) {
        if (++silences > MOST_SILENCES) {
          throw new InputException(
              "Slurm does not answer: "
                  + answer.text().replaceAll("\\s+", " ")
                  + ". Run the study again when it does.");
        }
        continue;
      }
      silences = 0;
      Map<Integer, String> states = new HashMap<>();
      Pattern.compile("(?m)^(\\d+) (\\w+)")
          .matcher(answer.text())
          .results()
          .forEach(row -> states.put(Integer.valueOf(row.group(1)), row.group(2)));
      for (int index : List.copyOf(array.open())) {
        Path mark = array.folder().resolve(index + ".end");
        String state = states.getOrDefault(index, lost.getOrDefault(index, "CANCELLED"));
        if (Files.exists(mark)) {
          array.open().remove(index);
          end.accept(
              array.tasks().get(index),
              Optional.of(Files.readString(mark)).filter(reason -> !reason.isEmpty()));
        } else if (state.matches(ENDED)
            && lost.put(index, state) != null
            && !(state.equals("COMPLETED") && isRecent(array.folder().resolve(index + ".log")))) {
          array.open().remove(index);
          end.accept(
              array.tasks().get(index),
              Optional.of(killed(state, out.relativize(array.folder().resolve(index + ".log")))));
        }
      }
    }
  }

  /** A shared file system may take a minute to show a new file. */
  private static boolean isRecent(Path log) {
    return System.currentTimeMillis() - log.toFile().lastModified() < 90_000;
  }

  private static String killed(String state, Path log) {
    return "Its Slurm task ended as "
        + state
        + " before it had a result. "
        + switch (state) {
          case "TIMEOUT", "DEADLINE" -> "Give a longer --time.";
          case "OUT_OF_MEMORY" -> "Give more --memory.";
          default -> "It was killed, or could not start; its log is " + log + ".";
        };
  }

  private static void pause(long ms, Context context) {
    for (long waited = 0; waited < ms; waited += 100) {
      if (context.isCancelled()) {
        throw new CancellationException();
      }
      LockSupport.parkNanos(100_000_000);
    }
  }

  private static Answer ask(String... line) throws IOException {
    Process process;
    try {
      process = new ProcessBuilder(line).redirectErrorStream(true).start();
    } catch (IOException e) {
      throw new InputException(
          "Slurm's "
              + line[0]
              + " was not found. Run the study on a machine that can submit jobs, or with"
              + " --executor local.");
    }
    String text =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    return new Answer(process.onExit().join().exitValue(), text);
  }
}
