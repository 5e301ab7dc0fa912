package org.pulsebench.stability;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.internal.experiment.Runs;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Included;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.tep.RowLabels;
import org.pulsebench.tep.TepOptions;
import org.pulsebench.tep.TepPipelines;

/** Runs the stability job from the command line. */
public final class StabilityCommand implements Command<StabilityCommand.Options> {
  /** The arguments of {@code pulsebench stability}. */
  public record Options(
      @Setting(
              label = "Recording",
              role = Role.RECORDING,
              positional = true,
              required = true,
              placeholder = "FILE",
              help = "The TMS-EEG recording.")
          Path file,
      @Setting(
              label = "Further runs",
              positional = true,
              placeholder = "RUN",
              help =
                  "More files of the same recording. All trials are cleaned together, and count the"
                      + " same.")
          List<Path> runs,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the results.")
          Path out,
      @Setting(
              label = "Region",
              placeholder = "CHANNEL",
              help = "The channels of the local TEP; by default those round C3 or C4.")
          List<String> roi,
      @Setting(
              label = "Step",
              placeholder = "N",
              help = "The pulses between candidates: 5 as in She, or 1 as in Gruenwald.")
          Optional<Integer> step,
      @Setting(
              label = "Random order",
              placeholder = "SEED",
              help = "Includes the pulses in a random order with this seed.")
          Optional<Long> random,
      @Included TepOptions tep) {}

  @Override
  public void run(Options options, Context outer) throws IOException {
    Pipeline pipeline = pipeline(options, outer.catalog());
    PipelineRunner runner = new PipelineRunner(pipeline, outer.catalog());
    Context context = outer.withSettings(pipeline.pluginSettings());
    try (ResultFolder results = ResultFolder.open(options.out(), "stability")) {
      Stability stability;
      Runs.Opened opened = Runs.open(options.file(), options.runs(), runner, context);
      try (Recording recording = opened.recording()) {
        results.protect(recording.files());
        results.protect(runner.files());
        results.protect(List.of(Path.of(options.tep().pipeline())));
        results.expect(StabilityFiles.NAMES);
        try {
          stability = Stability.of(recording, runner, opened.context());
        } catch (InputException e) {
          throw e.about(options.file());
        }
      }
      StabilityFiles.write(
          stability,
          RowLabels.of(
              options.file(),
              runner.files(),
              stability.evoked().montage(),
              Stability.measures(stability.run()).settings()),
          results,
          context);
      context.advance(1);
      results.commit();
      stability.curves().stream()
          .filter(curve -> Double.isFinite(stability.minimum(curve)))
          .forEach(
              curve ->
                  context.print(
                      curve.title()
                          + (stability.isInDoubt()
                              ? ": like the doubtful whole from "
                              : ": stable from ")
                          + Math.round(stability.minimum(curve))
                          + " pulses; noise alone from "
                          + Math.round(stability.noiseMinimum(curve, 0.5))
                          + "."));
      context.print(stability.advice());
      context.deliver(StabilityReport.viewModel(stability, "" + options.file().getFileName()));
    }
    context.print("Report: " + options.out().resolve("report.html"));
  }

  @Override
  public Optional<String> recommendedPipeline() {
    return Optional.of(TepPipelines.RECOMMENDED);
  }

  @Override
  public String fingerprint(Options options, Catalog catalog) {
    return new PipelineRunner(pipeline(options, catalog), catalog).fingerprint();
  }

  private static Pipeline pipeline(Options options, Catalog catalog) {
    Map<String, String> flags = new LinkedHashMap<>();
    if (!options.roi().isEmpty()) {
      flags.put("convergence.roi", String.join(",", options.roi()));
    }
    options.step().ifPresent(step -> flags.put("convergence.step", step.toString()));
    options
        .random()
        .ifPresent(
            seed ->
                flags.putAll(
                    Map.of("convergence.random", "true", "convergence.seed", seed.toString())));
    return options
        .tep()
        .toPipeline(catalog, found -> found.withJobSettings(Convergence.ID).set(flags));
  }
}
