package org.pulsebench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.simulation.Scenario;

/** Runs the comparison job from the command line. */
public final class CompareCommand implements Command<CompareCommand.Options> {
  /** The arguments of {@code pulsebench compare}. */
  public record Options(
      @Setting(
              label = "Recordings",
              role = Role.RECORDING,
              positional = true,
              placeholder = "FILE",
              help =
                  "TMS-EEG recordings. Without any, the simulator's scenarios are run and a"
                      + " leaderboard is printed.")
          List<Path> files,
      @Setting(
              label = "Results",
              placeholder = "DIR",
              help = "The folder for the results; needed with a FILE.")
          Optional<Path> out,
      @Setting(
              label = "Removers",
              placeholder = "ID|SCRIPT",
              choosesFrom = "decayModels",
              help = "The removers to compare; by default all.")
          List<String> removers,
      @Setting(
              label = "Pipelines",
              placeholder = "NAME|FILE",
              help = "Whole pipelines to compare, in place of removers.")
          List<String> pipelines,
      @Setting(
              label = "Pipeline",
              initial = "gruenwald",
              placeholder = "NAME|FILE",
              help = "The pipeline in which the removers run.")
          String pipeline,
      @Setting(
              label = "Truth",
              placeholder = "FILE",
              help =
                  "For each recording, its true response, or the same recording without artifact.")
          List<Path> truth,
      @Setting(label = "Event", placeholder = "LABEL", help = "The pulses' marker, as for tep.")
          Optional<String> event,
      @Setting(
              label = "Electrodes",
              placeholder = "FILE",
              help = "Electrode positions, in place of the standard ones.")
          Optional<Path> electrodes,
      @Setting(
              label = "Scenarios",
              initial = "exponentials,skin,both,muscle,none",
              placeholder = "SCENARIO",
              help = "The leaderboard's scenarios.")
          List<Scenario> scenarios,
      @Setting(
              label = "Seeds",
              initial = "1,2,3",
              placeholder = "N",
              help = "The leaderboard's subjects.")
          List<Long> seeds,
      @Setting(
              label = "Settings",
              placeholder = "STEP.SETTING=VALUE",
              help =
                  "Changes a setting of a step, a remover or the simulator, wherever it is used.")
          Map<String, String> set,
      @Setting(
              label = "Finished results",
              placeholder = "[NAME=]FILE",
              help =
                  "Averages that other tools made of the recording, to score beside the methods.")
          List<String> results,
      @Setting(
              label = "Quick",
              initial = "false",
              help =
                  "Runs the leaderboard on two subjects, one with both decays and one with none,"
                      + " and says how long all would take.")
          boolean quick) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (!removers.isEmpty() && !pipelines.isEmpty()) {
        throw new IllegalArgumentException("Give --removers or --pipelines, not both.");
      }
      if (!files.isEmpty() && out.isEmpty()) {
        throw new IllegalArgumentException("Give --out DIR for the results.");
      }
      if (!truth.isEmpty() && truth.size() != files.size()) {
        throw new IllegalArgumentException(
            "Give --truth once for each recording, in the same order.");
      }
      if (!results.isEmpty() && files.size() != 1) {
        throw new IllegalArgumentException(
            "Give --results with the one recording that they were made from.");
      }
      if (quick && !files.isEmpty()) {
        throw new IllegalArgumentException(
            "--quick is for the leaderboard. Leave it out, or the recordings.");
      }
      if (scenarios.isEmpty() || seeds.isEmpty()) {
        throw new IllegalArgumentException("The leaderboard needs a scenario and a seed.");
      }
    }
  }

  @Override
  public void run(Options options, Context outer) throws IOException {
    Map<String, String> set = new LinkedHashMap<>(options.set());
    if (options.files().isEmpty()) {
      set.keySet().removeIf(name -> name.startsWith(Scenario.SIMULATOR + "."));
    }
    ComparedMethods compared = ComparedMethods.of(options, set, outer);
    Context context = outer.withSettings(compared.pipeline().pluginSettings());
    Leaderboard leaderboard = new Leaderboard(options, compared);
    if (options.out().isEmpty()) {
      context.print(leaderboard.text(leaderboard.run(context)));
      return;
    }
    try (ResultFolder results = ResultFolder.open(options.out().get(), "compare")) {
      results.protect(compared.files());
      results.expect(CompareFiles.NAMES);
      CompareFiles files = new CompareFiles(results, compared, context);
      Ranking ranking =
          options.files().isEmpty()
              ? leaderboard.run(context)
              : compare(options, compared, files, context);
      files.finish(ranking, options.files().isEmpty());
      results.commit();
      context.print(options.files().isEmpty() ? leaderboard.text(ranking) : ranking.text());
    }
    context.print("Report: " + options.out().get().resolve("report.html"));
  }

  private static Ranking compare(
      Options options, ComparedMethods compared, CompareFiles files, Context context)
      throws IOException {
    Ranking ranking = new Ranking(compared);
    int count = options.files().size();
    List<String> names =
        ComparedMethods.folderNames(options.files().stream().map(Path::toString).toList());
    for (int k = 0; k < count; k++) {
      Path file = options.files().get(k);
      Context part = context.task("Reading", (double) k / count, (k + 1.0) / count);
      try (Recording recording = Formats.open(file, part);
          Recording truth =
              options.truth().isEmpty() ? recording : Formats.open(options.truth().get(k), part)) {
        Optional<Truth> known =
            options.truth().isEmpty() ? Optional.empty() : Optional.of(new Truth(truth));
        Comparison comparison;
        try {
          comparison = new Comparison(recording, compared, known, part);
        } catch (InputException e) {
          throw e.about(file);
        }
        String name = names.get(k);
        comparison
            .findings()
            .forEach(
                one ->
                    context.report(count > 1 ? one.withMessage(name + ": " + one.message()) : one));
        ranking.add(name, comparison);
        files.add(
            name,
            count > 1,
            comparison,
            Stream.concat(recording.files().stream(), truth.files().stream()).toList());
      }
    }
    return ranking;
  }
}
