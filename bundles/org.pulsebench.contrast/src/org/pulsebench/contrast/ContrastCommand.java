package org.pulsebench.contrast;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Included;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.TepOptions;
import org.pulsebench.tep.TepPipelines;

/** Runs the contrast job from the command line. */
public final class ContrastCommand implements Command<ContrastCommand.Options> {
  /** The arguments of {@code pulsebench contrast}. */
  public record Options(
      @Setting(
              label = "Recordings or study",
              role = Role.RECORDING,
              positional = true,
              required = true,
              placeholder = "FILE|FOLDER",
              help =
                  "One recording with two conditions, two recordings, or the results of a study.")
          List<Path> files,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Setting(
              label = "Conditions",
              placeholder = "LABEL",
              help =
                  "The markers of a recording's two conditions. The difference is the first less"
                      + " the second.")
          List<String> events,
      @Setting(label = "Factor", placeholder = "COLUMN", help = "The factor of a study.")
          Optional<String> factor,
      @Setting(
              label = "Levels",
              placeholder = "LEVEL",
              help = "Two of its levels. The difference is the first less the second.")
          List<String> levels,
      @Setting(
              label = "Where",
              placeholder = "COLUMN=VALUE",
              help =
                  "Takes only these rows of a study. A column that is named again gains a value.")
          List<String> where,
      @Setting(
              label = "Across",
              placeholder = "FACTOR=X,Y",
              help = "Tests the interaction: the difference at X less that at Y.")
          List<String> across,
      @Setting(
              label = "Pool",
              placeholder = "FACTOR",
              help =
                  "Averages over the levels of a factor on purpose. Also takes \"site\" and"
                      + " \"pipeline\".")
          List<String> pool,
      @Setting(
              label = "Covariates",
              placeholder = "COLUMN",
              help = "Columns of a study that the test adjusts for.")
          List<String> covariates,
      @Setting(
              label = "Correlate",
              placeholder = "COLUMN",
              help =
                  "Tests the correlation of a score with the response or, given a factor, with its"
                      + " change.")
          Optional<String> correlate,
      @Setting(
              label = "Region",
              placeholder = "CHANNEL",
              help =
                  "The channels whose mean is plotted and measured. The test takes all channels.")
          List<String> roi,
      @Setting(
              label = "Interval",
              unit = "ms",
              min = 0,
              placeholder = "MS",
              help = "For paired pulses against single ones: the time between the two of a pair.")
          Optional<Double> intervalMs,
      @Setting(label = "Permutations", placeholder = "N", help = "Their number; by default 1,000.")
          Optional<Integer> permutations,
      @Setting(label = "Seed", placeholder = "N", help = "For the permutations.")
          Optional<Long> seed,
      @Included(
              initial = "pipeline=" + TepPipelines.RECOMMENDED,
              without = {"site", "subject"})
          TepOptions tep) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (files.size() > 2
          || files.size() == 2
              && (factor.isPresent() || correlate.isPresent() || !events.isEmpty())) {
        throw new IllegalArgumentException(
            "Give one recording with --events, two recordings, or one study with --factor.");
      }
      if (events.size() > 2) {
        throw new IllegalArgumentException("A contrast takes two events.");
      }
    }

    /** Those of the flags for a study that were given. */
    private Map<String, Object> hypothesis() {
      Map<String, Object> given = new TreeMap<>();
      factor.ifPresent(name -> given.put("factor", name));
      correlate.ifPresent(name -> given.put("correlate", name));
      Map.of(
              "levels",
              levels,
              "where",
              where,
              "across",
              across,
              "pool",
              pool,
              "covariates",
              covariates)
          .forEach(
              (name, values) -> {
                if (!values.isEmpty()) {
                  given.put(name, values);
                }
              });
      return given;
    }

    private boolean isOnStudy() {
      return files.size() == 1
          && (factor.isPresent()
              || correlate.isPresent()
              || Files.exists(files.get(0).resolve(Experiment.TABLE)));
    }
  }

  @Override
  public void run(Options options, Context outer) throws IOException {
    Path source = options.files().get(0);
    if (!options.isOnStudy() && !options.hypothesis().isEmpty()) {
      throw new InputException(
          Words.list(options.hypothesis().keySet().stream().map(SettingField::flag).toList())
              + " can be given only with the results of a study and --factor or --correlate.");
    }
    Pipeline pipeline = pipeline(options, outer);
    PipelineRunner runner = new PipelineRunner(pipeline, outer.catalog());
    Context context = outer.withSettings(pipeline.pluginSettings());
    try (ResultFolder results = ResultFolder.open(options.out(), "contrast")) {
      results.protect(runner.files());
      results.protect(List.of(Path.of(options.tep().pipeline())));
      results.expect(ContrastFiles.NAMES);
      Context cleaning = context.task("Reading", 0, 0.7);
      if (options.isOnStudy()) {
        Pipeline resolved = runner.explicit();
        finish(
            StudyDesign.of(source, hypothesis(source, runner), resolved, cleaning),
            runner,
            results,
            context);
      } else {
        try (Recording first = Formats.open(source, cleaning);
            Recording second =
                options.files().size() > 1
                    ? Formats.open(options.files().get(1), cleaning)
                    : first) {
          results.protect(first.files());
          results.protect(second.files());
          finish(
              options.files().size() > 1
                  ? TrialDesigns.ofRecordings(
                      options.files(), List.of(first, second), runner, cleaning)
                  : TrialDesigns.ofConditions(source, first, runner, cleaning),
              runner,
              results,
              context);
        }
      }
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }

  private static Hypothesis.Settings hypothesis(Path study, PipelineRunner runner) {
    Hypothesis.Settings asked = (Hypothesis.Settings) runner.jobSettings(Hypothesis.ID).settings();
    if (asked.factor().isEmpty() && !(asked.levels().isEmpty() && asked.across().isEmpty())) {
      throw new InputException(
          "Give --factor with " + (asked.levels().isEmpty() ? "--across." : "--levels."));
    }
    if (asked.factor().isEmpty() && asked.correlate().isEmpty()) {
      throw new InputException(
          study,
          "it holds a study. Give --factor with the column whose levels are compared, or"
              + " --correlate with that of a score.");
    }
    return asked;
  }

  private static void finish(
      Design design, PipelineRunner runner, ResultFolder results, Context context)
      throws IOException {
    Contrast contrast =
        new Contrast(design, Clusters.in(runner), context.task("Permuting", 0.7, 0.9));
    context.task("Writing the results", 0.9, 1);
    ContrastFiles.write(
        contrast, settings(runner, MeasureStep.Settings.class).peaks(), results, context);
    results.commit();
    context.print(ContrastProse.verdict(contrast));
  }

  private static <S> S settings(PipelineRunner runner, Class<S> type) {
    return runner.steps().stream()
        .map(Configured::settings)
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  private static Pipeline pipeline(Options options, Context context) {
    Pipeline whole =
        options
            .tep()
            .toPipeline(
                context.catalog(), found -> withOwnFlags(found, options, context.catalog()));
    return options.isOnStudy() ? whole : TrialDesigns.onTrials(whole, context);
  }

  /** A study is clean already, and needs only the measuring step for its settings. */
  private static Pipeline withOwnFlags(Pipeline given, Options options, Catalog catalog) {
    Pipeline found = TepPipelines.withEvents(given, options.events(), catalog);
    int steps = found.stages().size();
    List<Pipeline.Stage> stages =
        found.stages().subList(options.isOnStudy() ? steps - 1 : 0, steps);
    Map<String, String> flags = new LinkedHashMap<>();
    if (!options.roi().isEmpty()) {
      flags.put("clusters.roi", String.join(",", options.roi()));
    }
    options.intervalMs().ifPresent(ms -> flags.put("clusters.intervalMs", ms.toString()));
    options.permutations().ifPresent(count -> flags.put("clusters.permutations", count.toString()));
    options.seed().ifPresent(seed -> flags.put("clusters.seed", seed.toString()));
    Map<String, Map<String, Object>> plugins = new TreeMap<>(found.pluginSettings());
    Map<String, Object> hypothesis = new TreeMap<>(plugins.getOrDefault(Hypothesis.ID, Map.of()));
    hypothesis.putAll(options.hypothesis());
    plugins.remove(Hypothesis.ID);
    if (options.isOnStudy()) {
      plugins.put(Hypothesis.ID, hypothesis);
    }
    Pipeline own =
        new Pipeline(
                found.name(), stages, plugins, found.versions(), found.hashes(), found.scripts())
            .withJobSettings(Clusters.ID)
            .set(flags);
    // The pairs of markers are then pulses, even where the second shows no artifact.
    if (options.intervalMs().isPresent()
        && stages.stream()
            .flatMap(
                stage ->
                    catalog.get(ExtensionPoint.STEPS, stage.step()).settings().fields().stream())
            .anyMatch(ContrastCommand::mergesEdges)) {
      own = own.setWherever(ContrastCommand::mergesEdges, "false", "--interval-ms", catalog);
    }
    return own;
  }

  private static boolean mergesEdges(SettingField field) {
    return field.spec().role() == Role.MERGES_EDGES;
  }
}
