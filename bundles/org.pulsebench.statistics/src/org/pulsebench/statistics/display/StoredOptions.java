package org.pulsebench.statistics.display;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.SettingsType;

/** Keeps a command's options in a pipeline.yaml, from which {@code --pipeline} runs it again. */
record StoredOptions<S extends Record>(String command, SettingsType<S> type) {
  static final String FILE = "pipeline.yaml";
  private static final String TABLES = "tables";
  private static final String PIPELINE = "pipeline";

  /** The stored options, under those that are given and differ from their defaults. */
  S complete(S given, Optional<Path> earlier, Context context) {
    if (earlier.isEmpty()) {
      return given;
    }
    Path file = earlier.get();
    Pipeline stored = PipelineFile.readOptions(file, command);
    stored.reportChangedCode(stored.versions().keySet(), context);
    Map<String, Object> values = new TreeMap<>(stored.stages().get(0).settings());
    if (values.get(TABLES) instanceof List<?> tables) {
      values.put(
          TABLES, tables.stream().map(table -> "" + file.resolveSibling("" + table)).toList());
    }
    Map<String, Object> defaults =
        type.values(type.create(command, Map.of("out", ".", PIPELINE, "" + file)));
    type.values(given)
        .forEach(
            (name, value) -> {
              if (name.equals("out") || !value.equals(defaults.get(name))) {
                values.put(name, value);
              }
            });
    values.remove(PIPELINE);
    try {
      return type.create(command, values);
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  /** Returns the versions of the code, for the report. */
  Map<String, String> write(S options, List<Path> tables, ResultFolder results, Catalog catalog)
      throws IOException {
    Map<String, Object> values = new TreeMap<>(type.values(options));
    values.keySet().removeAll(List.of("out", PIPELINE));
    values.put(
        TABLES, tables.stream().map(table -> "" + table.toAbsolutePath().normalize()).toList());
    Pipeline stored =
        new Pipeline(command, List.of(new Pipeline.Stage(command, values)), Map.of(), Map.of())
            .withCode(
                catalog.code(
                    List.of(catalog.get(ExtensionPoint.COMMANDS, command).declaration().bundle())));
    PipelineFile.write(stored, results.file(FILE));
    return stored.versions();
  }
}
