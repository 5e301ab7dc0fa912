package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;

/**
 * Reads a recording, runs a pipeline on it, and writes the results. It knows nothing of the
 * terminal.
 */
final class TepJob {
  private final Path file;
  private final Pipeline pipeline;
  private final PipelineRunner runner;

  TepJob(Path file, Pipeline pipeline, Catalog catalog) {
    this.file = file;
    this.pipeline = pipeline;
    runner = new PipelineRunner(pipeline, catalog);
  }

  Tep run(ResultFolder results, Context outer) throws IOException {
    Context context = outer.withSettings(pipeline.pluginSettings());
    TepOutcome outcome;
    try (Recording recording = Formats.open(file, context.task("Reading", 0, 0.05))) {
      results.protect(recording.files());
      results.protect(runner.files());
      results.expect(TepFiles.NAMES);
      try {
        outcome =
            new TepOutcome(
                file, runner.run(recording, context.task("", 0.05, 0.85)), runner.files());
      } catch (InputException e) {
        throw e.about(file);
      }
    }
    outcome.write(results, new Json(), context);
    context.advance(1);
    results.commit();
    return outcome.tep;
  }
}
