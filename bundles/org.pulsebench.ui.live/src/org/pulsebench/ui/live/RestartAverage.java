package org.pulsebench.ui.live;

import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.jdt.annotation.Nullable;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.live.RecordCommand;
import org.pulsebench.ui.model.Request;
import org.pulsebench.ui.model.WorkbenchModel;

/**
 * Begins a new block at the present end of the recording. It goes into the review file, which the
 * analysis follows.
 */
public final class RestartAverage extends AbstractHandler {
  static final String COMMAND = "record";

  @Override
  public @Nullable Object execute(@Nullable ExecutionEvent event) {
    run(WorkbenchModel.get());
    return null;
  }

  /** The newest recording, which may still be growing. */
  static Optional<Path> file(WorkbenchModel model) {
    return model
        .results
        .of(COMMAND)
        .map(
            result ->
                Path.of("" + result.request().options().get(Request.OUT), RecordCommand.RECORDING)
                    .toAbsolutePath()
                    .normalize());
  }

  static void run(WorkbenchModel model) {
    file(model)
        .filter(file -> model.jobs.isRunning(COMMAND))
        .ifPresent(
            file ->
                model.jobs.start(
                    "restart",
                    "Restarting the average",
                    context -> {
                      try (Recording recording = Formats.open(file, context)) {
                        return Math.floor(1000 * recording.sampleCount() / recording.rateHz())
                            / 1000;
                      }
                    },
                    seconds -> model.reviews.change(file, review -> review.restartedAt(seconds))));
  }
}
