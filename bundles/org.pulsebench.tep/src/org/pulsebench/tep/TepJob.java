package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Runs;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Mode;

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
        TrialFiles.write(
            conditions.get(k).outcome().tep, runner, trialsEnding.get(), places.get(k), context);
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
