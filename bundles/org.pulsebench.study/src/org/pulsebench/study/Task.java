package org.pulsebench.study;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.ReviewFile;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.PluginException;
import org.pulsebench.core.settings.Assignments;

/**
 * All that is done with one recording. It holds only texts, so that it can go to another machine as
 * JSON.
 */
record Task(String name, String file, String folder, List<Call> calls) {
  static final String STABILITY = "stability";
  static final String RUNS = "runs";

  /**
   * One command.
   *
   * @param fingerprint changes with its settings and plug-ins
   */
  record Call(String command, Map<String, Object> options, String fingerprint) {
    Path out() {
      return Path.of("" + options.get("out"));
    }
  }

  /** A fault in the options is thrown here, before any recording is read. */
  static Task of(Entry entry, StudyOptions study, Catalog catalog) {
    Path folder = study.out().toAbsolutePath().normalize().resolve(entry.folder());
    Map<String, Object> options = new TreeMap<>(Map.of("out", folder.toString()));
    study.event().ifPresent(value -> options.put("event", value));
    study.remover().ifPresent(value -> options.put("remover", value));
    study.site().ifPresent(value -> options.put("site", value));
    study.trials().ifPresent(value -> options.put("trials", value));
    study
        .electrodes()
        .ifPresent(value -> options.put("electrodes", value.toAbsolutePath().toString()));
    study.pipeline().ifPresent(value -> options.put("pipeline", value));
    Map<String, String> set = new TreeMap<>(study.set());
    set.keySet().removeIf(Slurm::isSetting);
    entry
        .own()
        .forEach(
            (column, value) -> {
              if (column.startsWith("set:")) {
                set.put(column.substring("set:".length()), value);
              } else if (!column.matches("option:(out|file|runs|set)")) {
                options.put(column.substring("option:".length()), value);
              }
            });
    options.put("set", set);
    List<Call> calls = new ArrayList<>();
    if (study.job() == StudyOptions.Kind.SSEP) {
      entry.files().forEach(one -> options.put(Hands.of(one, study.hand()), "" + one.file()));
      calls.add(call("ssep", options, catalog));
    } else {
      options.putAll(
          Map.of("file", entry.file().toString(), Entry.SUBJECT, entry.factor(Entry.SUBJECT)));
      if (!entry.runs().isEmpty()) {
        options.put(RUNS, entry.runs().stream().skip(1).map(run -> "" + run.file()).toList());
      }
      Map<String, Object> stability = new TreeMap<>(options);
      stability.putIfAbsent("roi", study.roi());
      stability.putAll(
          Map.of("out", folder.resolve(STABILITY).toString(), "set", new TreeMap<>(set)));
      stability.keySet().removeAll(List.of("trials", "measures"));
      set.keySet().removeIf(name -> name.startsWith("convergence."));
      options.keySet().removeAll(List.of("step", "random"));
      Map.of("roi", study.roi(), "events", study.events(), "measures", study.measures())
          .forEach(
              (name, items) -> {
                if (!items.isEmpty()) {
                  options.putIfAbsent(name, items);
                }
              });
      if (!options.getOrDefault("roi", "").toString().isEmpty()) {
        set.putIfAbsent("region.required", "false");
      }
      calls.add(call("tep", options, catalog));
      if (!study.skipConvergence() && !options.containsKey("events")) {
        calls.add(call(STABILITY, stability, catalog));
      }
    }
    return new Task(entry.name(), entry.file().toString(), folder.toString(), calls);
  }

  static Call call(String id, Map<String, Object> options, Catalog catalog) {
    Configured<Command<?>> command = catalog.get(ExtensionPoint.COMMANDS, id).configure(options);
    return new Call(
        id,
        options,
        catalog.code(List.of(command.extension().declaration().bundle()))
            + "\n"
            + Command.fingerprintOf(command, catalog));
  }

