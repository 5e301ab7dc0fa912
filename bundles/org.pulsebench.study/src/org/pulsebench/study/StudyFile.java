package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.files.Yaml;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TextFiles;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/**
 * All that a study is told, from a study.yaml and from the flags, which come before it.
 *
 * @param file the study.yaml that was read, if any
 * @param changed the options in which a flag changes what that file says
 */
record StudyFile(
    StudyOptions options, List<Analysis> analyses, Optional<Path> file, List<String> changed) {
  static final String NAME = "study.yaml";

  /** The copy of a pipeline file, which may be gone or changed by the time of a rerun. */
  private static final String PIPELINE = "study-pipeline.yaml";

  private static final int VERSION = 1;
  private static final SettingsType<StudyOptions> OPTIONS = new SettingsType<>(StudyOptions.class);

  /** These say where and how the study runs, and change no result. */
  private static final List<String> OF_THE_RUN =
      List.of("source", "out", "redo", "executor", "workers", "partition", "time", "memory");

  static StudyFile of(StudyOptions given, Catalog catalog) throws IOException {
    Path file = given.source();
    if (Files.isDirectory(file) || !file.toString().matches("(?is).*\\.ya?ml")) {
      return new StudyFile(given, List.of(), Optional.empty(), List.of());
    }
    Map<String, Object> top =
        Yaml.mapping(Yaml.parseTitled(TextFiles.read(file), file), "the file", file);
    try {
      return parse(top, given, file, catalog);
    } catch (InputException e) {
      throw e.about(file);
    }
  }

  private static StudyFile parse(
      Map<String, Object> top, StudyOptions given, Path file, Catalog catalog) throws IOException {
    Yaml.requireVersion(top, VERSION, file);
    if (!(top.get("recordings") instanceof String recordings) || recordings.isBlank()) {
      throw new InputException(
          "it does not say where the recordings are. Add a line such as \"recordings: data\", which"
              + " names a folder or a table.");
    }
    Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent()).toRealPath();
    Map<String, Object> values = new LinkedHashMap<>();
    top.forEach(
        (key, value) -> {
          if (!List.of("version", "recordings", "analyses").contains(key)) {
            values.put(optionName(key), value);
          }
        });
    values.put("source", recordings);
    values.put("out", "" + given.out());
    values.put("set", settings("", values.getOrDefault("set", "")));
    Map<String, Object> written =
        OPTIONS.values(
            OPTIONS.create("study", withPaths(values, catalog, path -> anchored(folder, path))));
    Map<String, Object> merged = new LinkedHashMap<>(written);
    Map<String, Object> flags = stated(given);
    flags.remove("source");
    flags.forEach(
        (name, value) -> {
          Object inFile = written.getOrDefault(name, "");
          if (value instanceof Map<?, ?> && inFile instanceof Map<?, ?>) {
            Map<String, Object> both = Yaml.mapping(inFile, name, file);
            both.putAll(Yaml.mapping(value, name, file));
            merged.put(name, both);
          } else {
            merged.put(name, value);
          }
        });
    return new StudyFile(
        OPTIONS.create("study", merged),
        Analysis.parseAll(top.getOrDefault("analyses", ""), file),
        Optional.of(file),
        flags.keySet().stream()
            .filter(
                name ->
                    !OF_THE_RUN.contains(name)
                        && !Objects.equals(merged.get(name), written.get(name)))
            .toList());
  }

  /** A key may be spelt as its flag is, with hyphens. */
  static String optionName(String key) {
    return Pattern.compile("[-_]([a-z])")
        .matcher(key)
        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
  }

  /** As --set takes them, whether the file writes "epoch.toMs: 500" or "epoch: {toMs: 500}". */
  static Map<String, Object> settings(String prefix, Object node) {
    Map<String, Object> flat = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> members) {
      members.forEach(
          (key, value) ->
              flat.putAll(
                  settings(
                      prefix + (prefix.isEmpty() ? "" : ".") + key,
                      Objects.requireNonNull(value))));
    } else if (!prefix.isEmpty()) {
      flat.put(prefix, String.join(",", Analysis.items(node)));
    } else {
      for (String assignment : Analysis.items(node)) {
        if (!assignment.contains("=")) {
          throw new InputException(
              "set takes lines of the form \"STEP.SETTING: VALUE\", not "
                  + Words.quote(assignment)
                  + ".");
        }
        flat.put(assignment.split("=", 2)[0], assignment.split("=", 2)[1]);
      }
    }
    return flat;
  }

  /** The options that differ from their defaults. */
  private static Map<String, Object> stated(StudyOptions options) {
    Map<String, Object> defaults =
        OPTIONS.values(OPTIONS.create("study", Map.of("source", ".", "out", ".")));
    Map<String, Object> values = OPTIONS.values(options);
    values
        .entrySet()
        .removeIf(
            one ->
                !one.getKey().equals("source")
                    && one.getValue().equals(defaults.get(one.getKey())));
    return values;
  }

  /**
   * A text that a user wrote for a file. It is certain to be one only for an option whose type is a
   * path.
   */
  private record Reference(String text, boolean isCertain) {}

  private static String anchored(Path folder, Reference path) {
    String text =
        new File(folder.toFile(), path.text).exists() ? path.text : path.text.replace('\\', '/');
    File file = new File(text).isAbsolute() ? new File(text) : new File(folder.toFile(), text);
    return path.isCertain || file.isFile() ? normalized(file) : path.text;
  }

  private static String normalized(File file) {
    try {
      return file.toPath().normalize().toString();
    } catch (InvalidPathException e) {
      throw new InputException(Words.quote(file.getName()) + " is not a path. Correct it.");
    }
  }

  private static Map<String, Object> withPaths(
      Map<String, Object> values, Catalog catalog, Function<Reference, String> change) {
    Map<String, Object> changed = new LinkedHashMap<>(values);
    changed.replaceAll(
        (name, value) -> {
          if (name.equals("set") && value instanceof Map<?, ?>) {
            Map<String, Object> set = settings("", value);
            set.replaceAll((key, text) -> change.apply(new Reference("" + text, false)));
            return set;
          }
          return value instanceof String text
                  && !text.isBlank()
                  && name.matches("source|electrodes|pipeline|remover")
                  && !(name.equals("pipeline") && isNamed(text, catalog))
              ? change.apply(new Reference(text, name.matches("source|electrodes")))
              : value;
        });
    return changed;
  }

  private static boolean isNamed(String pipeline, Catalog catalog) {
    return catalog.pipelines().stream()
        .anyMatch(named -> named.declaration().id().equals(pipeline));
  }

  /** Whether the study runs from the file among its own results, which then stays as it is. */
  private boolean liesInResults() throws IOException {
    Path own = options.out().resolve(NAME);
    return file.isPresent() && Files.exists(own) && Files.isSameFile(own, file.get());
  }

  /** Before the work: fails if the results could not hold the file that makes them. */
  void expect(ResultFolder results) throws IOException {
    results.protect(file.stream().toList());
    if (!liesInResults()) {
      results.expect(List.of(NAME));
    } else if (!changed.isEmpty()) {
      throw new InputException(
          file.get(),
          "a flag changes what it says, so it would no longer make the results beside it. Write the"
              + " change into the file, or choose another folder.");
    } else {
      results.protect(List.of(options.out().resolve(PIPELINE)));
    }
  }

  /** Its paths start from the results, so that both can move together. */
  void write(ResultFolder results, Catalog catalog) throws IOException {
    if (liesInResults()) {
      return;
    }
    Path folder = options.out().toRealPath();
    Map<String, Object> values =
        withPaths(
            stated(options),
            catalog,
            path -> {
              // The command line has replaced a script by its id.
              File named =
                  new File(
                      catalog.scripts().paths(List.of(path.text)).values().stream()
                          .filter(script -> catalog.scripts().named().contains(Path.of(script)))
                          .findFirst()
                          .orElse(path.text));
              Path whole =
                  path.isCertain || named.isFile()
                      ? named.toPath().toAbsolutePath().normalize()
                      : folder;
              return !path.isCertain && !named.isFile()
                  ? path.text
                  : Objects.equals(whole.getRoot(), folder.getRoot())
                      ? folder
                          .relativize(whole)
                          .toString()
                          .replace(File.separatorChar, '/')
                          .replaceFirst("^$", ".")
                      : whole.toString();
            });
    Map<String, Object> top = new LinkedHashMap<>(Map.of("version", VERSION));
    top.put("recordings", values.getOrDefault("source", "."));
    values.keySet().removeAll(OF_THE_RUN);
    top.putAll(values);
    Optional<String> pipeline = options.pipeline().filter(name -> !isNamed(name, catalog));
    if (pipeline.isPresent()) {
      PipelineFile.write(
          PipelineFile.read(Path.of(pipeline.get()).toAbsolutePath(), catalog),
          results.file(PIPELINE));
      top.put("pipeline", PIPELINE);
    }
    if (!analyses.isEmpty()) {
      Map<String, Object> byName = new LinkedHashMap<>();
      analyses.forEach(
          analysis -> byName.put(analysis.name(), Map.of(analysis.command(), analysis.written())));
      top.put("analyses", byName);
    }
    Files.writeString(results.file(NAME), Yaml.format(top));
  }
}
