package org.pulsebench.ui.desk;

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
import org.pulsebench.report.screen.Exhibit;
import org.pulsebench.report.screen.Focus;

/** Runs commands as the shell does, and holds what they show. */
public final class Results {
  /** What one run showed, printed and warned of. */
  public record Result(
      Request request,
      String title,
      List<Exhibit> exhibits,
      List<String> output,
      List<String> warnings) {}

  /** The newest of each command, the newest first. */
  public final Value<List<Result>> shown = new Value<>(List.of());

  private final Desk desk;
  private final Map<String, Value<Focus>> focuses = new HashMap<>();
  private final Map<String, SoftReference<Result>> byFolder = new HashMap<>();

  Results(Desk desk) {
    this.desk = desk;
  }

  /** The result that a job's views show. */
  public Optional<Result> of(String job) {
    return shown.get().stream()
        .filter(result -> result.exhibits().stream().anyMatch(exhibit -> exhibit.job().equals(job)))
        .findFirst();
  }

  /** Its exhibit. */
  public Optional<Exhibit> exhibit(String job) {
    return of(job)
        .flatMap(
            result ->
                result.exhibits().stream()
                    .filter(exhibit -> exhibit.job().equals(job))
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
                      .matches(desk.requests.of(result.request().command()), desk.catalog))
          .isPresent();
    } catch (InputException invalid) {
      return true;
    }
  }

  /** The cursor, channel and zoom that a job's views share. */
  public Value<Focus> focus(String job) {
    return focuses.computeIfAbsent(job, key -> new Value<>(Focus.NONE));
  }

  /** A new folder for a command's results, named after what it works on. */
  public Path freshFolder(String command) {
    String subject =
        desk.requests.fields(command).stream()
            .filter(field -> field.elementType() == Path.class)
            .flatMap(
                field ->
                    Requests.items(desk.requests.options(command).getOrDefault(field.name(), ""))
                        .stream())
            .findFirst()
            .map(file -> new File(file).getName().replaceFirst("(?<=.)\\.[^.]*$", "") + "-")
            .orElse("");
    // A study resumes in its folder.
    if (desk.requests.fields(command).stream().anyMatch(field -> field.name().equals("redo"))) {
      return desk.resultsFolder.resolve(
          subject
              + command
              + "-"
              + Integer.toHexString(
                  desk.requests.options(command).getOrDefault("source", "").hashCode() & 0xffff));
    }
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> desk.resultsFolder.resolve(subject + command + "-" + number))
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
    String name = desk.command(command).declaration().name();
    if (desk.work.isRunning(command)
        && !MessageDialog.openQuestion(
            null,
            name,
            Wording.label("“" + name + "” is still running. Stop it, and start again?"))) {
      return;
    }
    try {
      Request request = desk.requests.of(command);
      run(
          desk.requests.writesFolder(command)
              ? request.with(Request.OUT, folder.toString())
              : request,
          () -> {});
    } catch (InputException e) {
      desk.work.tell(name, "" + e.getMessage());
    }
  }

  /** Runs a request, lists its folder in the navigator, shows its result, and then goes on. */
  public void run(Request request, Runnable then) {
    start(
        request,
        context -> {
          try {
            request.run(desk.catalog, command -> Command.execute(command, context));
          } catch (InputException e) {
            // A study has results although some of its recordings failed.
            if (!context.attachments(Exhibit.class).isEmpty()) {
              desk.work.later(() -> list(request));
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
    if (!desk.requests.writesFolder(request.command())) {
      return Optional.empty();
    }
    String folder =
        Path.of("" + request.options().get(Request.OUT)).toAbsolutePath().normalize().toString();
    desk.shelf.put(new Shelf.Folder(folder, request.command(), request.options()));
    return Optional.of(folder);
  }

  /** Work that attaches exhibits to its context. */
  @FunctionalInterface
  public interface Making {
    /** Does the work. */
    void make(Context context) throws IOException;
  }

  private void start(Request request, Making making, Consumer<Result> done) {
    String name = desk.command(request.command()).declaration().name();
    start(request.command(), request, 0, making, done, message -> desk.work.tell(name, message));
  }

  /**
   * Makes a result in the background. The slot, the delay and a failure are those of {@link
   * Work#start}.
   */
  public void start(
      String slot,
      Request request,
      long delayMs,
      Making making,
      Consumer<Result> done,
      Consumer<String> failed) {
    String name = desk.command(request.command()).declaration().name();
    CompletableFuture<Work.Running> job = new CompletableFuture<>();
    Function<List<Exhibit>, Result> result =
        exhibits ->
            new Result(
                request,
                exhibits.isEmpty() ? name : name + ": " + exhibits.get(0).title(),
                exhibits,
                job.join().output(),
                job.join().warnings());
    job.complete(
        desk.work.start(
            slot,
            name,
            delayMs,
            context -> {
              AtomicReference<List<Exhibit>> passing = new AtomicReference<>(List.of());
              job.join().onFinding =
                  finding -> {
                    if (finding instanceof Exhibit exhibit) {
                      passing.set(List.of(exhibit));
                    }
                    if (!passing.get().isEmpty()) {
                      desk.work.later(() -> show(result.apply(passing.get())));
                    }
                  };
              making.make(context);
              return context.attachments(Exhibit.class);
            },
            exhibits -> done.accept(result.apply(exhibits)),
            failed));
  }

  /** Puts a result into the views. The focus stays where it still makes sense. */
  public void show(Result result) {
    for (Exhibit exhibit : result.exhibits()) {
      Value<Focus> focus = focus(exhibit.job());
      Optional<Evoked> before = exhibit(exhibit.job()).flatMap(Exhibit::response);
      boolean untouched =
          exhibit(exhibit.job()).filter(last -> last.start().equals(focus.get())).isPresent();
      if (untouched
          || exhibit
              .response()
              .filter(
                  now ->
                      before.isPresent()
                          && now.times().equals(before.get().times())
                          && now.montage().find(focus.get().channel()).isPresent())
              .isEmpty()) {
        focus.set(exhibit.start());
      }
      exhibit
          .response()
          .ifPresent(
              response ->
                  desk.selection.set(Optional.of(new Selection(exhibit.title(), response))));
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
  public void reopen(Shelf.Folder folder) {
    Result known = byFolder.containsKey(folder.path()) ? byFolder.get(folder.path()).get() : null;
    if (known != null) {
      show(known);
      return;
    }
    try {
      Optional<Pipeline> pipeline =
          desk.requests
              .defaultPipeline(folder.command())
              .map(
                  name -> PipelineFile.read(Path.of(folder.path(), "pipeline.yaml"), desk.catalog));
      Request request = new Request(folder.command(), folder.options(), pipeline);
      start(
          request,
          context -> {
            try (ResultFolder scratch =
                ResultFolder.openForNewFiles(Path.of(System.getProperty("java.io.tmpdir")))) {
              request
                  .with(Request.OUT, scratch.file("again").toString())
                  .run(desk.catalog, command -> Command.execute(command, context));
            }
          },
          result ->
              show(
                  new Result(
                      request,
                      result.title(),
                      result.exhibits(),
                      List.of("Computed anew with the settings of " + folder.path() + "."),
                      result.warnings())));
    } catch (InputException e) {
      desk.work.tell("Result", "" + e.getMessage());
    }
  }

  /** Drops what was made from, or is being made from, the recording that was open. */
  void forgetRecording() {
    shown.set(
        shown.get().stream()
            .filter(result -> desk.requests.recordingField(result.request().command()).isEmpty())
            .toList());
  }
}
