package org.pulsebench.compare;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.simulation.Scenario;
import org.pulsebench.simulation.TmsSimulation;

/** The methods on simulated subjects. */
final class Leaderboard {
  private Leaderboard() {}

  static Ranking run(CompareCommand.Options options, ComparedMethods compared, Context context) {
    Map<String, Object> changes =
        Assignments.byPlugin(options.set()).getOrDefault(Scenario.SIMULATOR, Map.of());
    Ranking ranking = new Ranking(compared);
    double count = options.scenarios().size() * options.seeds().size();
    for (Scenario scenario : options.scenarios()) {
      for (long seed : options.seeds()) {
        String name = scenario.id() + "-" + seed;
        Context own =
            context.task("Subject " + name, ranking.entries().size() / count, 1).isolated();
        TmsSimulation simulation = new TmsSimulation(scenario.settings(changes), seed, own);
        // Blinks and noise are no remover's business, but they are a whole pipeline's.
        Truth truth =
            scenario.variesResponse()
                ? new Truth(
                    simulation.truth().asRecording(),
                    Optional.of(
                        new TmsSimulation(scenario.backgroundOnly(changes), seed, own).recording()))
                : new Truth(
                    new TmsSimulation(scenario.withoutArtifact(changes), seed, own).recording());
        ranking.add(
            name,
            scenario.id(),
            new Comparison(simulation.recording(), compared, Optional.of(truth), own));
      }
    }
    ranking
        .failures()
        .forEach(
            (id, reason) ->
                context.report(
                    FindingCode.METHOD_FAILED.of(
                        id + " failed on at least one subject. " + reason)));
    return ranking;
  }

  static String text(Ranking ranking) {
    return "Simulated recordings. "
        + ranking.legend()
        + "\n\n"
        + Ranking.table(
            Stream.concat(Stream.of("Scenario"), ranking.methods().stream()).toList(),
            ranking.byGroup())
        + "\nRanking: "
        + String.join(", ", ranking.ranking().stream().map(scores -> scores.method).toList())
        + ".\n"
        + ranking.validation();
  }
}
