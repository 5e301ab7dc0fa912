package org.pulsebench.core.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.JobSettings;

/**
 * Releases up to 0.2 listed the settings of a job among its steps. They move to those of plug-ins.
 */
final class JobStages {
  private JobStages() {}

  static Optional<Extension<JobSettings<?>>> find(String id, Catalog catalog) {
    return catalog.all(ExtensionPoint.JOB_SETTINGS).stream()
        .filter(one -> one.id().equals(id))
        .findFirst();
  }

  static Pipeline migrate(Pipeline pipeline, Catalog catalog) {
    List<Pipeline.Stage> stages = new ArrayList<>();
    Map<String, Map<String, Object>> settings = new TreeMap<>(pipeline.pluginSettings());
    for (Pipeline.Stage stage : pipeline.stages()) {
      if (find(stage.step(), catalog).isPresent()) {
        settings.put(
            stage.step(), stage.with(settings.getOrDefault(stage.step(), Map.of())).settings());
      } else {
        stages.add(stage);
      }
    }
    return new Pipeline(
        pipeline.name(),
        stages,
        settings,
        pipeline.versions(),
        pipeline.hashes(),
        pipeline.scripts());
  }
}
