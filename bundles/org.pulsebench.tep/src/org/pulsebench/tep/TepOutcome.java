package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.screen.ViewModel;

/** What the TEP job makes of a finished run, for whoever ran the pipeline. */
public final class TepOutcome {
  /** The files that it may write. */
  public static final List<String> FILES = TepFiles.NAMES;

  final Tep tep;
  private final Path recording;
  private final List<Path> pipelineFiles;

  /** Takes a run whose last step was the measuring one. */
  public TepOutcome(Path recording, Run run, List<Path> pipelineFiles) {
    tep = new Tep(String.valueOf(recording.getFileName()), run);
    this.recording = recording;
    this.pipelineFiles = pipelineFiles;
  }

  /** For the workbench. */
  public ViewModel viewModel() {
    return TepViewModel.of(tep);
  }

  /** Checks that it is plausible, and writes the files, with further entries in summary.json. */
  public void write(ResultFolder results, Json more, Context context) throws IOException {
    Plausibility.check(tep, context);
    TepFiles.writeAmplitudes(
        tep,
        RowLabels.of(recording, pipelineFiles, tep.evoked().montage(), tep.measures().settings()),
        results);
    TepFiles.write(tep, results, more, context.task("Writing the results", 0.85, 1), context);
  }
}
