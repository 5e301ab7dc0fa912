package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingsType;

/** Writes a simulated recording and its truth. */
public final class SimulateCommand implements Command<SimulateCommand.Options> {
  static final String RECORDING = "recording.vhdr";

  /** The arguments of {@code pulsebench simulate}. */
  public record Options(
      @Setting(
              label = "Scenario",
              positional = true,
              required = true,
              placeholder = "SCENARIO",
              help =
                  "The decay is exponentials, the skin's power law, both or none. To both, muscle"
                      + " adds a twitch of 800 µV, common a decay of the reference, clipped a"
                      + " narrow amplifier, and messy some of each, with blinks and recharge"
                      + " blips.")
          Scenario scenario,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the recording.")
          Path out,
      @Setting(label = "Seed", initial = "1", placeholder = "N", help = "Chooses the subject.")
          long seed,
      @Setting(
              label = "Artifact-free twin",
              initial = "false",
              help =
                  "Also writes artifact-free.vhdr: the same trials without decay or muscle, as a"
                      + " truth for compare.")
          boolean artifactFree,
      @Setting(
              label = "Settings",
              placeholder = "simulator.SETTING=VALUE",
              help =
                  "Changes the scenario, as in simulator.trials=50, simulator.rateHz=1000 or"
                      + " simulator.channels=32. summary.json lists them all.")
          Map<String, String> set) {}

  @Override
  public void run(Options options, Context outer) throws IOException {
    Context context = Formats.configured(outer, options.set(), Scenario.SIMULATOR);
    Map<String, Object> changes =
        Assignments.byPlugin(options.set()).getOrDefault(Scenario.SIMULATOR, Map.of());
    TmsSettings settings = options.scenario().settings(changes);
    try (ResultFolder results = ResultFolder.open(options.out(), "simulate")) {
      results.protect(settings.electrodes().stream().toList());
      results.expect(List.of(RECORDING, "truth.csv", "summary.json"));
      Context task = context.task("Simulating", 0, 1);
      TmsSimulation simulation = new TmsSimulation(settings, options.seed(), task);
      Formats.write(simulation.recording(), results.file(RECORDING), task);
      Formats.write(simulation.truth().asRecording(), results.file("truth.csv"), task);
      if (options.artifactFree()) {
        TmsSimulation twin =
            new TmsSimulation(options.scenario().withoutArtifact(changes), options.seed(), task);
        Formats.write(twin.recording(), results.file("artifact-free.vhdr"), task);
      }
      new Json()
          .put("version", 1)
          .put("job", "simulate")
          .put("scenario", options.scenario().id())
          .put("seed", options.seed())
          .put("settings", new SettingsType<>(TmsSettings.class).values(settings))
          .put("warnings", context.warnings())
          .put("movementTrials", simulation.movementTrials())
          .put("blinkTrials", simulation.blinkTrials())
          .put("onsets", simulation.onsets())
          .write(results.file("summary.json"));
      results.commit();
    }
    context.print("Recording: " + options.out().resolve(RECORDING));
  }
}
