package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingField;

/** Applies the flags that the TEP jobs share to any pipeline, without knowing its steps. */
public final class TepPipelines {
  /** The pipeline that users should start with, and that checks the others. */
  public static final String RECOMMENDED = "auto";

  private static final Pipeline.Stage MEASURE = new Pipeline.Stage("measure", Map.of());

  private TepPipelines() {}

  /**
   * A pipeline by name or file, which ends with the measuring step so that its settings are stored
   * too.
   */
  public static Pipeline find(
      String nameOrFile, Optional<String> event, Optional<Path> electrodes, Catalog catalog) {
    Pipeline pipeline = PipelineFile.find(nameOrFile, catalog);
    List<Pipeline.Stage> stages = new ArrayList<>(pipeline.stages());
    if (!stages.get(stages.size() - 1).step().equals(MEASURE.step())) {
      stages.add(MEASURE);
    }
    return pipeline
        .withStages(stages)
        .setFlag("event", event, catalog)
        .setFlag("electrodes", electrodes, catalog);
  }

  /** Whether a setting chooses a remover. */
  public static boolean choosesRemover(SettingField field) {
    return field.spec().choosesFrom().equals(ExtensionPoint.DECAY_MODELS.id());
  }

  /** The pipeline with another remover in each of its decay steps. */
  public static Pipeline withRemover(Pipeline pipeline, String remover, Catalog catalog) {
    return pipeline.setWherever(TepPipelines::choosesRemover, remover, "--remover", catalog);
  }
}
