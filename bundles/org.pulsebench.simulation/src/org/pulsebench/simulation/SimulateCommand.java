package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.io.TableWriter;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.settings.Included;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/** Writes a simulated recording and its truth. */
public final class SimulateCommand implements Command<SimulateCommand.Options> {
  private static final String RECORDING = "recording.vhdr";

  /** The arguments of {@code pulsebench simulate}. */
  public record Options(
      @Setting(
              label = "Scenario",
              positional = true,
              required = true,
              placeholder = "SCENARIO",
              examples = {
                "demo",
                "exponentials",
                "skin",
                "both",
                "none",
                "muscle",
                "common",
                "clipped",
                "messy",
                "cleaning",
                "shared",
                "drifting",
                "ringing",
                "twitches",
                "blinks",
                "recharge",
                "noise",
                "lab",
                "ssep",
                "ssep-1024",
                "ssep-ecog",
                "ssep-one-side",
                "ssep-noise",
                "ssep-one-row",
                "ssep-radial",
                "ssep-early",
                "ssep-late",
                "ssep-inverted",
                "ssep-artifact",
                "ssep-artifact-only"
              },
              help =
                  "TMS-EEG whose decay is: exponentials, skin (its power law), both or none. To"
                      + " both, muscle adds a twitch of 800 µV, common a decay of the reference,"
                      + " clipped a narrow amplifier, and messy some of each, with blinks and"
                      + " recharge blips; demo is the demo's. A laboratory's troubles, with a"
                      + " response that the seed chooses: shared, drifting, ringing, twitches,"
                      + " blinks, recharge, noise, and all of them in lab. Median nerve"
                      + " stimulation: ssep (256 channels), ssep-1024, ssep-ecog, ssep-one-side and"
                      + " ssep-noise; and grids that mislead: ssep-one-row, ssep-radial,"
                      + " ssep-early, ssep-late, ssep-inverted, ssep-artifact and"
                      + " ssep-artifact-only.")
          String scenario,
      @Setting(
              label = "Results",
              required = true,
              placeholder = "DIR",
              help = "The folder for the recording.")
          Path out,
      @Setting(
              label = "Seed",
              initial = "1",
              placeholder = "N",
              help = "Chooses the subject, or the cohort.")
          long seed,
      @Setting(
              label = "Artifact-free twin",
              initial = "false",
              help =
                  "For TMS, also writes artifact-free.vhdr: the same trials without decay or"
                      + " muscle, as a truth for compare.")
          boolean artifactFree,
      @Setting(
              label = "Settings",
              placeholder = "simulator.SETTING=VALUE",
              help =
                  "Changes the scenario, as in simulator.trials=50, simulator.rateHz=1000 or"
                      + " simulator.channels=32. summary.json lists them all.")
          Map<String, String> set,
      @Included CohortOptions cohort) {
    /** Checks the flags that depend on each other. */
    public Options {
      if (artifactFree && cohort.subjects().isPresent()) {
        throw new IllegalArgumentException(
            "--artifact-free is for one recording. A cohort has its truth in derivatives/truth.");
      }
    }
  }

  @Override
  public void run(Options options, Context outer) throws IOException {
    Context context = Formats.configured(outer, options.set(), Scenario.SIMULATOR);
    Map<String, Object> changes =
        Assignments.byPlugin(options.set()).getOrDefault(Scenario.SIMULATOR, Map.of());
    int index = indexOf(options.scenario());
    if (options.cohort().subjects().isPresent()) {
      CohortWriter.write(
          options,
          index < Scenario.values().length
              ? new TmsCohort(Scenario.values()[index], changes)
              : new SsepCohort(options.scenario(), changes),
          context);
      return;
    }
    List<String> recordings;
    try (ResultFolder results = ResultFolder.open(options.out(), "simulate")) {
      results.expect(List.of("truth.csv", "summary.json"));
      Json summary =
          new Json()
              .put("version", 1)
              .put("job", "simulate")
              .put("scenario", options.scenario())
              .put("seed", options.seed());
      Context task = context.task("Simulating", 0, 1);
      recordings =
          index < Scenario.values().length
              ? tms(Scenario.values()[index], options, changes, results, summary, task)
              : ssep(options, changes, results, summary, task);
      summary.putFindings(context.findings()).write(results.file("summary.json"));
      results.commit();
    }
    recordings.forEach(name -> context.print("Recording: " + options.out().resolve(name)));
  }

