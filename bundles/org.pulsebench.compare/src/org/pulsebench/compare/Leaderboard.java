package org.pulsebench.compare;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.data.RecentReads;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.text.Words;
import org.pulsebench.simulation.Scenario;
import org.pulsebench.simulation.TmsSimulation;

/** The methods on simulated subjects. */
final class Leaderboard {
  /** One shows what a method leaves of a decay, and the other what it takes of the response. */
  private static final List<Scenario> QUICK = List.of(Scenario.BOTH, Scenario.NONE);

  /** Holds the trials of a subject of the usual size, so that each is simulated once. */
  private static final long KEPT_BYTES = 250L << 20;

  private final CompareCommand.Options options;
  private final ComparedMethods compared;
  private double secondsPerSubject;

  Leaderboard(CompareCommand.Options options, ComparedMethods compared) {
    this.options = options;
    this.compared = compared;
  }

  Ranking run(Context context) {
    Map<String, Object> changes =
        Assignments.byPlugin(options.set()).getOrDefault(Scenario.SIMULATOR, Map.of());
    Ranking ranking = new Ranking(compared);
    ComparedMethods remaining = compared;
    List<Scenario> scenarios = options.quick() ? QUICK : options.scenarios();
    List<Long> seeds = options.quick() ? options.seeds().subList(0, 1) : options.seeds();
    int count = scenarios.size() * seeds.size();
    for (Scenario scenario : scenarios) {
      for (long seed : seeds) {
        String name = scenario.id() + "-" + seed;
        int done = ranking.entries().size();
        long start = System.nanoTime();
        Context own =
            context
                .task(
                    "Subject "
                        + name
                        + " ("
                        + (done + 1)
                        + " of "
                        + count
                        + (done == 0 ? "" : "; " + duration(count - done) + " left")
                        + ")",
                    (double) done / count,
                    1)
                .isolated();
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
        Comparison comparison =
            new Comparison(
                new RecentReads(Math.min(KEPT_BYTES, Runtime.getRuntime().maxMemory() / 4))
                    .around(simulation.recording()),
                remaining,
                Optional.of(truth),
                own);
        ranking.add(name, scenario.id(), comparison);
        remaining = remaining.without(comparison.hung());
        comparison.findings().stream()
            .filter(FindingCode.SCRIPT_DOUBT::marks)
            .forEach(context::report);
        // The first subject also pays for starting up.
        double seconds = (System.nanoTime() - start) / 1e9;
        secondsPerSubject = done < 2 ? seconds : (secondsPerSubject * (done - 1) + seconds) / done;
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

  private String duration(int subjects) {
    double seconds = subjects * secondsPerSubject;
    return "about "
        + (seconds < 90
            ? Math.max(1, Math.round(seconds / 10)) * 10 + " s"
            : Math.round(seconds / 60) + " min");
  }

  String text(Ranking ranking) {
    int all = options.scenarios().size() * options.seeds().size();
    return "Simulated recordings. "
        + ranking.legend()
        + "\n\n"
        + Ranking.table(
            Stream.concat(Stream.of("Scenario"), ranking.methods().stream()).toList(),
            ranking.byGroup())
        + "\nRanking: "
        + String.join(", ", ranking.ranking().stream().map(scores -> scores.method).toList())
        + ".\n"
        + (options.quick()
            ? "Without --quick there are "
                + Words.count(all, "subject")
                + ", which will take "
                + duration(all)
                + "."
            : ranking.validation());
  }
}