  /**
   * The files of the recording as it is now, since a sidecar or a review may have come or gone, and
   * a guess at the memory that it needs.
   */
  record Input(List<Path> files, long bytes) {}

  Input input(Context context) {
    Map<String, String> set = new TreeMap<>();
    if (calls.get(0).options().get("set") instanceof Map<?, ?> given) {
      given.forEach((key, value) -> set.put("" + key, "" + value));
    }
    Map<String, Map<String, Object>> settings = new TreeMap<>();
    Optional.ofNullable(calls.get(0).options().get("pipeline"))
        .ifPresent(
            pipeline ->
                settings.putAll(
                    PipelineFile.find("" + pipeline, context.catalog()).pluginSettings()));
    settings.putAll(Assignments.byPlugin(set));
    List<Path> files = new ArrayList<>();
    long bytes = 0;
    for (String run :
        Stream.concat(
                Stream.of(file),
                Stream.of(RUNS, "right", "left")
                    .flatMap(
                        option ->
                            Analysis.items(calls.get(0).options().getOrDefault(option, ""))
                                .stream()))
            .distinct()
            .toList()) {
      try (Recording recording =
          Formats.open(Path.of(run), context.isolated().withSettings(settings))) {
        recording.files().stream().filter(Files::isRegularFile).forEach(files::add);
        ReviewFile.find(Path.of(run)).ifPresent(files::add);
        bytes += Double.BYTES * recording.sampleCount() * recording.montage().size();
      } catch (IOException e) {
        throw new InputException(Path.of(run), e);
      }
    }
    return new Input(files, bytes);
  }

  boolean isCurrent(Context context) {
    try {
      if (calls.stream().anyMatch(call -> Stamp.read(this, call).isEmpty())) {
        return false;
      }
      List<Path> files = input(context).files();
      return calls.stream().allMatch(call -> Stamp.holds(this, call, files, context.catalog()));
    } catch (InputException | PluginException unreadable) {
      return false;
    }
  }

  boolean hasConditions() {
    return calls.get(0).options().containsKey("events");
  }

  void forget() throws IOException {
    for (Call call : calls) {
      Stamp.delete(this, call);
    }
  }

  /**
   * Runs the calls whose results are out of date, and says why if the first fails. The others'
   * faults are kept in their stamps.
   *
   * @param admit is told the bytes that it may need, and may wait for them
   */
  Optional<String> run(LongConsumer admit, Context context) {
    try {
      Input input = input(context);
      admit.accept(input.bytes());
      for (Call call : calls) {
        if (!Stamp.holds(this, call, input.files(), context.catalog())) {
          // Taken first, so that a file that changes meanwhile is not passed for done.
          Stamp stamp = Stamp.of(call, input.files());
          Stamp.delete(this, call);
          try {
            Command.execute(
                context
                    .catalog()
                    .get(ExtensionPoint.COMMANDS, call.command())
                    .configure(call.options()),
                context.isolated());
            stamp.write(this, call);
          } catch (InputException e) {
            if (call == calls.get(0) || e.getCause() != null) {
              throw e;
            }
            stamp.refused(reason(e)).write(this, call);
          }
        }
      }
      return Optional.empty();
    } catch (InputException | PluginException e) {
      return Optional.of(reason(e));
    } catch (IOException e) {
      return Optional.of(reason(new InputException(Path.of(folder), e)));
    }
  }

  /** Without this machine's folders, which are often named after people. */
  String reason(RuntimeException failure) {
    String message =
        String.valueOf(failure.getMessage())
            .replace(file + ": ", "")
            .replace(new File(file).getParent() + File.separator, "")
            .replace(folder + File.separator, "");
    return message.substring(0, 1).toUpperCase(Locale.ROOT).equals(message.substring(0, 1))
            || !message.matches("(?s)[a-z]+ .*")
        ? message
        : message.substring(0, 1).toUpperCase(Locale.ROOT) + message.substring(1);
  }
}
