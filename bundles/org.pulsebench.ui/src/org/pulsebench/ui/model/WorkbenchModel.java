package org.pulsebench.ui.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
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
import org.pulsebench.core.text.Words;

/** Everything that the views of the one window share. */
public final class WorkbenchModel {
  private static final String PLAIN = "plain";

  private static Optional<WorkbenchModel> current = Optional.empty();

  public final Catalog catalog;
  public final BackgroundJobs jobs;
  public final NavigatorModel navigator;
  public final Requests requests;
  public final Results results;
  public final CommandRunner runner;
  public final Preview preview;
  public final Reviews reviews;

  /** Where new result folders go. */
  public final Path resultsFolder;

  /** The open recording. */
  public final ObservableValue<Optional<Recording>> recording =
      new ObservableValue<>(Optional.empty());

  /** What views that follow the selection show. */
  public final ObservableValue<Optional<Selection>> selection =
      new ObservableValue<>(Optional.empty());

  /** The command that Run starts; empty if there is none. */
  public final ObservableValue<String> job = new ObservableValue<>("");

  /** What went wrong outside any job. */
  public final ObservableValue<List<String>> notices = new ObservableValue<>(List.of());

  /** Changes when a script has come, so that the lists of plug-ins follow. */
  public final ObservableValue<Object> plugins = new ObservableValue<>(new Object());

  private final ObservableValue<String> edited = new ObservableValue<>("");
  private final Map<String, PipelineDocument> documents = new HashMap<>();
  private final Map<String, Boolean> choices = new HashMap<>();
  private final WorkbenchPreferences store;

  private WorkbenchModel(Display display, Catalog catalog, Path settings, Path resultsFolder) {
    this.catalog = catalog;
    this.resultsFolder = resultsFolder;
    jobs = new BackgroundJobs(display, catalog);
    store = new WorkbenchPreferences(settings, this::notice);
    navigator = new NavigatorModel(store);
    reviews = new Reviews(this);
    requests = new Requests(this, store);
    results = new Results(this);
    runner = new CommandRunner(this);
    preview = new Preview(this);
  }

  /** Makes the model, from what the settings folder remembers. */
  public static WorkbenchModel create(
      Display display, Catalog catalog, Path settings, Path resultsFolder) {
    current = Optional.of(new WorkbenchModel(display, catalog, settings, resultsFolder));
    return get();
  }

  /** The model of the running workbench. */
  public static WorkbenchModel get() {
    return current.orElseThrow();
  }

  /** Starts what goes on for as long as the window lives. */
  public void attach(Widget window) {
    reviews.migrate();
    preview.follow(window);
    PeakFollower.follow(window, results, reviews);
    TrialFollower.follow(window, this);
    window.addListener(SWT.Activate, event -> reviews.refresh());
  }

  /** The file of the open recording. */
  public Optional<Path> file() {
    return recording.get().map(open -> open.files().get(0));
  }

