package org.pulsebench.core.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.engine.StepCall;
import org.pulsebench.core.internal.review.ReviewedSteps;
import org.pulsebench.core.pipeline.Pipeline.Stage;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Declaration;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.plugin.Traits;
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
    this.pipeline = FormerIds.resolve(JobStages.migrate(pipeline, catalog), catalog);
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
    catalog.all(ExtensionPoint.JOB_SETTINGS).forEach(job -> usable.putIfAbsent(job.id(), job));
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
    List<Configured<?>> parts =
        IntStream.range(0, count).boxed().flatMap(k -> parts(k).stream()).toList();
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
   * Finds the step that averages.
   *
   * @return its index, from 0; −1 if there is none
   * @since 0.2
   * @deprecated use {@link #indexOfAverage}
   */
  @Deprecated(since = "0.3")
  public int averagingStep() {
    return indexOfAverage().orElse(-1);
  }

  /**
   * {@return the index, from 0, of the step that declares that it cuts trials} If none does, it is
   * the last that takes only a recording and declares nothing.
   *
   * @since 0.3
   */
  public OptionalInt indexOfCut() {
    return indexOf(Traits::cuts, Recording.class);
  }

  /**
   * {@return the index, from 0, of the step that declares that it averages} If none does, it is the
   * last that takes only trials and declares nothing.
   *
   * @since 0.3
   */
  public OptionalInt indexOfAverage() {
    return indexOf(Traits::averages, Epochs.class);
  }

  private OptionalInt indexOf(Predicate<Traits> declares, Class<?> input) {
    OptionalInt declared =
        IntStream.range(0, steps.size())
            .filter(k -> declares.test(Steps.traits(steps.get(k))))
            .findFirst();
    return declared.isPresent()
        ? declared
        : IntStream.range(0, steps.size())
            .filter(
                k ->
                    !Steps.traits(steps.get(k)).isDeclared()
                        && Steps.inputType(steps.get(k).plugin()) == input)
            .max();
  }

  /**
   * Runs the steps in order. Of the data between them, it keeps only the trials as they were cut.
   *
   * @param input what the first step takes
   * @param outer gets the progress, findings and attachments of the steps
   * @return the last step's result, with its provenance
   * @throws InputException if a step refuses its input
   */
  public Run run(Data input, Context outer) {
    return run(input, 0, steps.size(), outer);
  }

  /**
   * {@return a step, followed by the plug-ins that its settings choose}
   *
   * @param index the step's, from 0
   * @since 0.3
   */
  public List<Configured<?>> parts(int index) {
    Configured<Step<?, ?>> step = steps.get(index);
    List<Configured<?>> parts = new ArrayList<>(List.of(step));
    for (SettingField field : step.extension().settings().fields()) {
      if (!field.spec().choosesFrom().isEmpty()) {
        String id = String.valueOf(step.values().get(field.name()));
        parts.add(usable(id).configure(pipeline.pluginSettings().getOrDefault(id, Map.of())));
      }
    }
    return parts;
  }

  /**
   * {@return the settings of a job, with the values that the pipeline has for them}
   *
   * @param id that of a {@link JobSettings}
   * @throws InputException if none with this id is installed
   * @since 0.3
   */
  public Configured<JobSettings<?>> jobSettings(String id) {
    return catalog
        .get(ExtensionPoint.JOB_SETTINGS, id)
        .configure(pipeline.pluginSettings().getOrDefault(id, Map.of()));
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
    Optional<Epochs> cut = Optional.empty();
    for (int i = from; i < to; i++) {
      Configured<Step<?, ?>> step = steps.get(i);
      Context own =
          context.task(
              step.extension().declaration().name(),
              (double) (i - from) / (to - from),
              (i - from + 1.0) / (to - from));
      Data before = i == 0 ? ReviewedSteps.begin(data, own) : data;
      data =
          ReviewedSteps.after(
              step,
              before,
              new StepCall(steps, i, pipeline.pluginSettings(), own).apply(before),
              own);
      if (before instanceof Recording && data instanceof Epochs trials) {
        cut = Optional.of(trials);
      }
      methods.add(method(step, own));
    }
    context.advance(1);
    return new Run(data, cut, resolved(context), methods, context);
  }

  private static Run.Method method(Configured<Step<?, ?>> step, Context context) {
    List<Configured<?>> parts = new ArrayList<>(List.of(step));
    context.used().stream()
        .filter(used -> used.extension().point() != ExtensionPoint.FORMATS)
        .forEach(parts::add);
    return Run.Method.of(parts, context.notes());
  }

  /**
   * {@return the pipeline with every setting of its steps and its job written out, and without the
   * code that it last ran with}
   *
   * @since 0.3
   */
  public Pipeline explicit() {
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pipeline.pluginSettings());
    plugins.replaceAll(
        (id, values) ->
            JobStages.find(id, catalog).isPresent() ? jobSettings(id).values() : values);
    return new Pipeline(
        pipeline.name(),
        steps.stream().map(step -> new Stage(step.extension().id(), step.values())).toList(),
        plugins,
        Map.of());
  }

  private Pipeline resolved(Context context) {
    Pipeline resolved = Run.including(explicit(), steps, context.used(), context);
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
