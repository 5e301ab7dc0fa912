package org.pulsebench.ui.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Role;

/** What the user has marked bad in one recording. */
public record Marks(List<String> channels, List<Integer> trials) {
  /** Nothing is marked. */
  public static final Marks NONE = new Marks(List.of(), List.of());

  /** Sorts the trials. */
  public Marks {
    channels = List.copyOf(channels);
    trials = trials.stream().sorted().toList();
  }

  /** With a channel marked if it was not, and the other way round. */
  public Marks toggle(String channel) {
    return new Marks(toggled(channels, channel), trials);
  }

  /** The same for a trial. */
  public Marks toggle(int trial) {
    return new Marks(channels, toggled(trials, trial));
  }

  private static <T> List<T> toggled(List<T> items, T item) {
    List<T> changed = new ArrayList<>(items);
    if (!changed.remove(item)) {
      changed.add(item);
    }
    return changed;
  }

  /**
   * The pipeline with these marks as a step, which is how they reach the results and the command
   * line.
   */
  Pipeline applyTo(Pipeline pipeline, Path recording, Catalog catalog) {
    if (equals(NONE)) {
      return pipeline;
    }
    List<Pipeline.Stage> stages = new ArrayList<>(pipeline.stages());
    stages.add(
        numberedFrom(pipeline, catalog),
        new Pipeline.Stage(
            "exclude",
            new TreeMap<>(
                Map.of(
                    "recording", UiText.name(recording), "channels", channels, "trials", trials))));
    return pipeline.withStages(stages);
  }

  /** The number of steps after which trials have their numbers. */
  static int numberedFrom(Pipeline pipeline, Catalog catalog) {
    return 1
        + IntStream.range(0, pipeline.stages().size())
            .filter(
                k ->
                    catalog
                        .get(ExtensionPoint.STEPS, pipeline.stages().get(k).step())
                        .settings()
                        .fields()
                        .stream()
                        .anyMatch(field -> field.spec().role() == Role.EVENT))
            .findFirst()
            .orElse(-1);
  }
}
