package org.pulsebench.ui.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;

/** A pipeline that is being edited. It holds settings as they were typed, valid or not. */
public final class PipelineDocument {
  private static final String EDITED = " (edited)";

  private final Catalog catalog;
  private final Consumer<Pipeline> keep;
  private final ObservableValue<List<Pipeline>> history;
  private final ObservableValue<Integer> place = new ObservableValue<>(0);
  private String lastEdit = "";

  PipelineDocument(Pipeline start, Catalog catalog, Consumer<Pipeline> keep) {
    this.catalog = catalog;
    this.keep = keep;
    history = new ObservableValue<>(List.of(start));
  }

  /** The pipeline as it stands. */
  public Pipeline get() {
    return history.get().get(place.get());
  }

  /** Takes another pipeline, in a way that can be undone. */
  public void replace(Pipeline other) {
    push(other, "");
  }

  /** Changes the list of steps. The last one stays. */
  public void editSteps(Consumer<List<Pipeline.Stage>> change) {
    List<Pipeline.Stage> stages = new ArrayList<>(get().stages());
    change.accept(stages);
    if (!stages.isEmpty()) {
      edit(stages, get().pluginSettings(), "");
    }
  }

  /** Changes a setting of a step. */
  public void set(int stage, String name, Object value) {
    List<Pipeline.Stage> stages = new ArrayList<>(get().stages());
    stages.set(
        stage,
        new Pipeline.Stage(
            stages.get(stage).step(), with(stages.get(stage).settings(), name, value)));
    edit(stages, get().pluginSettings(), stage + " " + name);
  }

  /** Changes a setting of a remover, mapper or device. */
  public void set(String plugin, String name, Object value) {
    edit(
        get().stages(),
        with(get().pluginSettings(), plugin, with(settingsOf(plugin), name, value)),
        plugin + "." + name);
  }

  /** What was typed for a remover, mapper or device. */
  public Map<String, Object> settingsOf(String plugin) {
    return get().pluginSettings().getOrDefault(plugin, Map.of());
  }

  static <T> Map<String, T> with(Map<String, T> values, String name, T value) {
    Map<String, T> changed = new LinkedHashMap<>(values);
    changed.put(name, value);
    return changed;
  }

  private void edit(
      List<Pipeline.Stage> stages, Map<String, Map<String, Object>> plugins, String what) {
    Pipeline now = get();
    push(
        new Pipeline(
            now.name().endsWith(EDITED) ? now.name() : now.name() + EDITED,
            stages,
            plugins,
            now.versions()),
        what);
  }

  /** Keystrokes in one field are undone together. */
  private void push(Pipeline next, String what) {
    if (!next.equals(get())) {
      boolean joins = !what.isEmpty() && what.equals(lastEdit);
      List<Pipeline> kept =
          new ArrayList<>(history.get().subList(0, place.get() + (joins ? 0 : 1)));
      kept.add(next);
      history.set(kept);
      move(kept.size() - 1);
      lastEdit = what;
    }
  }

  /** Ends a run of keystrokes, so that the next change is undone by itself. */
  public void settle() {
    lastEdit = "";
  }

  /** Whether there is something to undo (−1) or to redo (1). */
  public boolean canTravel(int direction) {
    return place.get() + direction >= 0 && place.get() + direction < history.get().size();
  }

  /** Undoes (−1) or redoes (1). */
  public void travel(int direction) {
    if (canTravel(direction)) {
      settle();
      move(place.get() + direction);
    }
  }

  private void move(int index) {
    place.set(index);
    if (get().stages().stream().allMatch(stage -> problem(stage).isEmpty())) {
      keep.accept(get());
    }
  }

  /** What is wrong with a step's settings, or with those of the plug-in that it chooses. */
  public Optional<String> problem(Pipeline.Stage stage) {
    try {
      new PipelineRunner(usable(get().withStages(List.of(stage))), catalog);
      return Optional.empty();
    } catch (InputException e) {
      return Optional.of("" + e.getMessage());
    }
  }

  /**
   * Without the settings of plug-ins that it does not use, which the editor keeps for when they are
   * swapped back in.
   */
  Pipeline usable(Pipeline pipeline) {
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pipeline.pluginSettings());
    plugins
        .keySet()
        .retainAll(
            new PipelineRunner(
                    new Pipeline("", pipeline.stages(), Map.of(), pipeline.versions()), catalog)
                .targets());
    return new Pipeline(pipeline.name(), pipeline.stages(), plugins, pipeline.versions());
  }
}
