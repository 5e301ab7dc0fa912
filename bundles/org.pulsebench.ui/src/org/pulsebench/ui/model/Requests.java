package org.pulsebench.ui.model;

import com.google.gson.Gson;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.SettingField;

/**
 * What the forms hold for each command, and the calls that it makes together with the open
 * recording, the pipeline and the reviews.
 */
public final class Requests {
  private static final String KEY = "forms.json";
  private static final int VERSION = 1;

  private final WorkbenchModel model;
  private final ObservableValue<Map<String, Map<String, Object>>> typed =
      new ObservableValue<>(Map.of());

  private final WorkbenchPreferences store;

  private record Stored(int version, Map<String, Map<String, Object>> forms) {}

  Requests(WorkbenchModel model, WorkbenchPreferences store) {
    this.model = model;
    this.store = store;
    store.readJson(
        KEY,
        Stored.class,
        stored -> {
          if (stored.version() != VERSION) {
            throw new IllegalStateException();
          }
          Map<String, Map<String, Object>> forms = new HashMap<>();
          stored.forms().forEach((command, options) -> forms.put(command, Map.copyOf(options)));
          typed.set(forms);
        });
  }

  /** A command's options. */
  public List<SettingField> fields(String command) {
    return model.command(command).settings().fields();
  }

  /** The option that takes the open recording, if the command has one. */
  public Optional<SettingField> recordingField(String command) {
    return fields(command).stream()
        .filter(field -> field.spec().role() == Role.RECORDING)
        .findFirst();
  }

  /**
   * The name of the pipeline that a command starts with here. Commands with the same one share one
   * document.
   */
  public Optional<String> defaultPipeline(String command) {
    // A command that runs another job takes that job's.
    Optional<String> job =
        fields(command).stream()
            .filter(field -> field.spec().role() == Role.JOB)
            .findFirst()
            .map(
                field ->
                    typed
                        .get()
                        .getOrDefault(command, Map.of())
                        .getOrDefault(field.name(), field.spec().initial())
                        .toString()
                        .strip());
    if (job.isPresent() && !job.get().equals(command)) {
      return job.filter(model::has).flatMap(this::defaultPipeline);
    }
    return fields(command).stream()
        .filter(field -> field.name().equals(Request.PIPELINE))
        .map(field -> field.spec().initial())
        .filter(name -> !name.isEmpty())
        .findFirst()
        .map(
            name ->
                model
                    .command(command)
                    .plugin()
                    .recommendedPipeline()
                    .filter(better -> model.startsWith(better, name))
                    .orElse(name));
  }

  /** Whether {@code out} names a folder for results. */
  public boolean writesFolder(String command) {
    return fields(command).stream()
        .anyMatch(
            field -> field.name().equals(Request.OUT) && field.spec().placeholder().equals("DIR"));
  }

  /** What was typed for a command, after the open recording. */
  public Map<String, Object> options(String command) {
    Map<String, Object> options = new LinkedHashMap<>();
    recordingField(command)
        .ifPresent(
            field ->
                model
                    .recording
                    .get()
                    .map(open -> open.files().get(0).toString())
                    .ifPresent(
                        file ->
                            options.put(
                                field.name(), field.type() == List.class ? List.of(file) : file)));
    options.putAll(typed.get().getOrDefault(command, Map.of()));
    return options;
  }

  /** The first file or folder that a command is to work on. */
  Optional<String> input(String command) {
    return fields(command).stream()
        .filter(field -> field.elementType() == Path.class)
        .flatMap(field -> items(options(command).getOrDefault(field.name(), "")).stream())
        .findFirst();
  }

  /** Changes an option. */
  public void set(String command, String name, Object value) {
    setAll(
        command, PipelineDocument.with(typed.get().getOrDefault(command, Map.of()), name, value));
  }

  /** Replaces all that was typed for a command. */
  public void setAll(String command, Map<String, Object> options) {
    typed.set(PipelineDocument.with(typed.get(), command, options));
    if (lasts(command)) {
      Map<String, Map<String, Object>> forms = new TreeMap<>(typed.get());
      forms.keySet().removeIf(other -> !lasts(other));
      store.write(KEY, new Gson().toJson(new Stored(VERSION, forms)));
    }
  }

