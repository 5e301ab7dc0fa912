package org.pulsebench.core.pipeline;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Yaml;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.pipeline.Pipeline.Stage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/** Reads and writes pipeline.yaml. */
public final class PipelineFile {
  private static final int VERSION = 1;
  private static final List<String> KEYS =
      List.of("version", "name", "steps", "plugins", "bundles", "hashes", "scripts");

  private static final String NO_STEPS =
      "it has no steps. List them under \"steps:\", each after \"- \".";

  private PipelineFile() {}

  /**
   * {@return the installed pipeline of this name or, if there is none, the file at this path}
   *
   * @param nameOrFile what the user gave after {@code --pipeline}
   * @param catalog the installed plug-ins
   * @throws InputException if there is neither, or the file is faulty
   */
  public static Pipeline find(String nameOrFile, Catalog catalog) {
    List<String> names = new ArrayList<>();
    for (Catalog.NamedPipeline named : catalog.pipelines()) {
      if (named.declaration().id().equals(nameOrFile)) {
        return parse(named.yaml(), Path.of(nameOrFile));
      }
      names.add(named.declaration().id());
    }
    if (catalog.scripts().isScript(nameOrFile)) {
      throw new InputException(
          Path.of(nameOrFile),
          "it is a script, not a pipeline. Give a remover after --remover, and list a step in a"
              + " pipeline file.");
    }
    if (!new File(nameOrFile).isFile()) {
      throw new InputException(
          "There is no pipeline or file \""
              + nameOrFile
              + "\". "
              + Words.suggest(nameOrFile, names));
    }
    return read(Path.of(nameOrFile), catalog);
  }

  /**
   * Reads a file. Relative paths in the settings of its steps start from the file's folder.
   *
   * @param file a pipeline in YAML
   * @param catalog has the steps
   * @return the pipeline, with the present id for any step that has a former one
   * @throws InputException if the file cannot be read, or has faulty YAML, an unknown step or a
   *     setting that is not accepted
   */
  public static Pipeline read(Path file, Catalog catalog) {
    return parse(text(file), file, catalog);
  }

  /**
   * Reads the pipeline.yaml of a command that has no steps, and stores its own options as one.
   *
   * @param file what that command wrote
   * @param command its id
   * @return a pipeline whose only stage holds the options
   * @throws InputException if the file cannot be read, or another command wrote it
   * @since 0.2
   */
  public static Pipeline readOptions(Path file, String command) {
    Pipeline pipeline = parse(text(file), file);
    if (!pipeline.stages().stream().map(Stage::step).toList().equals(List.of(command))) {
      throw new InputException(
          file,
          command
              + " did not write it. Name the pipeline.yaml among the results of "
              + command
              + ".");
    }
    return pipeline;
  }

  /**
   * Reads what a finished job ran, whose plug-ins need not be installed. It loads no script.
   *
   * @param file the pipeline.yaml among its results
   * @return the pipeline as it is written
   * @throws InputException if the file is no pipeline
   * @since 0.3
   */
  public static Pipeline readUnchecked(Path file) {
    return parse(text(file), file);
  }

