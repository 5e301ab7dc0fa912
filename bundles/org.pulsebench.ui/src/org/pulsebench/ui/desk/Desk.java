package org.pulsebench.ui.desk;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Widget;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;

/** Everything that the views of the one window share. */
public final class Desk {
  private static final String PLAIN = "plain";

  private static Optional<Desk> current = Optional.empty();

  public final Catalog catalog;
  public final Work work;
  public final Shelf shelf;
  public final Requests requests;
  public final Results results;
  public final Preview preview;

  /** Where new result folders go. */
  public final Path resultsFolder;

  /** The open recording. */
  public final Value<Optional<Recording>> recording = new Value<>(Optional.empty());

  /** What views that follow the selection show. */
  public final Value<Optional<Selection>> selection = new Value<>(Optional.empty());

  /** The command that Run starts; empty if there is none. */
  public final Value<String> job = new Value<>("");

  /** What went wrong outside any job. */
  public final Value<List<String>> notices = new Value<>(List.of());

  private final Value<String> edited = new Value<>("");
  private final Map<String, Draft> drafts = new HashMap<>();
  private final Store store;

  private Desk(Display display, Catalog catalog, Path settings, Path resultsFolder) {
    this.catalog = catalog;
    this.resultsFolder = resultsFolder;
    work = new Work(display, catalog);
    store = new Store(settings, this::notice);
    shelf = new Shelf(store);
    requests = new Requests(this);
    results = new Results(this);
    preview = new Preview(this);
  }

  /** Makes the desk, from what the settings folder remembers. */
  public static Desk create(Display display, Catalog catalog, Path settings, Path resultsFolder) {
    current = Optional.of(new Desk(display, catalog, settings, resultsFolder));
    return get();
  }

  /** The desk of the running workbench. */
  public static Desk get() {
    return current.orElseThrow();
  }

  /** Starts what goes on for as long as the window lives. */
  public void attach(Widget window) {
    preview.follow(window);
  }

  /** Tells the user something in the view Messages. */
  public void notice(String sentence) {
    notices.set(Stream.concat(notices.get().stream(), Stream.of(sentence)).distinct().toList());
  }

  /** An installed command. */
  public Extension<Command<?>> command(String id) {
    return catalog.get(ExtensionPoint.COMMANDS, id);
  }

  /** Whether a command is installed and loads. */
  public boolean has(String command) {
    return catalog.all(ExtensionPoint.COMMANDS).stream()
        .anyMatch(one -> one.id().equals(command) && one.failure().isEmpty());
  }

  /** A step's title; its id if it is not installed. */
  public String stepName(String id) {
    return catalog.all(ExtensionPoint.STEPS).stream()
        .filter(step -> step.id().equals(id))
        .map(step -> step.declaration().name())
        .findFirst()
        .orElse(id);
  }

  /** Makes a command the one that Run starts, and its pipeline the one in the editor. */
  public void turnTo(String command) {
    job.set(command);
    Draft before = draft();
    if (requests.defaultPipeline(command).isPresent()) {
      edited.set(command);
    }
    if (draft() != before) {
      preview.steps.set(0);
    }
  }

  /** The pipeline in the editor. */
  public Draft draft() {
    return draft(
        Optional.of(edited.get())
            .filter(this::has)
            .flatMap(requests::defaultPipeline)
            .orElse(PLAIN));
  }

  /** Holds the devices' settings, which outlast any pipeline. Its steps are not used. */
  public Draft devices() {
    return draft("devices", PLAIN);
  }

  /** The draft that began as a named pipeline. */
  Draft draft(String name) {
    return draft(name, name);
  }

  private Draft draft(String name, String start) {
    return drafts.computeIfAbsent(
        name,
        key -> {
          String file = "pipeline-" + name.replaceAll("\\W", "_") + ".yaml";
          List<Pipeline> found = new ArrayList<>();
          store.read(file, path -> found.add(PipelineFile.read(path, catalog)));
          return new Draft(
              found.isEmpty() ? PipelineFile.find(start, catalog) : found.get(0),
              catalog,
              pipeline -> store.write(file, path -> PipelineFile.write(pipeline, path)));
        });
  }

  /**
   * Writes the editor's pipeline, with the marks of the open recording, as the command line takes
   * it.
   */
  public void savePipeline(Path file) {
    Draft draft = draft();
    Pipeline marked =
        recording
            .get()
            .map(open -> open.files().get(0))
            .map(path -> shelf.marks(path).applyTo(draft.get(), path))
            .orElse(draft.get());
    work.start(
        "save",
        "Saving the pipeline",
        context -> {
          Pipeline pipeline = draft.usable(marked);
          new PipelineRunner(pipeline, catalog);
          PipelineFile.write(pipeline, file);
          return file;
        },
        saved -> {});
  }

  /** Puts an installed pipeline, or a file, into the editor. */
  public void openPipeline(String nameOrFile) {
    Draft draft = draft();
    work.start(
        "pipeline",
        "Opening the pipeline",
        context -> PipelineFile.find(nameOrFile, catalog),
        draft::replace);
  }

  /** Opens a recording, a pipeline file or a folder of results, and then goes on. */
  public void open(Path given, Runnable then) {
    Path path = given.toAbsolutePath().normalize();
    if (Wording.name(path).matches("(?i).*\\.ya?ml")) {
      openPipeline(path.toString());
    } else if (Files.exists(path.resolve("summary.json"))) {
      shelf.put(
          shelf.results.get().stream()
              .filter(folder -> folder.path().equals(path.toString()))
              .findFirst()
              .orElse(new Shelf.Folder(path.toString(), "", Map.of())));
    } else {
      work.start(
          "open " + path,
          "Opening " + Wording.name(path),
          context -> new Opened(Formats.open(path, context), context.warnings()),
          opened -> {
            opened.warnings().forEach(warning -> notice(Wording.name(path) + ": " + warning));
            take(opened.recording(), path);
            then.run();
          });
    }
  }

  private record Opened(Recording recording, List<String> warnings) {}

  private void take(Recording next, Path path) {
    Optional<Recording> last = recording.get();
    if (last.filter(open -> open.files().get(0).equals(path)).isEmpty()) {
      requests.forgetRecording();
      results.forgetRecording();
      preview.steps.set(0);
    }
    recording.set(Optional.of(next));
    selection.set(Optional.of(new Selection(Wording.name(path), next)));
    shelf.put(path, shelf.marks(path));
    // Jobs that still read it are cancelled as their views notice the change.
    last.ifPresent(
        open ->
            work.start(
                "close " + open.hashCode(),
                "Closing",
                500,
                context -> {
                  open.close();
                  return open;
                },
                closed -> {},
                message -> {}));
  }
}
