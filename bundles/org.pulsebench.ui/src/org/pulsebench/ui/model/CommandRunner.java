package org.pulsebench.ui.model;

import java.io.File;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.ui.model.Results.Result;

/**
 * Runs commands in the background as the shell would, and hands what they show to {@link Results}.
 */
public final class CommandRunner {
  private final WorkbenchModel model;
  private final Map<String, SoftReference<Result>> byFolder = new HashMap<>();

  CommandRunner(WorkbenchModel model) {
    this.model = model;
  }

  /**
   * A folder for a command's results: that of its last run if it resumes, and else a new one, named
   * after what it works on.
   */
  public Path freshFolder(String command) {
    Optional<String> input = model.requests.input(command);
    String subject =
        input
            .map(file -> new File(file).getName().replaceFirst("(?<=.)\\.[^.]*$", "") + "-")
            .orElse("");

    if (model.command(command).plugin().resumes()) {
      return model.navigator.results.get().stream()
          .filter(
              folder ->
                  folder.command().equals(command)
                      && folder.options().values().stream()
                          .anyMatch(value -> input.equals(Optional.of(value.toString().strip()))))
          .map(folder -> Path.of(folder.path()))
          .findFirst()
          .orElse(
              model.resultsFolder.resolve(
                  subject
                      + command
                      + "-"
                      + Integer.toHexString(input.orElse("").hashCode() & 0xffff)));
    }
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> model.resultsFolder.resolve(subject + command + "-" + number))
        .filter(folder -> !Files.exists(folder))
        .findFirst()
        .orElseThrow();
  }

  /** Runs a command as things stand, into a new folder. */
  public void run(String command) {
    run(command, freshFolder(command));
  }

  /** The same, into a given folder if the command writes one. */
  public void run(String command, Path folder) {
    run(command, folder, () -> {});
  }

  /** The same, and then it goes on. */
  public void run(String command, Path folder, Runnable then) {
    model.endTyping();
    model.reviews.refresh();
    model.refreshScripts();
    String name = model.command(command).declaration().name();
    if (model.jobs.isRunning(command)
        && !MessageDialog.openQuestion(
            null,
            name,
            UiText.label("“" + name + "” is still running. Stop it, and start again?"))) {
      return;
    }
    try {
      Request request = model.requests.of(command);
      run(
          model.requests.writesFolder(command)
              ? request.with(Request.OUT, folder.toString())
              : request,
          then);
    } catch (InputException e) {
      model.jobs.tell(name, "" + e.getMessage());
    }
  }

  /** Runs a request, lists its folder in the navigator, shows its result, and then goes on. */
  public void run(Request request, Runnable then) {
    start(
        request,
        context -> request.run(model.catalog, command -> Command.execute(command, context)),
        result -> {
          list(request).ifPresent(folder -> byFolder.put(folder, new SoftReference<>(result)));
          model.results.show(result);
          then.run();
        });
  }

  private Optional<String> list(Request request) {
    if (!model.requests.writesFolder(request.command())) {
      return Optional.empty();
    }
    String folder =
        Path.of("" + request.options().get(Request.OUT)).toAbsolutePath().normalize().toString();
    model.navigator.put(NavigatorModel.Folder.of(folder, request));
    return Optional.of(folder);
  }

  /** Work that delivers view models through its context. */
  @FunctionalInterface
  public interface ResultTask {
    /** Does the work. */
    void make(Context context) throws IOException;
  }

  private void start(Request request, ResultTask making, Consumer<Result> done) {
    String name = model.command(request.command()).declaration().name();
    start(request.command(), request, 0, making, done, message -> model.jobs.tell(name, message));
  }

  /**
   * Makes a result in the background. The slot, the delay and a failure are those of {@link
   * BackgroundJobs#start}.
   */
  public void start(
      String slot,
      Request request,
      long delayMs,
      ResultTask making,
      Consumer<Result> done,
      Consumer<String> failed) {
    String name = model.command(request.command()).declaration().name();
    CompletableFuture<BackgroundJobs.Running> job = new CompletableFuture<>();
    Function<List<ViewModel>, Result> result =
        viewModels ->
            new Result(
                request,
                viewModels.isEmpty() ? name : name + ": " + viewModels.get(0).title(),
                viewModels,
                job.join().output(),
                job.join().findings());
    job.complete(
        model.jobs.start(
            slot,
            name,
            delayMs,
            context -> {
              AtomicReference<List<ViewModel>> passing = new AtomicReference<>(List.of());
              job.join().onUpdate =
                  update -> {
                    if (update instanceof ViewModel viewModel) {
                      passing.set(List.of(viewModel));
                    }
                    if (!passing.get().isEmpty()) {
                      model.jobs.later(() -> model.results.show(result.apply(passing.get())));
                    }
                  };
              Supplier<List<ViewModel>> made = () -> viewModels(job.join(), context);
              try {
                making.make(context.withReviews(request.reviews()).with(Mode.INSPECTED));
              } catch (InputException e) {
                // A study has results although some of its recordings failed.
                if (!made.get().isEmpty()) {
                  model.jobs.later(() -> list(request));
                }
                throw e;
              }
              return made.get();
            },
            viewModels -> done.accept(result.apply(viewModels)),
            failed));
  }

  /** A command of 0.2 attaches its view model, where later ones deliver it. */
  private static List<ViewModel> viewModels(BackgroundJobs.Running job, Context context) {
    return Stream.concat(job.delivered.stream(), context.attachments(Object.class).stream())
        .filter(ViewModel.class::isInstance)
        .map(ViewModel.class::cast)
        .toList();
  }

  /**
   * Shows a folder's figures again. If they are no longer in memory, they are computed anew from
   * its pipeline.yaml, and the folder is not touched.
   */
  public void reopen(NavigatorModel.Folder folder) {
    model.requests.adopt(folder.command(), folder.options());
    Result known = byFolder.containsKey(folder.path()) ? byFolder.get(folder.path()).get() : null;
    if (known != null) {
      model.results.show(known);
      return;
    }
    try {
      Optional<Pipeline> pipeline =
          model
              .requests
              .defaultPipeline(folder.command())
              .map(
                  name ->
                      PipelineFile.read(Path.of(folder.path(), "pipeline.yaml"), model.catalog));
      Map<Path, Review> reviews = folder.reviewsFor(model.file());
      Request request = new Request(folder.command(), folder.options(), pipeline, reviews);
      // The stored pipeline also has the steps that the job added, which the editor's lacks.
      Request asked =
          folder.pipeline().isEmpty()
              ? request
              : new Request(
                  folder.command(),
                  folder.options(),
                  Optional.of(
                      PipelineFile.parse(folder.pipeline(), Path.of(folder.path()), model.catalog)),
                  reviews);
      runWithoutFiles(
          request, asked, "Computed anew with the settings of " + folder.path() + ".", () -> {});
    } catch (InputException e) {
      model.jobs.tell("Result", "" + e.getMessage());
    }
  }

  /** Runs a command as things stand, only for its figures, and then goes on. */
  public void look(String command, Runnable then) {
    try {
      Request request = model.requests.of(command);
      runWithoutFiles(request, request, "Computed for review, and not stored.", then);
    } catch (InputException e) {
      model.jobs.tell("Review", "" + e.getMessage());
    }
  }

  private void runWithoutFiles(Request request, Request shownAs, String remark, Runnable then) {
    Optional<Path> open = model.file();
    start(
        request,
        context -> {
          try (ResultFolder scratch =
              ResultFolder.openForNewFiles(Path.of(System.getProperty("java.io.tmpdir")))) {
            request
                .with(Request.OUT, scratch.file("again").toString())
                .run(model.catalog, command -> Command.execute(command, context));
          }
        },
        result -> {
          if (model.file().equals(open)) {
            model.results.show(
                new Result(
                    shownAs,
                    result.title(),
                    result.viewModels(),
                    List.of(remark),
                    result.findings()));
            then.run();
          }
        });
  }
}