  private static String text(Path file) {
    try {
      return TextFiles.read(file);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /**
   * Reads the text of a pipeline file, and checks its steps.
   *
   * @param text as {@link #format} gives it
   * @param file is named in messages, and relative paths start from its folder
   * @param catalog has the steps
   * @return the pipeline, with the present id for any step that has a former one
   * @throws InputException for faulty YAML, an unknown step or a setting that is not accepted
   * @since 0.2
   */
  public static Pipeline parse(String text, Path file, Catalog catalog) {
    Pipeline written = JobStages.migrate(parse(text, file), catalog);
    if (written.stages().isEmpty()) {
      throw new InputException(file, NO_STEPS);
    }
    try {
      written
          .pluginSettings()
          .forEach(
              (id, values) -> JobStages.find(id, catalog).ifPresent(job -> job.configure(values)));
      Pipeline pipeline = ScriptPaths.resolve(written, file, catalog);
      return pipeline.withStages(
          pipeline.stages().stream().map(stage -> anchored(stage, file, catalog)).toList());
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  private static Stage anchored(Stage stage, Path file, Catalog catalog) {
    Extension<Step<?, ?>> step = catalog.get(ExtensionPoint.STEPS, stage.step());
    // Checked here, where the message can name the file.
    step.configure(stage.settings());
    Stage anchored = new Stage(step.id(), stage.settings());
    for (SettingField field : step.settings().fields()) {
      if (field.elementType() == Path.class
          && stage.settings().get(field.name()) instanceof String path
          && !path.isBlank()) {
        anchored = anchored.with(Map.of(field.name(), file.resolveSibling(path).toString()));
      }
    }
    return anchored;
  }

  static Pipeline parse(String text, Path file) {
    Map<String, Object> top = Yaml.mapping(Yaml.parseTitled(text, file), "the file", file);
    Yaml.requireVersion(top, VERSION, file);
    for (String key : top.keySet()) {
      if (!KEYS.contains(key)) {
        throw new InputException(
            file, Words.quote(key) + " is unknown. " + Words.suggest(key, KEYS));
      }
    }
    if (!(top.get("steps") instanceof List<?> steps) || steps.isEmpty()) {
      throw new InputException(file, NO_STEPS);
    }
    Map<String, Map<String, Object>> plugins = new TreeMap<>();
    Yaml.mapping(top.getOrDefault("plugins", ""), "plugins", file)
        .forEach((id, values) -> plugins.put(id, Yaml.mapping(values, id, file)));

    return new Pipeline(
        top.getOrDefault("name", String.valueOf(file.getFileName())).toString(),
        steps.stream().map(step -> stage(Objects.requireNonNull(step), file)).toList(),
        plugins,
        texts(top, "bundles", file),
        texts(top, "hashes", file),
        texts(top, "scripts", file));
  }

  private static Map<String, String> texts(Map<String, Object> top, String key, Path file) {
    Map<String, String> texts = new TreeMap<>();
    Yaml.mapping(top.getOrDefault(key, ""), key, file)
        .forEach((name, value) -> texts.put(name, value.toString()));
    return texts;
  }

  private static Stage stage(Object item, Path file) {
    if (item instanceof String id) {
      return new Stage(id, Map.of());
    }
    Map<String, Object> entry = Yaml.mapping(item, "a step", file);
    if (entry.size() != 1) {
      throw new InputException(
          file,
          "a step has the ids " + entry.keySet() + ". Indent its settings further than its id.");
    }
    String id = entry.keySet().iterator().next();
    return new Stage(id, Yaml.mapping(entry.get(id), id, file));
  }

  /**
   * Writes a pipeline.
   *
   * @param pipeline any pipeline
   * @param file is created or replaced
   * @throws IOException if the file cannot be written
   */
  public static void write(Pipeline pipeline, Path file) throws IOException {
    Files.writeString(file, format(pipeline));
  }

  /**
   * Gives what {@link #write} writes.
   *
   * @param pipeline any pipeline
   * @return its YAML
   * @since 0.2
   */
  public static String format(Pipeline pipeline) {
    List<Object> steps = new ArrayList<>();
    for (Stage stage : pipeline.stages()) {
      steps.add(stage.settings().isEmpty() ? stage.step() : Map.of(stage.step(), stage.settings()));
    }
    Map<String, Object> top = new LinkedHashMap<>();
    top.put("version", VERSION);
    top.put("name", pipeline.name());
    top.put("steps", steps);
    top.put("plugins", pipeline.pluginSettings());
    top.put("bundles", pipeline.versions());
    if (!pipeline.hashes().isEmpty()) {
      top.put("hashes", pipeline.hashes());
    }
    if (!pipeline.scripts().isEmpty()) {
      top.put("scripts", pipeline.scripts());
    }
    return Yaml.format(top);
  }
}
