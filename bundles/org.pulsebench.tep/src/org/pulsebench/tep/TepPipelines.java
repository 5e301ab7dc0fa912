package org.pulsebench.tep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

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

  /**
   * The pipeline with further measures before its last step. A region adds the measure of its
   * peaks, and goes to every step that takes one.
   */
  static Pipeline withMeasures(
      Pipeline pipeline, List<String> measures, List<String> roi, Catalog catalog) {
    List<Pipeline.Stage> stages = new ArrayList<>(pipeline.stages());
    for (String id :
        Stream.concat(roi.stream().limit(1).map(name -> RegionStep.ID), measures.stream())
            .toList()) {
      if (catalog.all(ExtensionPoint.STEPS).stream()
          .noneMatch(step -> step.id().equals(id) && step.plugin() instanceof Measure)) {
        throw new InputException(
            "There is no measure "
                + Words.quote(id)
                + ". "
                + Words.suggest(
                    id,
                    catalog.working(ExtensionPoint.STEPS).stream()
                        .filter(
                            step ->
                                step.plugin() instanceof Measure
                                    && !step.id().equals(MEASURE.step()))
                        .map(Extension::id)
                        .toList()));
      }
      if (stages.stream().noneMatch(stage -> stage.step().equals(id))) {
        stages.add(stages.size() - 1, new Pipeline.Stage(id, Map.of()));
      }
    }
    return pipeline.withStages(stages).setFlag("roi", joined(roi), catalog);
  }

  /** The pipeline that cleans the trials of several events together. */
  public static Pipeline withEvents(Pipeline pipeline, List<String> events, Catalog catalog) {
    return pipeline.setFlag("events", joined(events), catalog);
  }

  private static Optional<String> joined(List<String> items) {
    return Optional.of(String.join(",", items)).filter(text -> !text.isEmpty());
  }

  /** The pipeline with trials as long as its measures need them. */
  static Pipeline lengthened(Pipeline pipeline, Catalog catalog) {
    PipelineRunner runner = new PipelineRunner(pipeline, catalog);
    Pipeline longer = pipeline;
    for (Role[] pair :
        new Role[][] {
          {Role.TRIAL_START_MS, Role.NEEDED_START_MS}, {Role.TRIAL_END_MS, Role.NEEDED_END_MS}
        }) {
      double neededMs = farthest(runner.values(pair[1]));
      if (!runner.values(pair[0]).isEmpty()
          && Math.abs(neededMs) > Math.abs(farthest(runner.values(pair[0])))) {
        longer =
            longer.setWherever(
                field -> field.spec().role() == pair[0], neededMs, "--measures", catalog);
      }
    }
    return longer;
  }

  private static double farthest(List<Object> timesMs) {
    return timesMs.stream()
        .map(ms -> Numbers.parse(ms.toString()).orElse(0))
        .max(Comparator.comparingDouble(Math::abs))
        .orElse(0.0);
  }
}