  /** Among the TMS scenarios, followed by the SSEP ones. */
  private static int indexOf(String scenario) {
    List<String> known =
        Stream.concat(
                Stream.of(Scenario.values()).map(Scenario::id),
                SsepSettings.scenarios().keySet().stream())
            .toList();
    if (!known.contains(scenario)) {
      throw new InputException(
          "There is no scenario " + Words.quote(scenario) + ". " + Words.suggest(scenario, known));
    }
    return known.indexOf(scenario);
  }

  /**
   * The recording of any scenario, which is computed as it is read; for SSEP, that of the right
   * hand.
   */
  public static Recording recording(
      String scenario, Map<String, Object> changes, long seed, Context context) {
    int index = indexOf(scenario);
    return index < Scenario.values().length
        ? new TmsSimulation(Scenario.values()[index].settings(changes), seed, context).recording()
        : new SsepSimulation(ssepSettings(scenario, changes), seed).recording(0);
  }

  static SsepSettings ssepSettings(String scenario, Map<String, Object> changes) {
    return new SettingsType<>(SsepSettings.class)
        .create(
            Scenario.SIMULATOR, Scenario.changed(SsepSettings.scenarios().get(scenario), changes));
  }

  private static List<String> tms(
      Scenario scenario,
      Options options,
      Map<String, Object> changes,
      ResultFolder results,
      Json summary,
      Context context)
      throws IOException {
    TmsSettings settings = scenario.settings(changes);
    results.protect(
        Stream.of(settings.electrodes(), settings.responseFile(), settings.backgroundFile())
            .flatMap(Optional::stream)
            .toList());
    TmsSimulation simulation = new TmsSimulation(settings, options.seed(), context);
    Formats.write(simulation.recording(), results.file(RECORDING), context);
    Formats.write(simulation.truth().asRecording(), results.file("truth.csv"), context);
    if (options.artifactFree()) {
      Formats.write(
          new TmsSimulation(scenario.withoutArtifact(changes), options.seed(), context).recording(),
          results.file("artifact-free.vhdr"),
          context);
    }
    summary
        .put("settings", new SettingsType<>(TmsSettings.class).values(settings))
        .put("response", simulation.describeResponse())
        .put("movementTrials", simulation.movementTrials())
        .put("badChannels", simulation.badChannels())
        .put("blinkTrials", simulation.blinkTrials())
        .put("onsets", simulation.onsets());
    return List.of(RECORDING);
  }

  private static List<String> ssep(
      Options options,
      Map<String, Object> changes,
      ResultFolder results,
      Json summary,
      Context context)
      throws IOException {
    SsepSettings settings = ssepSettings(options.scenario(), changes);
    SsepSimulation simulation = new SsepSimulation(settings, options.seed());
    List<String> files = simulation.hands().stream().map(hand -> hand + ".vhdr").toList();
    for (int hand = 0; hand < files.size(); hand++) {
      Formats.write(
          simulation.recording(hand),
          results.file(files.get(hand)),
          context.task("Simulating", (double) hand / files.size(), (hand + 1.0) / files.size()));
    }
    simulation.writeTruth(results.file("truth.csv"));
    try (TableWriter electrodes =
        new TableWriter(results.file("electrodes.csv"), List.of("name", "x", "y", "z"))) {
      for (Map.Entry<String, Position> point : simulation.positions().entrySet()) {
        Position at = point.getValue();
        electrodes.row(point.getKey(), at.xMm(), at.yMm(), at.zMm());
      }
    }
    summary
        .put("settings", new SettingsType<>(SsepSettings.class).values(settings))
        .put("badChannels", simulation.badChannels())
        .put("n20Ms", IntStream.range(0, files.size()).mapToObj(simulation::firstMs).toList());
    return files;
  }
}
