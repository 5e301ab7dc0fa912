package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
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
    Tep tep;
    try (Recording recording = Formats.open(file, context.task("Reading", 0, 0.05))) {
      results.protect(recording.files());
      results.protect(runner.files());
      results.expect(TepFiles.NAMES);
      try {
        tep =
            new Tep(
                String.valueOf(file.getFileName()),
                runner.run(recording, context.task("", 0.05, 0.85)));
      } catch (InputException e) {
        throw e.about(file);
      }
    }
    Plausibility.check(tep, context);
    TepFiles.writeAmplitudes(
        tep,
        RowLabels.of(file, runner.files(), tep.evoked().montage(), tep.measures().settings()),
        results);
    TepFiles.write(tep, results, context.task("Writing the results", 0.85, 1), context);
    context.advance(1);
    results.commit();
    return tep;
  }
}
