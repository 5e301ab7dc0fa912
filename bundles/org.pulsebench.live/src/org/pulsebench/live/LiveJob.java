package org.pulsebench.live;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.screen.ViewModel;

/**
 * An analysis that can follow a recording as it grows, on the extension point {@code
 * org.pulsebench.live.jobs}. One instance serves one recording.
 */
public interface LiveJob {
  /** The panels that the Live perspective shows. */
  String RESPONSE = "response";

  String MAP = "map";

  /**
   * The state of things after a stimulus.
   *
   * @param advice what the operator should know, in a few words
   * @param isEnough whether the recording can stop
   * @param viewModel with the panels {@link #RESPONSE} and {@link #MAP}
   */
  record Update(
      TrialLog trials,
      String advice,
      boolean isEnough,
      ViewModel viewModel,
      Optional<Local> local) {
    /** The state of a job that watches no region. */
    public Update(TrialLog trials, String advice, boolean isEnough, ViewModel viewModel) {
      this(trials, advice, isEnough, viewModel, Optional.empty());
    }
  }

  /**
   * The mean of the region under the coil, by which the operator judges its place.
   *
   * @param trace NaN where there is no data
   * @param early the range in which the amplitude is measured
   * @param noiseUv the peak-to-peak amplitude that noise alone would give; NaN for too few trials
   */
  record Local(
      List<String> channels,
      int trials,
      TimeAxis times,
      double[] trace,
      Finding.Span early,
      double peakToPeakUv,
      double noiseUv) {}

  /** The pipeline with the flags applied, but not yet {@code --set}. */
  Pipeline pipeline(RecordCommand.Options options, Catalog catalog);

  /** The plug-ins beside the steps whose settings the pipeline may hold. */
  default List<? extends Extension<?>> alsoUsed(Catalog catalog) {
    return List.of();
  }

  /**
   * Is given, before the first update, where to run the work that would hold one up. An update's
   * recording stays open until that work is done.
   */
  default void checkOn(Executor background) {}

  /**
   * Puts into the context's carryover what an update would otherwise have to make from every trial
   * after a new fit. It is called beside the updates, so it must not touch the job's own state.
   *
   * @param run the steps from the first that was fitted anew
   */
  default void prepare(Run run, PipelineRunner runner, Context context) {}

  /** The files that {@link #write} may write. */
  List<String> files();

  /** Analyses what there is so far. The recording is closed soon after. */
  Update update(
      Recording recording, PipelineRunner runner, RecordCommand.Options options, Context context)
      throws IOException;

  /** Does for the last update what is too slow for each, while the recording is open. */
  default void conclude(Recording recording, Context context) {}

  /** Writes the last update as the job's usual files, with further entries in summary.json. */
  void write(ResultFolder results, Json summary, Context context) throws IOException;
}
