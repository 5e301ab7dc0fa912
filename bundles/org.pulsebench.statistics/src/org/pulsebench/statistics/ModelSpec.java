package org.pulsebench.statistics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/** What is fitted to which tables: the flags, over what a stored pipeline.yaml has. */
record ModelSpec(
    Model model,
    List<Path> tables,
    String formula,
    boolean reml,
    List<String> subject,
    List<String> where,
    boolean smallSample,
    List<String> pool) {
  static final String COMMAND = "stats";

  /** The first argument is the model, or a table where a pipeline file gives the model. */
  static ModelSpec of(StatsCommand.Options given, Context context) {
    Optional<Model> named = given.model().flatMap(Model::named);
    if (given.pipeline().isEmpty()) {
      return checked(named.orElseThrow(), given.tables(), given, given);
    }
    Path file = given.pipeline().get();
    Pipeline stored = PipelineFile.readOptions(file, COMMAND);
    stored.reportChangedCode(stored.versions().keySet(), context);
    Map<String, Object> values = new TreeMap<>(stored.stages().get(0).settings());
    values.put("out", given.out().toString());
    values.put("pipeline", file.toString());
    StatsCommand.Options earlier;
    try {
      earlier = new SettingsType<>(StatsCommand.Options.class).create(COMMAND, values);
    } catch (InputException e) {
      throw e.about(file);
    }
    List<Path> tables = new ArrayList<>(given.tables());
    given.model().filter(word -> named.isEmpty()).ifPresent(table -> tables.add(0, Path.of(table)));
    if (tables.isEmpty()) {
      earlier.tables().forEach(table -> tables.add(file.resolveSibling(table)));
    }
    if (tables.isEmpty()) {
      throw new InputException(file, "it names no table. Give the TABLE after \"stats\".");
    }
    return checked(
        named
            .or(() -> earlier.model().flatMap(Model::named))
            .orElseThrow(
                () ->
                    new InputException(
                        file, "it names no model. Give one of " + Words.list(Model.IDS) + ".")),
        tables,
        given,
        earlier);
  }

  private static ModelSpec checked(
      Model model, List<Path> tables, StatsCommand.Options given, StatsCommand.Options earlier) {
    if (given.reml() && model != Model.LME) {
      throw new InputException("--reml is for lme only.");
    }
    if (given.smallSample() && model != Model.GEE) {
      throw new InputException(
          "--small-sample is for gee only. The other models allow for few subjects" + " already.");
    }
    List<String> subject = given.subject().isEmpty() ? earlier.subject() : given.subject();
    return new ModelSpec(
        model,
        tables,
        given
            .formula()
            .or(earlier::formula)
            .orElseThrow(() -> new InputException("Give the model's --formula.")),
        model == Model.LME && (given.reml() || earlier.reml()),
        subject.isEmpty() ? List.of("subject") : subject,
        given.where().isEmpty() ? earlier.where() : given.where(),
        model == Model.GEE && (given.smallSample() || earlier.smallSample()),
        given.pool().isEmpty() ? earlier.pool() : given.pool());
  }

  Selection selection() {
    return Selection.parse(where, "--where");
  }

  /** What {@code --pipeline} reads. */
  Pipeline stored(Catalog catalog) {
    Map<String, Object> flags =
        new TreeMap<>(
            Map.of(
                "model",
                model.id(),
                "tables",
                tables.stream()
                    .map(table -> table.toAbsolutePath().normalize().toString())
                    .toList(),
                "formula",
                formula,
                "reml",
                reml,
                "subject",
                subject,
                "where",
                where,
                "smallSample",
                smallSample,
                "pool",
                pool));
    return new Pipeline(COMMAND, List.of(new Pipeline.Stage(COMMAND, flags)), Map.of(), Map.of())
        .withCode(
            catalog.code(
                List.of(catalog.get(ExtensionPoint.COMMANDS, COMMAND).declaration().bundle())));
  }
}
