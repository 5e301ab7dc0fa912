package org.pulsebench.compare;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.text.Words;
import org.pulsebench.tep.FolderNames;
import org.pulsebench.tep.TepPipelines;

/**
 * The methods to compare, each a pipeline that has been checked.
 *
 * @param swapsRemovers whether the methods are one pipeline with different removers
 * @param pipeline that pipeline, or the first of several, with every setting that the user gave
 * @param unloadable by id, why a remover cannot take part
 * @param files the pipeline and electrode files, which are inputs
 */
record ComparedMethods(
    boolean swapsRemovers,
    Pipeline pipeline,
    Map<String, PipelineRunner> methods,
    Map<String, String> unloadable,
    List<Path> files,
    List<FinishedResult> finished) {
  static ComparedMethods of(
      CompareCommand.Options options, Map<String, String> set, Context context) {
    Catalog catalog = context.catalog();
    boolean swaps = options.pipelines().isEmpty();
    List<String> sources =
        swaps ? List.of(options.pipeline()) : options.pipelines().stream().distinct().toList();
    List<Pipeline> found =
        sources.stream()
            .map(name -> TepPipelines.find(name, options.event(), options.electrodes(), catalog))
            .toList();
    Map<String, Pipeline> pipelines = new LinkedHashMap<>();
    Map<String, String> unloadable = new LinkedHashMap<>();
    if (swaps) {
      List<String> installed =
          catalog.all(ExtensionPoint.DECAY_MODELS).stream().map(Extension::id).toList();
      for (String id : options.removers().isEmpty() ? installed : options.removers()) {
        catalog
            .get(ExtensionPoint.DECAY_MODELS, id)
            .failure()
            .ifPresentOrElse(
                reason -> unloadable.put(id, "It failed to load: " + reason),
                () -> pipelines.put(id, TepPipelines.withRemover(found.get(0), id, catalog)));
      }
    } else {
      List<String> names = folderNames(sources);
      IntStream.range(0, names.size()).forEach(k -> pipelines.put(names.get(k), found.get(k)));
    }
    if (pipelines.isEmpty()) {
      throw new InputException(
          "There is no remover to compare. \"pulsebench plugins\" lists those that failed to"
              + " load.");
    }
    Map<String, PipelineRunner> methods = runners(pipelines, set, catalog);
    List<Path> files = new ArrayList<>(sources.stream().map(Path::of).toList());
    methods.values().forEach(runner -> files.addAll(runner.files()));
    List<FinishedResult> finished = FinishedResult.named(options.results(), methods.keySet());
    finished.forEach(result -> files.add(result.file()));
    return new ComparedMethods(swaps, found.get(0).set(set), methods, unloadable, files, finished);
  }

  /** The methods and then the finished results. */
  List<String> names() {
    return Stream.concat(methods.keySet().stream(), finished.stream().map(FinishedResult::name))
        .toList();
  }

  ComparedMethods without(Set<String> ids) {
    Map<String, PipelineRunner> rest = new LinkedHashMap<>(methods);
    rest.keySet().removeAll(ids);
    return new ComparedMethods(swapsRemovers, pipeline, rest, unloadable, files, finished);
  }

  /** Gives each method the settings that concern it. One that concerns none is an error. */
  private static Map<String, PipelineRunner> runners(
      Map<String, Pipeline> pipelines, Map<String, String> set, Catalog catalog) {
    Map<String, PipelineRunner> runners = new LinkedHashMap<>();
    Set<String> known = new LinkedHashSet<>();
    pipelines.forEach(
        (id, pipeline) -> {
          Set<String> targets = new PipelineRunner(pipeline, catalog).targets();
          known.addAll(targets);
          Map<String, String> own = new LinkedHashMap<>(set);
          own.keySet()
              .removeIf(name -> !targets.contains(name.replaceFirst("(#\\d+)?\\.[^.]*$", "")));
          runners.put(id, new PipelineRunner(pipeline.set(own), catalog));
        });
    for (String target : Assignments.byPlugin(set).keySet()) {
      if (!known.contains(target.replaceFirst("#\\d+$", ""))) {
        throw new InputException(
            "None of the methods uses "
                + Words.quote(target)
                + ". "
                + Words.suggest(target, known));
      }
    }
    return runners;
  }

  /** Names without folder and ending that are harmless as folders, and differ by more than case. */
  static List<String> folderNames(List<String> paths) {
    return FolderNames.of(
        paths.stream()
            .map(path -> new File(path).getName().replaceFirst("(?<=.)\\.[^.]*$", ""))
            .toList());
  }
}
