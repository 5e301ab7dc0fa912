package org.pulsebench.core.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.pulsebench.core.pipeline.Pipeline.Stage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Script;
import org.pulsebench.core.settings.SettingField;

/** Replaces the scripts that a pipeline names by their ids, if they may run. */
final class ScriptPaths {
  private final Pipeline pipeline;
  private final Path file;
  private final Catalog catalog;
  private final Map<String, String> ids = new HashMap<>();

  private ScriptPaths(Pipeline pipeline, Path file, Catalog catalog) {
    this.pipeline = pipeline;
    this.file = file;
    this.catalog = catalog;
  }

  /** Relative paths start from the folder of the file. */
  static Pipeline resolve(Pipeline pipeline, Path file, Catalog catalog) {
    ScriptPaths paths = new ScriptPaths(pipeline, file, catalog);
    List<Stage> stages = pipeline.stages().stream().map(paths::resolved).toList();
    Map<String, Map<String, Object>> settings = new TreeMap<>();
    pipeline
        .pluginSettings()
        .forEach(
            (id, values) -> {
              // A comparison also stores the settings of scripts that this pipeline does not run.
              if (paths.ids.containsKey(id) || paths.recorded(id).isEmpty()) {
                settings.put(paths.ids.getOrDefault(id, id), values);
              }
            });
    return new Pipeline(
        pipeline.name(),
        stages,
        settings,
        pipeline.versions(),
        pipeline.hashes(),
        catalog.scripts().paths(paths.ids.values()));
  }

  private Stage resolved(Stage stage) {
    return withChoices(new Stage(id(stage.step()), stage.settings()), catalog, this::id);
  }

  /** Changes the values of the settings that choose a plug-in. */
  private static Stage withChoices(Stage stage, Catalog catalog, UnaryOperator<String> change) {
    Stage resolved = stage;
    for (SettingField field :
        catalog.get(ExtensionPoint.STEPS, resolved.step()).settings().fields()) {
      if (!field.spec().choosesFrom().isEmpty()
          && stage.settings().get(field.name()) instanceof String name) {
        resolved = resolved.with(Map.of(field.name(), change.apply(name)));
      }
    }
    return resolved;
  }

  private String id(String name) {
    Optional<Path> script =
        recorded(name)
            .or(
                () ->
                    Optional.of(name)
                        .filter(catalog.scripts()::isScript)
                        .map(file::resolveSibling));
    if (script.isEmpty()) {
      return name;
    }
    String id = catalog.scripts().require(script.get());
    ids.put(name, id);
    return id;
  }

  /**
   * Where the script of an id lay when the pipeline ran or, if it has travelled with the pipeline,
   * lies now.
   */
  private Optional<Path> recorded(String id) {
    boolean isBundled =
        catalog.scripts().find(id).isEmpty()
            && ExtensionPoint.ALL.stream()
                .anyMatch(
                    point -> catalog.all(point).stream().anyMatch(one -> one.id().equals(id)));
    return pipeline.scripts().keySet().stream()
        .filter(name -> !isBundled && (Script.id(name).equals(id) || name.equals(id)))
        .findFirst()
        .map(
            name -> {
              Path then = file.resolveSibling(pipeline.scripts().getOrDefault(name, name));
              return Files.exists(then) || !Files.exists(file.resolveSibling(name))
                  ? then
                  : file.resolveSibling(name);
            });
  }

  /** For a stage that came from elsewhere than a pipeline file, such as a study's table. */
  static Stage withIds(Stage stage, Catalog catalog) {
    return withChoices(
        stage,
        catalog,
        name ->
            catalog.scripts().isScript(name) && catalog.scripts().find(name).isEmpty()
                ? catalog.scripts().require(Path.of(name))
                : name);
  }
}