  /** A device or a study is the same tomorrow. They are the commands that run another job. */
  private boolean lasts(String command) {
    return model.has(command)
        && fields(command).stream().anyMatch(field -> field.spec().role() == Role.JOB);
  }

  /**
   * Makes a command's form say what an earlier call said, apart from what the workbench fills in.
   */
  public void adopt(String command, Map<String, Object> options) {
    Map<String, Object> own = new LinkedHashMap<>(options);
    own.keySet().removeAll(List.of(Request.OUT, Request.PIPELINE));
    recordingField(command)
        .filter(
            field ->
                items(own.getOrDefault(field.name(), ""))
                    .equals(model.file().stream().map(Path::toString).toList()))
        .ifPresent(field -> own.remove(field.name()));
    // The editor's own settings must stay free to change.
    List<String> set = new ArrayList<>(items(own.getOrDefault(Request.SET, "")));
    defaultPipeline(command)
        .map(model::document)
        .ifPresent(
            document ->
                Stream.of(document, model.devices())
                    .forEach(
                        holder ->
                            set.removeIf(
                                assignment ->
                                    holder.get().pluginSettings().keySet().stream()
                                        .anyMatch(id -> assignment.startsWith(id + ".")))));
    own.remove(Request.SET);
    if (!set.isEmpty()) {
      own.put(Request.SET, set);
    }
    setAll(command, own);
  }

  /**
   * A truth, a site or a subject belongs to one recording; only the choice of methods carries over.
   */
  void forgetRecording() {
    typed
        .get()
        .forEach(
            (command, options) -> {
              if (recordingField(command).isPresent()) {
                Map<String, Object> kept = new LinkedHashMap<>(options);
                fields(command).stream()
                    .filter(
                        field -> field.type() != List.class || field.spec().choosesFrom().isEmpty())
                    .forEach(field -> kept.remove(field.name()));
                setAll(command, kept);
              }
            });
  }

  /**
   * The call as things stand, with a stand-in for the folder of results. An {@link InputException}
   * if the pipeline is not valid.
   */
  public Request of(String command) {
    Map<String, Object> options = options(command);
    if (writesFolder(command)) {
      options.put(Request.OUT, ".");
    }
    Optional<PipelineDocument> document = defaultPipeline(command).map(model::document);
    if (document.isEmpty()) {
      return new Request(command, options, Optional.empty());
    }
    Map<Path, Review> reviews = new HashMap<>();
    List<String> set = new ArrayList<>();
    for (SettingField field : fields(command)) {
      List<String> values = items(options.getOrDefault(field.name(), ""));
      if (field.elementType() == Path.class && !field.name().equals(Request.OUT)) {
        for (String value : values) {
          Path file = new File(value).getAbsoluteFile().toPath().normalize();
          // The job reads a faulty review itself, and says what is wrong with it.
          model.reviews.find(file).ifPresent(review -> reviews.put(file, review));
        }
      } else if (!field.spec().choosesFrom().isEmpty()) {
        List<String> all =
            model.catalog.all(ExtensionPoint.of(field.spec().choosesFrom())).stream()
                .map(Extension::id)
                .toList();
        for (String id : values.isEmpty() && field.type() == List.class ? all : values) {
          (field.spec().choosesFrom().equals(ExtensionPoint.DEVICES.id())
                  ? model.devices()
                  : document.get())
              .settingsOf(id)
              .forEach(
                  (name, value) -> set.add(id + "." + name + "=" + String.join(",", items(value))));
        }
      }
    }
    set.addAll(items(options.getOrDefault(Request.SET, "")));
    if (!set.isEmpty()) {
      options.put(Request.SET, set);
    }
    return new Request(
        command, options, Optional.of(document.get().usable(document.get().get())), reviews);
  }

  /** A value as a list of texts, without empty ones. */
  public static List<String> items(Object value) {
    Stream<?> items =
        value instanceof List<?> list
            ? list.stream()
            : value instanceof Map<?, ?> map ? map.entrySet().stream() : Stream.of(value);
    return items.map(item -> String.valueOf(item).strip()).filter(item -> !item.isEmpty()).toList();
  }
}
