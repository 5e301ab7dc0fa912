package org.pulsebench.simulation;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.settings.SettingsType;
import org.pulsebench.core.text.Words;

/** The recordings of a cohort under median nerve stimulation. */
final class SsepCohort implements CohortKind {
  private final String scenario;
  private final Map<String, Object> changes;
  private final SsepSettings usual;

  SsepCohort(String scenario, Map<String, Object> changes) {
    this.scenario = scenario;
    this.changes = changes;
    usual = SimulateCommand.ssepSettings(scenario, changes);
  }

  @Override
  public Map<String, Object> settings() {
    return new SettingsType<>(SsepSettings.class).values(usual);
  }

  @Override
  public List<String> quantities() {
    return List.of(Effect.RESPONSE, Effect.LATENCY);
  }

  @Override
  public Design design(CohortOptions options) {
    List<String> hands = new SsepSimulation(usual, 0).hands();
    Design design = Design.of(options, Map.of(Design.HAND, String.join(",", hands)));
    if (!hands.containsAll(design.levelsOf(Design.HAND))) {
      throw new InputException(
          "In this scenario the factor hand takes only " + Words.list(hands) + ".");
    }
    if (!design.levelsOf("layout").isEmpty()) {
      throw new InputException("A cohort has one layout. Give it as --set simulator.layout=NAME.");
    }
    return design;
  }

  @Override
  public String task() {
    return "mns";
  }

  @Override
  public boolean isIntracranial() {
    return usual.layout() != SsepSettings.Layout.SCALP;
  }

  @Override
  public boolean truthIsOfSides() {
    return true;
  }

  @Override
  public List<Path> inputs() {
    return List.of();
  }

  @Override
  public Simulated simulate(Scan scan, Context context) {
    Map<String, Object> own = new LinkedHashMap<>(changes);
    own.putAll(scan.settings());
    SsepSimulation simulation =
        new SsepSimulation(SimulateCommand.ssepSettings(scenario, own), scan.subject().seed());
    int hand = simulation.hands().indexOf(scan.cell().get(Design.HAND));
    return new Simulated(
        simulation.recording(hand, scan.variation(Optional.empty()), scan.session()),
        SsepSimulation.MAINS_HZ,
        simulation::writeTruth,
        new Json()
            .put("badChannels", simulation.badChannels())
            .put("n20Ms", simulation.firstMs(hand) * scan.factor(Effect.LATENCY)));
  }
}
