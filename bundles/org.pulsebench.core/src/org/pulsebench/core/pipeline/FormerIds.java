package org.pulsebench.core.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.pulsebench.core.pipeline.Pipeline.Stage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;

/** Gives the steps of a pipeline the ids that they have today. */
final class FormerIds {
  private FormerIds() {}

  /** Settings that were given under another id of a step than its stage has go to that stage. */
  static Pipeline resolve(Pipeline given, Catalog catalog) {
    Map<String, String> present = new HashMap<>();
    List<Stage> stages = new ArrayList<>();
    for (Stage stage : given.stages()) {
      Extension<?> step = catalog.get(ExtensionPoint.STEPS, stage.step());
      if (!step.formerIds().isEmpty()) {
        present.put(step.id(), step.id());
        step.formerIds().forEach(former -> present.put(former, step.id()));
      }
      stages.add(ScriptPaths.withIds(new Stage(step.id(), stage.settings()), catalog));
    }
    Map<String, Map<String, Object>> others = new TreeMap<>(given.pluginSettings());
    Map<String, String> moved = new LinkedHashMap<>();
    given
        .pluginSettings()
        .forEach(
            (target, values) -> {
              String id = target.replaceFirst("#.*", "");
              if (present.containsKey(id)) {
                others.remove(target);
                values.forEach(
                    (name, value) ->
                        moved.put(
                            present.get(id) + target.substring(id.length()) + "." + name,
                            value.toString()));
              }
            });
    return new Pipeline(
            given.name(), stages, others, given.versions(), given.hashes(), given.scripts())
        .set(moved);
  }
}
