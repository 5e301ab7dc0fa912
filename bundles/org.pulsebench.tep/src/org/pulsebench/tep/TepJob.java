package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Runs;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.text.Words;

/**
 * Reads a recording, runs a pipeline on it, and writes the results. It knows nothing of the
 * terminal.
 */
final class TepJob {
  private final Path file;
  private final List<Path> runs;
  private final Pipeline pipeline;
  private final PipelineRunner runner;

  TepJob(Path file, List<Path> runs, Pipeline pipeline, Catalog catalog) {
    this.runs = runs;
    this.file = file;
    this.pipeline = pipeline;
    runner = new PipelineRunner(pipeline, catalog);
  }

  List<Condition> run(ResultFolder results, Optional<String> trialsEnding, Context outer)
      throws IOException {
    Runs.Opened opened =
        Runs.open(file, runs, runner, outer.withSettings(pipeline.pluginSettings()));
    Context context = opened.context();
    List<Condition> conditions;
    List<Destination> places;
    try (OpenRecording open = new OpenRecording(opened.recording())) {
      Recording recording = open.recording;
      results.protect(recording.files());
      results.protect(runner.files());
      results.expect(TepFiles.NAMES);
      Context cleaning = context.task("", 0.05, 0.85);
      // Each condition repeats what was found in the file.
      context.findings().forEach(cleaning::report);
      try {
        conditions = Condition.of(file, recording, runner, cleaning);
      } catch (InputException e) {
        throw e.about(file);
      }
      places =
          ConditionFiles.folders(conditions).stream()
              .map(folder -> new Destination(results, folder))
              .toList();
      for (int k = 0; k < conditions.size() && trialsEnding.isPresent(); k++) {
        writeTrials(conditions.get(k).outcome().tep, trialsEnding.get(), places.get(k), context);
      }
      if (context.is(Mode.INSPECTED)) {
        open.keepFor(conditions.get(0).outcome());
      }
    }
    for (int k = 0; k < conditions.size(); k++) {
      conditions
          .get(k)
          .outcome()
          .write(
              places.get(k),
              runs.isEmpty() ? new Json() : describeRuns(context),
              conditions.size() > 1 ? conditions.get(k).findings() : context.findings(),
              context);
    }
    if (conditions.size() > 1) {
      ConditionFiles.write(conditions, results, context);
    }
    context.advance(1);
    results.commit();
    return conditions;
  }

  private void writeTrials(Tep tep, String ending, Destination results, Context context)
      throws IOException {
    if (!ending.matches("\\.?\\w+")) {
      throw new InputException(
          "--trials takes the ending of a format, such as set, not " + Words.quote(ending) + ".");
    }
    Epochs trials =
        tep.evoked()
            .trials()
            .orElseThrow(
                () -> new InputException("This pipeline keeps no trials. Leave --trials out."));
    List<Configured<Step<?, ?>>> steps = runner.steps();
    List<String> later =
        steps.stream()
            .skip(runner.indexOfAverage().orElse(-1) + 1L)
            .filter(step -> !(step.plugin() instanceof Measure))
            .map(step -> step.extension().id())
            .toList();
    if (!later.isEmpty()) {
      context.report(
          FindingCode.TRIALS_NOT_CLEANED.of(
              "The written trials lack the steps that follow the average: "
                  + Words.list(later)
                  + ". Move them before it to clean each trial."));
    }
    // As in the average, a bad channel must not pass for data.
    int[] bad = trials.montage().indices(channel -> channel.fault().isPresent());
    Epochs shown =
        trials.mapLazily(
            trial -> {
              Arrays.stream(bad).forEach(c -> Arrays.fill(trial[c], Double.NaN));
              return trial;
            });
    Formats.write(
        shown.asRecording(),
        results.file("trials." + ending.replace(".", "")),
        context.task("Writing the trials", 0.85, 0.85));
  }

  private static Json describeRuns(Context context) {
    return new Json()
        .put(
            "runs",
            context.attachments(Runs.Start.class).stream()
                .map(
                    start ->
                        new Json().put("file", start.name()).put("firstSample", start.sample()))
                .toList());
  }
}
