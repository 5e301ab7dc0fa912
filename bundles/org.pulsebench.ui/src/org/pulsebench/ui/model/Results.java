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
import java.util.OptionalDouble;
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
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.Review;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.StudyRecording;
import org.pulsebench.report.screen.ViewModel;

/** Runs commands as the shell does, and holds what they show. */
public final class Results {
  private static final String OTHER_SETTINGS = "Not from the present settings";
  private static final String OTHER_REVIEW = "Not from the present review: Run applies it";

  /** What one run showed, printed and found. */
  public record Result(
      Request request,
      String title,
      List<ViewModel> viewModels,
      List<String> output,
      List<Finding> findings) {}

  /** The newest of each command, the newest first. */
  public final ObservableValue<List<Result>> shown = new ObservableValue<>(List.of());

  /** The finding whose channels and times the figures single out. */
  public final ObservableValue<Optional<Finding>> pointed = new ObservableValue<>(Optional.empty());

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

  /** Why a job's views show something else than a run would give now; empty if they do not. */
  public String whyOutdated(String job) {
    if (viewModel(job).filter(own -> own.details(StoredResult.class).isEmpty()).isEmpty()) {
      return "";
    }
    try {
      Request then = of(job).orElseThrow().request();
      Request now = model.requests.of(then.command());
      if (!then.matches(
          new Request(now.command(), now.options(), now.pipeline(), then.reviews()),
          model.catalog)) {
        return OTHER_SETTINGS;
      }
      return then.matches(now, model.catalog)
              && viewModel(job).orElseThrow().details(StudyRecording.class).stream()
                  .noneMatch(row -> model.reviews.differsFrom(row.file(), row.review()))
          ? ""
          : OTHER_REVIEW;
    } catch (InputException invalid) {
      return OTHER_SETTINGS;
    }
  }

  /** Whether they do. */
  public boolean isOutdated(String job) {
    return !whyOutdated(job).isEmpty();
  }

  /** What the newest results hold of one class for a review. */
  public <T> List<T> details(Class<T> type) {
    return shown.get().stream()
        .map(
            result ->
                result.viewModels().stream().flatMap(own -> own.details(type).stream()).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** The cursor, channel and zoom that a job's views share. */
  public ObservableValue<Focus> focus(String job) {
    return focuses.computeIfAbsent(job, key -> new ObservableValue<>(Focus.NONE));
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
    model.navigator.put(NavigatorModel.Folder.of(folder, request));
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
              Context own = context.withReviews(request.reviews());
              own.attach(new Inspection());
              making.make(own);
              return context.attachments(ViewModel.class);
            },
            viewModels -> done.accept(result.apply(viewModels)),
            failed));
  }

  /** Puts a result into the views. The focus stays where it still makes sense. */
  public void show(Result result) {
    pointed.set(pointed.get().filter(result.findings()::contains));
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
    model.requests.adopt(folder.command(), folder.options());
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
            show(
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

  /** Drops what was made from, or is being made from, the recording that was open. */
  void forgetRecording() {
    model.preview.place.set(new Preview.Place(OptionalDouble.empty(), List.of()));
    pointed.set(Optional.empty());
    shown.set(
        shown.get().stream()
            .filter(result -> model.requests.recordingField(result.request().command()).isEmpty())
            .toList());
  }
}
