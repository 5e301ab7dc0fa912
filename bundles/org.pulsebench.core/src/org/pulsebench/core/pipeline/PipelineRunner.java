package org.pulsebench.core.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.pipeline.Pipeline.Stage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/** Runs a pipeline, and records what ran, so that no author of a step can forget to. */
public final class PipelineRunner {
  private final Pipeline pipeline;
  private final Catalog catalog;
  private final Map<String, Extension<?>> usable = new LinkedHashMap<>();
  private final List<Configured<Step<?, ?>>> steps = new ArrayList<>();

  /**
   * Finds every plug-in and checks every setting, before any data is read.
   *
   * @param pipeline the steps and their settings
   * @param catalog the installed plug-ins
   * @throws InputException if a plug-in is unknown or fails to load, or a setting is not accepted
   */
  public PipelineRunner(Pipeline pipeline, Catalog catalog) {
    this(pipeline, catalog, List.of());
  }

  /**
   * The same for a job that uses further plug-ins, whose settings the pipeline may hold too.
   *
   * @param pipeline the steps and their settings
   * @param catalog the installed plug-ins
   * @param alsoUsed plug-ins that no step chooses, such as mappers
   * @throws InputException if a plug-in is unknown or fails to load, or a setting is not accepted
   */
  public PipelineRunner(Pipeline pipeline, Catalog catalog, List<? extends Extension<?>> alsoUsed) {
    alsoUsed.forEach(extension -> usable.put(extension.id(), extension));
    this.pipeline = withPresentIds(pipeline, catalog);
    this.catalog = catalog;
    for (Stage stage : this.pipeline.stages()) {
      Configured<Step<?, ?>> step =
          catalog.get(ExtensionPoint.STEPS, stage.step()).configure(stage.settings());
      steps.add(step);
      for (SettingField field : step.extension().settings().fields()) {
        if (!field.spec().choosesFrom().isEmpty()) {
          String id = String.valueOf(step.values().get(field.name()));
          Extension<?> chosen = catalog.get(ExtensionPoint.of(field.spec().choosesFrom()), id);
          chosen.plugin();
          usable.put(id, chosen);
        }
      }
    }
    catalog.all(ExtensionPoint.FORMATS).forEach(format -> usable.putIfAbsent(format.id(), format));
    // What a stored run of several removers or mappers recorded for the others is no mistake.
    List<Extension<?>> choices = new ArrayList<>(catalog.all(ExtensionPoint.DECAY_MODELS));
    choices.addAll(catalog.all(ExtensionPoint.MAPPERS));
    for (Extension<?> choice : choices) {
      if (pipeline.versions().containsKey(choice.declaration().bundle())) {
        usable.putIfAbsent(choice.id(), choice);
      }
    }
    this.pipeline.pluginSettings().forEach((id, values) -> usable(id).configure(values));
  }

