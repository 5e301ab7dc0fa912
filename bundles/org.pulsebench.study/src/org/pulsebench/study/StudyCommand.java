package org.pulsebench.study;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.ViewModel;

/** Runs a job on every recording that needs it, and gathers the results. */
public final class StudyCommand implements Command<StudyCommand.Options> {
  /** What is done with each recording. */
  public enum Kind {
    TEP,
    SSEP
  }

  /** Where it is done. */
  public enum Place {
    LOCAL,
    SLURM
  }

  /** The arguments of {@code pulsebench study}. */
  public record Options(
      @Setting(
              label = "Study",
              positional = true,
              required = true,
              placeholder = "FOLDER|FILE",
              help =
                  "A folder of recordings, a BIDS data set, or a table with a column \"recording\""
                      + " and factors.")
          Path source,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results. Naming it again resumes.")
          Path out,
      @Setting(
              label = "Job",
              initial = "tep",
              placeholder = "JOB",
              help = "What is done with each recording.",
              role = Role.JOB)
          Kind job,
      @Setting(label = "Event", placeholder = "LABEL", help = "The stimuli's marker.")
          Optional<String> event,
      @Setting(
              label = "Remover",
              placeholder = "ID",
              choosesFrom = "decayModels",
              help = "Replaces the pipeline's decay remover.")
          Optional<String> remover,
      @Setting(
              label = "Pipeline",
              placeholder = "NAME|FILE",
              help = "The pipeline; by default the job's.")
          Optional<String> pipeline,
      @Setting(
              label = "Electrodes",
              placeholder = "FILE",
              help = "Electrode positions for all recordings.")
          Optional<Path> electrodes,
      @Setting(label = "Site", placeholder = "LABEL", help = "The electrode under the coil.")
          Optional<String> site,
      @Setting(
              label = "Region",
              placeholder = "CHANNEL",
              help = "The channels of the local TEP, whose peaks also go to measures.csv.")
          List<String> roi,
      @Setting(
              label = "Hand",
              placeholder = "right|left",
              examples = {"right", "left"},
              help = "For ssep: the stimulated hand, where the study has no column \"hand\".")
          Optional<String> hand,
      @Setting(
              label = "Average by",
              placeholder = "COLUMN",
              help =
                  "The factor whose levels each get a grand average; by default condition, site,"
                      + " task, group or hand.")
          Optional<String> by,
      @Setting(
              label = "Skip convergence",
              initial = "false",
              help = "Leaves out the stability job, which takes most of the time.")
          boolean skipConvergence,
      @Setting(
              label = "Redo all",
              initial = "false",
              help = "Also runs the recordings whose results are up to date.")
          boolean redo,
      @Setting(
              label = "Executor",
              initial = "local",
              placeholder = "WHERE",
              help = "This machine, or a job array.")
          Place executor,
      @Setting(
              label = "Workers",
              min = 1,
              max = 1000,
              placeholder = "N",
              help =
                  "The most recordings at a time; by default one for each core, or all on Slurm.")
          Optional<Integer> workers,
      @Setting(
              label = "Slurm partition",
              placeholder = "NAME",
              help = "By default the cluster's own.")
          Optional<String> partition,
      @Setting(
              label = "Slurm time",
              initial = "60",
              placeholder = "TIME",
              help = "The limit for each recording, in minutes or as HH:MM:SS.")
          String time,
      @Setting(
              label = "Slurm memory",
              initial = "4G",
              placeholder = "SIZE",
              help = "The memory for each recording, as 4G or 4000M.")
          String memory,
      @Setting(
              label = "Settings",
              placeholder = "STEP.SETTING=VALUE",
              help = "Changes a setting for all recordings.")
          Map<String, String> set,
      @Setting(
              label = "Conditions",
              placeholder = "LABEL",
              help =
                  "Several markers, as for tep. Each gets a row in measures.csv, and convergence is"
                      + " left out.")
          List<String> events,
      @Setting(label = "Measures", placeholder = "ID", help = "Further measures, as for tep.")
          List<String> measures) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    if (Slurm.isPlan(options.source())) {
      Slurm.runOwnTask(options.source(), context);
      return;
    }
    Optional<Slurm> slurm =
        options.executor() == Place.SLURM ? Optional.of(Slurm.of(options)) : Optional.empty();
    Cohort found = Cohort.find(options.source(), options.out(), context);
    List<Task> tasks =
        found.entries().stream().map(entry -> Task.of(entry, options, context.catalog())).toList();
    boolean hasConditions = tasks.stream().anyMatch(Task::hasConditions);
    Cohort cohort = hasConditions ? found.withConditions() : found;
    Optional<String> by =
        hasConditions && options.by().isEmpty()
            ? Optional.of(cohort.conditionColumn())
            : cohort.grouping(options.by());
    try (ResultFolder results = ResultFolder.open(options.out(), "study")) {
      results.protect(cohort.tables());
      results.expect(StudyFiles.NAMES);
      Map<Task, String> failures = new ConcurrentHashMap<>();
      try (FileChannel lock = lock(options.out())) {
        Set<String> fresh = Slurm.reattach(SlurmClient.INSTALLED, options.out(), context);
        List<Task> due =
            due(
                tasks,
                task -> options.redo() && !fresh.contains(task.name()),
                context.task("Looking for changes", 0, 0.02));
        context.print(
            Words.count(tasks.size(), "recording")
                + ": "
                + (tasks.size() - due.size())
                + " up to date, "
                + due.size()
                + " to run.");
        Context running = context.task("Running the recordings", 0.02, 0.95);
        AtomicInteger ended = new AtomicInteger();
        BiConsumer<Task, Optional<String>> end =
            (task, failure) -> {
              failure.ifPresent(reason -> failures.put(task, reason));
              context.print(
                  "[" + ended.incrementAndGet() + "/" + due.size() + "] " + outcome(task, failure));
              running.advance((double) ended.get() / due.size());
            };
        if (slurm.isPresent()) {
          slurm.get().run(SlurmClient.INSTALLED, due, end, running);
        } else {
          Workers.run(
              due,
              options.workers().orElse(Runtime.getRuntime().availableProcessors()),
              end,
              running);
        }
        Study study =
            Study.gather(
                cohort, tasks, failures, by, context.task("Gathering the results", 0.95, 1));
        StudyFiles.write(study, tasks.size() - due.size(), results, context);
        results.commit();
        ViewModel viewModel = new StudyReport(study).viewModel();
        context.deliver(viewModel);
        context.print(study.tally() + "\nReport: " + options.out().resolve("report.html"));
        if (!study.failed().isEmpty()) {
          context.show(viewModel);
          List<String> names =
              study.failed().stream().map(failure -> failure.entry().name()).toList();
          throw new InputException(
              names.size()
                  + " of "
                  + Words.count(tasks.size(), "recording")
                  + " failed: "
                  + Words.list(names.subList(0, Math.min(10, names.size())))
                  + (names.size() > 10 ? ", among others" : "")
                  + ". The report gives each cause. Mend them and run the study again, which"
                  + " resumes.");
        }
      }
    }
  }

  /** What is printed when a task has ended. */
  static String outcome(Task task, Optional<String> failure) {
    return Words.printable(task.name() + failure.map(reason -> " failed: " + reason).orElse(""));
  }

  private static List<Task> due(List<Task> tasks, Predicate<Task> redo, Context context)
      throws IOException {
    List<Task> due = new ArrayList<>();
    for (Task task : tasks) {
      if (redo.test(task)) {
        task.forget();
      }
      if (!task.isCurrent(context.isolated())) {
        due.add(task);
      }
      context.advance(0);
    }
    return due;
  }

  /** Two runs into one folder would undo each other's work. */
  private static FileChannel lock(Path out) throws IOException {
    FileChannel file =
        FileChannel.open(
            Files.createDirectories(out.resolve(Slurm.FOLDER)).resolve("lock"),
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE);
    boolean free;
    try {
      free = file.tryLock() != null;
    } catch (java.nio.channels.OverlappingFileLockException inThisProcess) {
      free = false;
    } catch (IOException noLocksOnThisFileSystem) {
      free = true;
    }
    if (!free) {
      file.close();
      throw new InputException(
          out, "another study is writing here. Wait for it, or choose another folder.");
    }
    return file;
  }

  @Override
  public boolean resumes() {
    return true;
  }
}
