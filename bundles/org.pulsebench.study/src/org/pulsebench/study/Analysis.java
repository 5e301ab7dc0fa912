package org.pulsebench.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.internal.experiment.Selection;
import org.pulsebench.core.internal.files.Yaml;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.text.Words;

/**
 * A test that a study file asks for. It is a call of another job on the study's results.
 *
 * @param written its options, as the file has them
 */
record Analysis(String name, String command, Map<String, Object> written) {
  /** Only these, since a file from someone else must not start any command that it likes. */
  private static final List<String> COMMANDS = List.of("contrast", "stats", "plot", "tabulate");

  private static final String TABLE = "table";

  /**
   * What came of it.
   *
   * @param failure empty if it has results, and so a summary
   */
  record Outcome(
      Analysis analysis, Path folder, Optional<ResultSummary> summary, Optional<String> failure) {}

  static List<Analysis> parseAll(Object node, Path file) {
    List<Analysis> all = new ArrayList<>();
    Yaml.mapping(node, "analyses", file)
        .forEach(
            (name, body) -> {
              if (!name.matches(
                      "[\\p{L}\\p{N}]([\\p{L}\\p{N}\\p{M} _.+-]{0,78}[\\p{L}\\p{N}\\p{M}])?")
                  || all.stream().anyMatch(other -> other.name.equalsIgnoreCase(name))) {
                throw new InputException(
                    "the analysis "
                        + Words.quote(name)
                        + " needs a name of its own that a folder can have. Use letters, digits and"
                        + " hyphens.");
              }
              Map<String, Object> calls = Yaml.mapping(body, name, file);
              String command = calls.keySet().stream().findFirst().orElse("");
              if (calls.size() != 1 || !COMMANDS.contains(command)) {
                throw new InputException(
                    "the analysis "
                        + Words.quote(name)
                        + " must hold one of "
                        + Words.list(COMMANDS)
                        + ", with its options under it.");
              }
              all.add(
                  new Analysis(
                      name, command, Yaml.mapping(calls.getOrDefault(command, ""), name, file)));
            });
    return all;
  }

  /** A list's items, or a text as the only one. */
  static List<String> items(Object node) {
    return node instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : node.equals("") ? List.of() : List.of(node.toString());
  }

  /** As "task=real", "task=sham", where the file has {task: [real, sham]}. */
  private static List<String> tests(Object node) {
    if (!(node instanceof Map<?, ?> byColumn)) {
      return items(node).stream().flatMap(item -> Stream.of(item.split(","))).toList();
    }
    List<String> tests = new ArrayList<>();
    byColumn.forEach(
        (column, values) ->
            items(Objects.requireNonNull(values))
                .forEach(value -> tests.add(column + "=" + value)));
    if (tests.isEmpty() && !byColumn.isEmpty()) {
      throw new InputException(
          Words.list(byColumn.keySet()) + " has no value. Give one, as in {task: real}.");
    }
    return tests;
  }

  /** The factors whose levels it compares or chooses among. */
  List<String> factors() {
    List<String> factors = new ArrayList<>(items(written.getOrDefault("factor", "")));
    for (String option : List.of("across", "where")) {
      factors.addAll(
          Selection.parse(tests(written.getOrDefault(option, "")), option).values().keySet());
    }
    Pattern.compile("[\\p{L}\\p{N}_.]+")
        .matcher("" + written.getOrDefault("formula", ""))
        .results()
        .forEach(word -> factors.add(word.group()));
    return factors;
  }

  private Path folder(StudyOptions study) {
    return study.out().toAbsolutePath().normalize().resolve("analyses").resolve(name);
  }

  /** A fault in its options is thrown here, before any recording is read. */
  Task.Call call(StudyOptions study, List<String> columns, Catalog catalog) {
    Map<String, Object> options = new TreeMap<>();
    written.forEach((key, value) -> options.put(StudyFile.optionName(key), value));
    try {
      String table = options.getOrDefault(TABLE, Experiment.TABLE).toString();
      if (!table.matches("[\\w-]+(\\.csv)?")
          || Stream.of("out", "files", "tables").anyMatch(options::containsKey)) {
        throw new InputException(
            "it works on the study's own results, and takes no paths. Name one of their tables, as"
                + " in \"table: minimum.csv\".");
      }
      options.computeIfPresent("where", (key, value) -> tests(value));
      options.computeIfPresent("across", (key, value) -> tests(value));
      options.computeIfPresent("set", (key, value) -> StudyFile.settings("", value));
      Path results = study.out().toAbsolutePath().normalize();
      if (command.equals("contrast")) {
        options.put("files", List.of("" + results));
        options.putIfAbsent("roi", study.roi());
      } else {
        options.remove(TABLE);
        options.put(
            "tables", List.of("" + results.resolve(table.replaceFirst("(\\.csv)?$", ".csv"))));
      }
      // What the study pools, an analysis may still test. Only a contrast also pools sites and
      // pipelines.
      List<String> pooled =
          study.pool().stream()
              .filter(
                  name ->
                      !factors().contains(name)
                          && (command.equals("contrast") || columns.contains(name)))
              .toList();
      if (!pooled.isEmpty()) {
        options.put(
            "pool",
            Stream.concat(pooled.stream(), tests(options.getOrDefault("pool", "")).stream())
                .distinct()
                .toList());
      }
      options.put("out", "" + folder(study));
      return Task.call(command, options, catalog);
    } catch (InputException e) {
      throw new InputException(
          "The analysis " + Words.quote(name) + " cannot run: " + e.getMessage());
    }
  }

  /**
   * Runs it unless its results are up to date.
   *
   * @param inputs files that change whenever something that it reads does
   */
  Outcome run(Plan plan, List<Path> inputs, Context context) throws IOException {
    StudyOptions study = plan.options();
    Task.Call call = call(study, plan.cohort().columns(), context.catalog());
    Task task =
        new Task(
            name, "" + study.out().toAbsolutePath().normalize(), "" + folder(study), List.of(call));
    try {
      boolean isCurrent = !study.redo() && Stamp.isIntact(task, call, inputs);
      if (!isCurrent) {
        Stamp stamp = Stamp.of(call, inputs);
        Stamp.delete(task, call);
        Command.execute(
            context.catalog().get(ExtensionPoint.COMMANDS, command).configure(call.options()),
            context.isolated());
        stamp.write(task, call);
      }
      ResultSummary summary = ResultSummary.read(folder(study));
      context.print(
          Words.printable(name + (isCurrent ? " (up to date): " : ": ") + summary.text("verdict")));
      summary.findings().stream()
          .filter(one -> one.isDoubt() && !FindingCode.DOUBTFUL_RECORDINGS.marks(one))
          .forEach(
              doubt ->
                  context.report(
                      doubt.withMessage("Analysis " + Words.quote(name) + ": " + doubt.message())));
      return new Outcome(this, folder(study), Optional.of(summary), Optional.empty());
    } catch (InputException | PluginException e) {
      context.print(Words.printable(name + " failed: " + task.reason(e)));
      return new Outcome(this, folder(study), Optional.empty(), Optional.of(task.reason(e)));
    }
  }
}