  /** Settings that were given under another id of a step than its stage has go to that stage. */
  private static Pipeline withPresentIds(Pipeline given, Catalog catalog) {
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

  private Extension<?> usable(String id) {
    if (!usable.containsKey(id)) {
      throw new InputException(
          "There are settings for "
              + Words.quote(id)
              + ", which the pipeline "
              + Words.quote(pipeline.name())
              + " does not use. "
              + Words.suggest(id, targets()));
    }
    return usable.get(id);
  }

  /** {@return the ids that may stand before the dot in {@code --set}} */
  public Set<String> targets() {
    Set<String> known = new LinkedHashSet<>();
    pipeline.stages().forEach(stage -> known.add(stage.step()));
    steps.forEach(step -> known.addAll(step.extension().formerIds()));
    known.addAll(usable.keySet());
    return known;
  }

  /** {@return the files that the steps' settings name, which are inputs of the job} */
  public List<Path> files() {
    return steps.stream().flatMap(step -> filesOf(step).stream()).toList();
  }

  private static List<Path> filesOf(Configured<?> part) {
    List<Path> files = new ArrayList<>();
    for (SettingField field : part.extension().settings().fields()) {
      if (field.elementType() == Path.class
          && part.values().get(field.name()) instanceof String path
          && !path.isEmpty()) {
        files.add(Path.of(path));
      }
    }
    return files;
  }

  /**
   * {@return a text that changes with everything but the input that the first steps' result depends
   * on: their settings and code, those of the plug-ins that they choose, and the size and date of
   * the files that they name}
   *
   * @param count how many steps to cover, from the first
   */
  public String fingerprint(int count) {
    List<Configured<?>> parts = new ArrayList<>();
    for (Configured<Step<?, ?>> step : steps.subList(0, count)) {
      parts.add(step);
      for (SettingField field : step.extension().settings().fields()) {
        if (!field.spec().choosesFrom().isEmpty()) {
          String id = String.valueOf(step.values().get(field.name()));
          parts.add(usable(id).configure(pipeline.pluginSettings().getOrDefault(id, Map.of())));
        }
      }
    }
    StringBuilder text = new StringBuilder();
    for (Configured<?> part : parts) {
      Declaration declared = part.extension().declaration();
      text.append(declared.id() + " " + part.values() + "\n");
      filesOf(part)
          .forEach(
              file ->
                  text.append(file.toFile().length() + " " + file.toFile().lastModified() + "\n"));
    }
    return text.append(
            catalog.code(
                parts.stream().map(part -> part.extension().declaration().bundle()).toList()))
        .toString();
  }

  /**
   * {@return the {@link #fingerprint(int)} of all steps, with the settings of the formats and
   * further plug-ins}
   */
  public String fingerprint() {
    Map<String, Object> others = new TreeMap<>();
    pipeline
        .pluginSettings()
        .forEach(
            (id, values) -> {
              Map<String, Object> own = usable(id).configure(values).values();
              if (!own.equals(usable(id).configure(Map.of()).values())) {
                others.put(id, own);
              }
            });
    return fingerprint(steps.size()) + others;
  }

  /**
   * Finds the settings that have a role, in whichever steps declare it.
   *
   * @param role what the settings mean
   * @return their values as they are stored, in the order of the steps
   * @since 0.2
   */
  public List<Object> values(Role role) {
    return steps.stream()
        .flatMap(
            step ->
                step.extension().settings().fields().stream()
                    .filter(field -> field.spec().role() == role)
                    .flatMap(field -> Stream.ofNullable(step.values().get(field.name()))))
        .toList();
  }

  /**
   * Finds the step that averages, which is the last that takes nothing but epochs.
   *
   * @return its index, from 0; −1 if no step takes epochs
   * @since 0.2
   */
  public int averagingStep() {
    return IntStream.range(0, steps.size())
        .filter(k -> Steps.inputType(steps.get(k).plugin()) == Epochs.class)
        .max()
        .orElse(-1);
  }

  /**
   * Runs the steps in order. It keeps no data from between them.
   *
   * @param input what the first step takes
   * @param outer gets the progress, findings and attachments of the steps
   * @return the last step's result, with its provenance
   * @throws InputException if a step refuses its input
   */
  public Run run(Data input, Context outer) {
    return run(input, 0, steps.size(), outer);
  }

  /** {@return the steps, in order} */
  public List<Configured<Step<?, ?>>> steps() {
    return List.copyOf(steps);
  }

  /**
   * Runs the steps from index {@code from} up to {@code to}, so that runs can share their start.
   *
   * @param input what the step at {@code from} takes
   * @param from the index of the first step to run, from 0
   * @param to the index after the last
   * @param outer gets the progress, findings and attachments of the steps
   * @return the last step's result, with its provenance
   * @throws InputException if a step refuses its input
   */
  public Run run(Data input, int from, int to, Context outer) {
    Context context = outer.withSettings(pipeline.pluginSettings());
    List<Run.Method> methods = new ArrayList<>();
    Data data = input;
    for (int i = from; i < to; i++) {
      Configured<Step<?, ?>> step = steps.get(i);
      Context own =
          context.task(
              step.extension().declaration().name(),
              (double) (i - from) / (to - from),
              (i - from + 1.0) / (to - from));
      data = ReviewedSteps.apply(step, i == 0 ? ReviewedSteps.begin(data, own) : data, own);
      methods.add(method(step, own));
    }
    context.advance(1);
    return new Run(data, resolved(context), methods, context);
  }

  private static Run.Method method(Configured<Step<?, ?>> step, Context context) {
    List<Configured<?>> parts = new ArrayList<>(List.of(step));
    context.used().stream()
        .filter(used -> used.extension().point() != ExtensionPoint.FORMATS)
        .forEach(parts::add);
    return Run.Method.of(parts, context.notes());
  }

  private Pipeline resolved(Context context) {
    List<Stage> stages =
        steps.stream().map(step -> new Stage(step.extension().id(), step.values())).toList();
    Pipeline explicit = new Pipeline(pipeline.name(), stages, pipeline.pluginSettings(), Map.of());
    Pipeline resolved = Run.including(explicit, steps, context.used(), context);
    if (!pipeline.versions().isEmpty()) {
      // The job reads and writes files outside of the run.
      Set<String> bundles = new TreeSet<>(resolved.versions().keySet());
      catalog
          .all(ExtensionPoint.FORMATS)
          .forEach(format -> bundles.add(format.declaration().bundle()));
      pipeline.reportChangedCode(bundles, context);
    }
    return resolved;
  }
}
