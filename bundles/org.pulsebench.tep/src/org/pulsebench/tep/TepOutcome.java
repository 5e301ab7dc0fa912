package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.report.screen.ViewModel;

/** What the TEP job makes of a finished run, for whoever ran the pipeline. */
public final class TepOutcome {
  /** The files that it may write. */
  public static final List<String> FILES = TepFiles.NAMES;

  final Tep tep;

  /** What the views of a review need. */
  final List<Object> details = new ArrayList<>();

  final Path file;
  private final PipelineRunner runner;
  Optional<Reliability> reliability = Optional.empty();

  /** Takes a run whose last step was the measuring one. */
  public TepOutcome(Path file, double recordedHz, PipelineRunner runner, Run run) {
    tep = new Tep(String.valueOf(file.getFileName()), run, recordedHz);
    details.addAll(run.attachments(Inspection.Activity.class));
    this.file = file;
    this.runner = runner;
  }

  /** Finds the standard errors and reports the doubts, while the recording is open. */
  public void assess(Context context) {
    Site.doubtNamesake(tep.evoked().montage(), tep.measures().settings(), context);
    reliability = Optional.of(Reliability.of(tep, runner, context));
  }

  /** For the workbench; with error bands once it has been assessed. */
  public ViewModel viewModel() {
    return TepViewModel.of(file, tep, reliability, details);
  }

  /** Writes the files of an assessed result, with further entries in summary.json. */
  public void write(ResultFolder results, Json more, Context context) throws IOException {
    write(new Destination(results, ""), more, context.findings(), context);
  }

  void write(Destination results, Json more, List<Finding> findings, Context context)
      throws IOException {
    RowLabels labels =
        RowLabels.of(file, runner.files(), tep.evoked().montage(), tep.measures().settings());
    TepFiles.writeAmplitudes(tep, labels, results);
    TepFiles.writeMeasurements(tep, labels, results);
    TepFiles.write(
        tep,
        reliability.orElseThrow(),
        results,
        more,
        findings,
        context.task("Writing the results", 0.9, 1),
        context);
  }

  /** Whether another pipeline has cleaned the same trials. */
  boolean wasCrossChecked() {
    return reliability.flatMap(Reliability::secondOpinion).isPresent();
  }
}
