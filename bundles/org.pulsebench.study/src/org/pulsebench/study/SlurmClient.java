package org.pulsebench.study;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** Slurm's command-line tools. */
record SlurmClient(SlurmClient.Runner runner) {
  static final SlurmClient INSTALLED = new SlurmClient(SlurmClient::execute);
  static final String JOB_NAME = "pulsebench";

  /** What a cluster allows unless it is set up otherwise. */
  private static final int USUAL_ARRAY = 1000;

  /** Runs a program. */
  interface Runner {
    Answer run(List<String> line) throws IOException;
  }

  /** An exit code, with standard output and error in one text. */
  record Answer(int exit, String text) {
    String oneLine() {
      return Words.printable(text.replaceAll("\\s+", " "));
    }
  }

  /**
   * A job array.
   *
   * @param cluster as sbatch named it; empty for the local one
   */
  record Job(String id, String cluster) {
    /** From the answer of sbatch --parsable, which may have warnings round it. */
    static Optional<Job> parse(Answer answer) {
      Matcher line = Pattern.compile("(?m)^(\\d+)(?:;(\\S*))?\\h*$").matcher(answer.text());
      return answer.exit() == 0 && line.find()
          ? Optional.of(new Job(line.group(1), Objects.requireNonNullElse(line.group(2), "")))
          : Optional.empty();
    }

    @Override
    public String toString() {
      return cluster.isEmpty() ? id : id + " on " + cluster;
    }
  }

  /** The controller gave no answer, which says nothing about the job. */
  static final class NoAnswerException extends IOException {
    private static final long serialVersionUID = 1;

    NoAnswerException(Answer answer) {
      super(answer.oneLine());
    }
  }

  /** The clusters among which sbatch will choose; empty for the local one. */
  static String clusters(Map<String, String> environment) {
    return environment.getOrDefault(
        "SLURM_CLUSTERS", environment.getOrDefault("SBATCH_CLUSTERS", ""));
  }

  /** The most tasks in one array; 0 if arrays are switched off. */
  int largestArray(String clusters) throws IOException {
    Pattern limit =
        Pattern.compile("(?im)(?:^MaxArraySize\\s*=\\s*|\\bmax_array_tasks=)(\\d{1,9})\\b");
    List<Integer> limits = new ArrayList<>();
    try {
      for (String cluster : clusters.split(",")) {
        limit
            .matcher(ask("scontrol", cluster, "show", "config").text())
            .results()
            .forEach(found -> limits.add(Integer.valueOf(found.group(1))));
      }
    } catch (InputException notInstalled) {
      // Some sites give their users only sbatch, squeue and scancel.
    }
    return limits.stream().min(Integer::compare).orElse(USUAL_ARRAY);
  }

  Answer submit(List<String> arguments) throws IOException {
    return ask("sbatch", "", arguments.toArray(String[]::new));
  }

  /** The state of each task that the controller still remembers, by its index. */
  Map<Integer, String> states(Job job) throws IOException {
    Answer answer =
        ask(
            "squeue",
            job.cluster(),
            "--noheader",
            "--array",
            "--states=all",
            "--format=%K %T",
            "--jobs=" + job.id());
    if (answer.exit() != 0 && !answer.text().contains("Invalid job id")) {
      throw new NoAnswerException(answer);
    }
    Map<Integer, String> states = new HashMap<>();
    Pattern.compile("(?m)^\\h*(\\d{1,9}) (\\w+)")
        .matcher(answer.text())
        .results()
        .forEach(row -> states.put(Integer.valueOf(row.group(1)), row.group(2)));
    return states;
  }

  /** The array that runs a script, for when sbatch was cut off before it could name it. */
  Optional<Job> find(Path script, String clusters) throws IOException {
    Answer answer = ask("squeue", clusters, "--noheader", "--name=" + JOB_NAME, "--format=%F %o");
    if (answer.exit() != 0) {
      throw new NoAnswerException(answer);
    }
    String cluster = clusters;
    for (String line : answer.text().lines().map(String::strip).toList()) {
      if (line.startsWith("CLUSTER: ")) {
        cluster = line.substring("CLUSTER: ".length());
      } else if (line.matches("\\d+ " + Pattern.quote(script.toString()))) {
        return Optional.of(new Job(line.substring(0, line.indexOf(' ')), cluster));
      }
    }
    return Optional.empty();
  }

  Answer cancel(Job job) throws IOException {
    return ask("scancel", job.cluster(), job.id());
  }

  private Answer ask(String tool, String cluster, String... arguments) throws IOException {
    List<String> line = new ArrayList<>(List.of(tool));
    if (!cluster.isEmpty()) {
      line.add("--clusters=" + cluster);
    }
    line.addAll(List.of(arguments));
    return runner.run(line);
  }

  /**
   * A user's defaults for squeue and scancel are filters, which would hide our tasks. Those for
   * sbatch apply, except that it must not wait.
   */
  static boolean disturbs(String variable, String tool) {
    return variable.matches(
        tool.equals("sbatch") ? "SBATCH_WAIT" : "(SQUEUE|SCANCEL|SCONTROL)_.*|SLURM_CLUSTERS");
  }

  private static Answer execute(List<String> line) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(line).redirectErrorStream(true);
    builder.environment().keySet().removeIf(variable -> disturbs(variable, line.get(0)));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new InputException(
          "Slurm's "
              + line.get(0)
              + " was not found. Run the study on a machine that can submit jobs, or with"
              + " --executor local.");
    }
    process.getOutputStream().close();
    String text =
        new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    return new Answer(process.onExit().join().exitValue(), text);
  }
}
