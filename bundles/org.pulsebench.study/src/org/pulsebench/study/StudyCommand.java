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
import org.pulsebench.core.text.Words;
import org.pulsebench.report.screen.ViewModel;

/** Runs a job on every recording that needs it, and gathers the results. */
public final class StudyCommand implements Command<StudyOptions> {

  @Override
  public void run(StudyOptions given, Context context) throws IOException {
    if (Slurm.isPlan(given.source())) {
      Slurm.runOwnTask(given.source(), context);
      return;
    }
    Plan plan = Plan.of(StudyFile.of(given, context.catalog()), context);
    StudyOptions options = plan.options();
    try (ResultFolder early = StudyFiles.open(plan)) {
      early.expect(StudyFiles.NAMES);
    }
    try (FileChannel lock = lock(options.out())) {
      Map<Task, String> failures = new ConcurrentHashMap<>();
      int reused = process(plan, failures, context);
      Study study = Study.gather(plan, failures, context.task("Gathering the results", 0.9, 0.94));
      // The analyses read the tables, and the report then gains their sections.
      StudyFiles.write(study, List.of(), reused, context);
      List<Analysis.Outcome> outcomes = new ArrayList<>();
      for (Analysis analysis :
          study.done().isEmpty() ? List.<Analysis>of() : plan.file().analyses()) {
        outcomes.add(
            analysis.run(
                plan,
                StudyFiles.inputsOfAnalyses(study),
                context.task("Analysis " + Words.quote(analysis.name()), 0.95, 1)));
      }
      if (!outcomes.isEmpty()) {
        StudyFiles.write(study, outcomes, reused, context);
      }
      ViewModel viewModel = StudyReport.viewModel(study);
      context.deliver(viewModel);
      context.print(study.tally() + "\nReport: " + options.out().resolve("report.html"));
      Optional<String> fault = fault(study, outcomes);
      if (fault.isPresent()) {
        context.show(viewModel);
        throw new InputException(fault.get());
      }
    }
  }

  /** Runs the tasks that are out of date, and returns how many were not. */
  private static int process(Plan plan, Map<Task, String> failures, Context context)
      throws IOException {
    StudyOptions options = plan.options();
    Set<String> fresh = Slurm.reattach(SlurmClient.INSTALLED, options.out(), context);
    List<Task> due =
        due(
            plan.tasks(),
            task -> options.redo() && !fresh.contains(task.name()),
            context.task("Looking for changes", 0, 0.02));
    int reused = plan.tasks().size() - due.size();
    context.print(
        Words.count(plan.tasks().size(), "recording")
            + ": "
            + reused
            + " up to date, "
            + due.size()
            + " to run.");
    Context running = context.task("Running the recordings", 0.02, 0.9);
    AtomicInteger ended = new AtomicInteger();
    BiConsumer<Task, Optional<String>> end =
        (task, failure) -> {
          failure.ifPresent(reason -> failures.put(task, reason));
          context.print(
              "[" + ended.incrementAndGet() + "/" + due.size() + "] " + outcome(task, failure));
          running.advance((double) ended.get() / due.size());
        };
    if (plan.slurm().isPresent()) {
      plan.slurm().get().run(SlurmClient.INSTALLED, due, end, running);
    } else {
      Workers.run(
          due, options.workers().orElse(Runtime.getRuntime().availableProcessors()), end, running);
    }
    return reused;
  }

  private static Optional<String> fault(Study study, List<Analysis.Outcome> outcomes) {
    List<String> names = study.failed().stream().map(failure -> failure.entry().name()).toList();
    if (names.isEmpty()) {
      return outcomes.stream()
          .flatMap(
              one ->
                  one
                      .failure()
                      .map(
                          reason ->
                              "The analysis "
                                  + Words.quote(one.analysis().name())
                                  + " failed. "
                                  + reason)
                      .stream())
          .findFirst();
    }
    return Optional.of(
        names.size()
            + " of "
            + Words.count(study.plan().tasks().size(), "recording")
            + " failed: "
            + Words.list(names.subList(0, Math.min(10, names.size())))
            + (names.size() > 10 ? ", among others" : "")
            + ". The report gives each cause. Mend them and run the study again, which resumes.");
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
