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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.jface.dialogs.MessageDialog;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.ViewModel;

/** Runs commands as the shell does, and holds what they show. */
public final class Results {
  /** What one run showed, printed and found. */
  public record Result(
      Request request,
      String title,
      List<ViewModel> viewModels,
      List<String> output,
      List<Finding> findings) {}

  /** The newest of each command, the newest first. */
  public final ObservableValue<List<Result>> shown = new ObservableValue<>(List.of());

  private final WorkbenchModel model;
  private final Map<String, ObservableValue<Focus>> focuses = new HashMap<>();
  private final Map<String, SoftReference<Result>> byFolder = new HashMap<>();

  Results(WorkbenchModel model) {
    this.model = model;
  }

  /** The result that a job's views show. */
  public Optional<Result> of(String job) {
    return shown.get().stream()
        .filter(
            result ->
                result.viewModels().stream().anyMatch(viewModel -> viewModel.job().equals(job)))
        .findFirst();
  }

  /** Its view model. */
  public Optional<ViewModel> viewModel(String job) {
    return of(job)
        .flatMap(
            result ->
                result.viewModels().stream()
                    .filter(viewModel -> viewModel.job().equals(job))
                    .findFirst());
  }

  /** Whether a job's views show something else than a run would give now. */
  public boolean isOutdated(String job) {
    try {
      return of(job)
          .filter(
              result ->
                  !result
                      .request()
                      .matches(model.requests.of(result.request().command()), model.catalog))
          .isPresent();
    } catch (InputException invalid) {
      return true;
    }
  }

  /** The cursor, channel and zoom that a job's views share. */
  public ObservableValue<Focus> focus(String job) {
    return focuses.computeIfAbsent(job, key -> new ObservableValue<>(Focus.NONE));
  }

  /** A new folder for a command's results, named after what it works on. */
  public Path freshFolder(String command) {
    Optional<String> input =
        model.requests.fields(command).stream()
            .filter(field -> field.elementType() == Path.class)
            .flatMap(
                field ->
                    Requests.items(model.requests.options(command).getOrDefault(field.name(), ""))
                        .stream())
            .findFirst();
    String subject =
        input
            .map(file -> new File(file).getName().replaceFirst("(?<=.)\\.[^.]*$", "") + "-")
            .orElse("");

    if (model.command(command).plugin().resumes()) {
      return model.resultsFolder.resolve(
          subject + command + "-" + Integer.toHexString(input.orElse("").hashCode() & 0xffff));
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
          () -> {});
    } catch (InputException e) {
      model.jobs.tell(name, "" + e.getMessage());
    }
  }

  /** Runs a request, lists its folder in the navigator, shows its result, and then goes on. */
  public void run(Request request, Runnable then) {
    start(
        request,
        context -> {
          try {
            request.run(model.catalog, command -> Command.execute(command, context));
          } catch (InputException e) {
            // A study has results although some of its recordings failed.
            if (!context.attachments(ViewModel.class).isEmpty()) {
              model.jobs.later(() -> list(request));
            }
            throw e;
          }
        },
        result -> {
          list(request).ifPresent(folder -> byFolder.put(folder, new SoftReference<>(result)));
          show(result);
          then.run();
        });
  }

  private Optional<String> list(Request request) {
    if (!model.requests.writesFolder(request.command())) {
      return Optional.empty();
    }
    String folder =
        Path.of("" + request.options().get(Request.OUT)).toAbsolutePath().normalize().toString();
    model.navigator.put(new NavigatorModel.Folder(folder, request.command(), request.options()));
    return Optional.of(folder);
  }

  /** Work that attaches view models to its context. */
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
   * Work#start}.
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
                      model.jobs.later(() -> show(result.apply(passing.get())));
                    }
                  };
              making.make(context);
              return context.attachments(ViewModel.class);
            },
            viewModels -> done.accept(result.apply(viewModels)),
            failed));
  }

  /** Puts a result into the views. The focus stays where it still makes sense. */
  public void show(Result result) {
    for (ViewModel viewModel : result.viewModels()) {
      ObservableValue<Focus> focus = focus(viewModel.job());
      Optional<Evoked> before = viewModel(viewModel.job()).flatMap(ViewModel::response);
      boolean untouched =
          viewModel(viewModel.job()).filter(last -> last.start().equals(focus.get())).isPresent();
      if (untouched
          || viewModel
              .response()
              .filter(
                  now ->
                      before.isPresent()
                          && now.times().equals(before.get().times())
                          && now.montage().find(focus.get().channel()).isPresent())
              .isEmpty()) {
        focus.set(viewModel.start());
      }
      viewModel
          .response()
          .ifPresent(
              response ->
                  model.selection.set(Optional.of(new Selection(viewModel.title(), response))));
    }
    shown.set(
        Stream.concat(
                Stream.of(result),
                shown.get().stream()
                    .filter(other -> !other.request().command().equals(result.request().command())))
            .toList());
  }

  /**
   * Shows a folder's figures again. If they are no longer in memory, they are computed anew from
   * its pipeline.yaml, and the folder is not touched.
   */
  public void reopen(NavigatorModel.Folder folder) {
    Result known = byFolder.containsKey(folder.path()) ? byFolder.get(folder.path()).get() : null;
    if (known != null) {
      show(known);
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
      Request request = new Request(folder.command(), folder.options(), pipeline);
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
          result ->
              show(
                  new Result(
                      request,
                      result.title(),
                      result.viewModels(),
                      List.of("Computed anew with the settings of " + folder.path() + "."),
                      result.findings())));
    } catch (InputException e) {
      model.jobs.tell("Result", "" + e.getMessage());
    }
  }

  /** Drops what was made from, or is being made from, the recording that was open. */
  void forgetRecording() {
    shown.set(
        shown.get().stream()
            .filter(result -> model.requests.recordingField(result.request().command()).isEmpty())
            .toList());
  }
}