  /** Ends a run of keystrokes in any form, so that the next change is undone by itself. */
  public void endTyping() {
    documents.values().forEach(PipelineDocument::endTyping);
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
  public void selectJob(String command) {
    job.set(command);
    PipelineDocument before = document();
    if (requests.defaultPipeline(command).isPresent()) {
      edited.set(command);
    }
    if (document() != before) {
      preview.steps.set(0);
    }
  }

  /** The pipeline in the editor. */
  public PipelineDocument document() {
    return document(
        Optional.of(edited.get())
            .filter(this::has)
            .flatMap(requests::defaultPipeline)
            .orElse(PLAIN));
  }

  /** Holds the devices' settings, which outlast any pipeline. Its steps are not used. */
  public PipelineDocument devices() {
    return document("devices", PLAIN);
  }

  /** The document that began as a named pipeline. */
  PipelineDocument document(String name) {
    return document(name, name);
  }

  /**
   * Whether a recommended pipeline takes the place of a command's default. It does unless the user
   * had edited that before, and the choice lasts.
   */
  boolean startsWith(String recommended, String usual) {
    if (catalog.pipelines().stream().noneMatch(one -> one.declaration().id().equals(recommended))) {
      return false;
    }
    return choices.computeIfAbsent(
        recommended + " " + usual,
        unused -> {
          if (!store.contains(key(recommended)) && !store.contains(key(usual))) {
            store.write(
                key(recommended), PipelineFile.format(PipelineFile.find(recommended, catalog)));
          }
          return store.contains(key(recommended)) || !store.contains(key(usual));
        });
  }

  private static String key(String pipeline) {
    return "pipeline-" + pipeline.replaceAll("\\W", "_") + ".yaml";
  }

  private PipelineDocument document(String name, String start) {
    return documents.computeIfAbsent(
        name,
        unused -> {
          String key = key(name);
          List<Pipeline> found = new ArrayList<>();
          store.read(key, (text, source) -> found.add(PipelineFile.parse(text, source, catalog)));
          return new PipelineDocument(
              found.isEmpty() ? PipelineFile.find(start, catalog) : found.get(0),
              catalog,
              pipeline -> store.write(key, PipelineFile.format(withoutScripts(pipeline))));
        });
  }

  /**
   * The next start may run no script that only a file names, and would set the whole pipeline
   * aside.
   */
  private static Pipeline withoutScripts(Pipeline pipeline) {
    return new Pipeline(
        pipeline.name(),
        pipeline.stages(),
        pipeline.pluginSettings(),
        pipeline.versions(),
        pipeline.hashes(),
        Map.of());
  }

  /** Writes the editor's pipeline as the command line takes it, and names it after its file. */
  public void savePipeline(Path file) {
    PipelineDocument document = document();
    Pipeline now = document.get();
    Pipeline named =
        new Pipeline(
            UiText.name(file).replaceFirst("(?i)(?<=.)\\.ya?ml$", ""),
            now.stages(),
            now.pluginSettings(),
            now.versions(),
            now.hashes(),
            now.scripts());
    jobs.start(
        "save",
        "Saving the pipeline",
        context -> {
          Pipeline pipeline = document.usable(named);
          new PipelineRunner(pipeline, catalog);
          PipelineFile.write(pipeline, file);
          return file;
        },
        saved -> {
          if (document.get().equals(now)) {
            document.replace(named);
          }
        });
  }

  /** Puts an installed pipeline, or a file, into the editor. */
  public void openPipeline(String nameOrFile) {
    PipelineDocument document = document();
    jobs.start(
        "pipeline",
        "Opening the pipeline",
        context -> PipelineFile.find(nameOrFile, catalog),
        document::replace);
  }

  /** Makes a script a remover or a step until the window closes. */
  public void useScript(Path file) {
    jobs.start(
        "script " + file,
        "Loading " + UiText.name(file),
        context -> catalog.scripts().load(file),
        id -> {
          plugins.set(new Object());
          boolean isStep =
              catalog.all(ExtensionPoint.STEPS).stream().anyMatch(step -> step.id().equals(id));
          notice(
              "Until the window closes, "
                  + Words.quote(id)
                  + (isStep
                      ? " is a step that the pipeline editor can add."
                      : " is a remover, which Compare ranks and the step “Decay removal” can"
                          + " choose."));
        });
  }

  /** Opens a pipeline file or a script, or else a recording, after which it goes on. */
  public void open(Path given, Runnable then) {
    Path path = given.toAbsolutePath().normalize();
    if (UiText.name(path).matches("(?i).*\\.ya?ml")) {
      openPipeline(path.toString());
    } else if (catalog.scripts().isScript(UiText.name(path))) {
      useScript(path);
    } else {
      jobs.start(
          "open " + path,
          "Opening " + UiText.name(path),
          context -> new Opened(Formats.open(path, context), context.warnings()),
          opened -> {
            opened.warnings().forEach(warning -> notice(UiText.name(path) + ": " + warning));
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
      reviews.forgetRecording();
      preview.steps.set(0);
    }
    recording.set(Optional.of(next));
    selection.set(Optional.of(new Selection(UiText.name(path), next)));
    navigator.put(path);
    reviews.migrate();
    reviews.refresh();
    // Jobs that still read it are cancelled as their views notice the change.
    last.ifPresent(
        open ->
            jobs.start(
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

  /** Takes up the scripts that were installed or edited since the last job. */
  public void refreshScripts() {
    Supplier<List<Object>> listed =
        () -> List.of(catalog.all(ExtensionPoint.DECAY_MODELS), catalog.all(ExtensionPoint.STEPS));
    List<Object> before = listed.get();
    catalog.scripts().refresh();
    if (!listed.get().equals(before)) {
      plugins.set(new Object());
    }
  }
}
