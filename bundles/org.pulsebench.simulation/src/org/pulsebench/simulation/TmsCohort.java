package org.pulsebench.simulation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/** The recordings of a cohort under TMS. */
final class TmsCohort implements CohortKind {
  private final Scenario scenario;
  private final Map<String, Object> changes = new LinkedHashMap<>();
  private final TmsSettings usual;

  TmsCohort(Scenario scenario, Map<String, Object> changes) {
    this.scenario = scenario;
    // Left to the seeds, a fifth of the subjects would be children and a fifth without a response.
    this.changes.put("response", "classic");
    this.changes.putAll(changes);
    usual = scenario.settings(this.changes);
  }

  @Override
  public Map<String, Object> settings() {
    return new SettingsType<>(TmsSettings.class).values(usual);
  }

  @Override
  public List<String> quantities() {
    // A response from a file has no separate waves.
    return usual.responseFile().isPresent()
        ? List.of(Effect.RESPONSE, Effect.LATENCY, Effect.DECAY)
        : List.of(Effect.N100, Effect.RESPONSE, Effect.LATENCY, Effect.DECAY);
  }

  @Override
  public Design design(CohortOptions options) {
    Design design = Design.of(options, Map.of());
    design.levelsOf(Design.SITE).forEach(TmsCohort::site);
    if (usual.responseFile().isPresent() && !design.levelsOf(Design.SITE).isEmpty()) {
      throw new InputException(
          "A response from a file cannot move with the coil. Leave out the factor site, or"
              + " simulator.responseFile.");
    }
    return design;
  }

  private static Position site(String label) {
    return TenFive.position(label)
        .orElseThrow(
            () ->
                new InputException(
                    "The site "
                        + Words.quote(label)
                        + " is not a 10-05 label. Name the electrode under the coil, as in"
                        + " site=C3,C4."));
  }

  @Override
  public String task() {
    return "tms";
  }

  @Override
  public boolean isIntracranial() {
    return false;
  }

  @Override
  public boolean truthIsOfSides() {
    return false;
  }

  @Override
  public List<Path> inputs() {
    return Stream.of(usual.electrodes(), usual.responseFile(), usual.backgroundFile())
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public Simulated simulate(Scan scan, Context context) {
    Map<String, Object> own = new LinkedHashMap<>(changes);
    own.putAll(scan.settings());
    TmsSettings before = scenario.settings(own);
    double decay = scan.factor(Effect.DECAY);
    own.put("session", before.session() + scan.session());
    own.put("n100", before.n100() * scan.factor(Effect.N100));
    own.put("exponentialsUv", before.exponentialsUv() * decay);
    own.put("skinUv", before.skinUv() * decay);
    own.put("commonUv", before.commonUv() * decay);
    own.put("sharedUv", before.sharedUv() * decay);
    TmsSimulation simulation =
        new TmsSimulation(
            scenario.settings(own),
            scan.subject().seed(),
            scan.variation(Optional.ofNullable(scan.cell().get(Design.SITE)).map(TmsCohort::site)),
            context);
    return new Simulated(
        simulation.recording(),
        before.mainsHz(),
        file -> Formats.write(simulation.truth().asRecording(), file, context),
        new Json()
            .put("movementTrials", simulation.movementTrials())
            .put("badChannels", simulation.badChannels())
            .put("blinkTrials", simulation.blinkTrials()));
  }
}
