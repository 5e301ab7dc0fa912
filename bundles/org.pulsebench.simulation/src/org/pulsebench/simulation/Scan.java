package org.pulsebench.simulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.pulsebench.core.data.Position;

/**
 * One recording of a cohort, with all that is true of it.
 *
 * @param cell the level of each factor
 * @param settings those of the simulator that its factors set
 * @param session chooses its background, noise and artifacts; never 0
 * @param factors on each quantity, from the subject, the session and the effects together
 */
record Scan(
    Subject subject,
    Map<String, String> cell,
    Map<String, Object> settings,
    int session,
    Map<String, Double> factors) {
  private static final double SIZE_SD = 0.05;
  private static final double LATENCY_SD = 0.01;

  /** A factor that is named as one of the simulator's settings changes that, and nothing else. */
  static Scan of(Subject subject, Map<String, String> cell, List<Effect> effects, CohortKind kind) {
    Map<String, Object> settings = new LinkedHashMap<>();
    Map<String, String> occasion = new TreeMap<>();
    cell.forEach(
        (factor, level) -> {
          if (!Design.ENTITIES.contains(factor) && kind.settings().containsKey(factor)) {
            settings.put(factor, level);
          } else {
            occasion.put(factor, level);
          }
        });
    int session = (int) Subject.mix(subject.seed(), "recording " + occasion) | 1;
    // The runs of a session share their response.
    occasion.remove(Design.RUN);
    SplittableRandom random =
        new SplittableRandom(Subject.mix(subject.seed(), "session " + occasion));
    Map<String, Double> factors = new LinkedHashMap<>();
    kind.quantities().forEach(quantity -> factors.put(quantity, 1.0));
    factors.put(Effect.RESPONSE, subject.size() * Math.exp(SIZE_SD * random.nextGaussian()));
    factors.put(Effect.LATENCY, subject.latency() * Math.exp(LATENCY_SD * random.nextGaussian()));
    for (int k = 0; k < effects.size(); k++) {
      if (effects.get(k).appliesTo(cell)) {
        factors.merge(effects.get(k).quantity(), subject.effects().get(k), (a, b) -> a * b);
      }
    }
    return new Scan(subject, cell, settings, session, factors);
  }

  double factor(String quantity) {
    return factors.getOrDefault(quantity, 1.0);
  }

  Variation variation(Optional<Position> site) {
    return new Variation(factor(Effect.RESPONSE), factor(Effect.LATENCY), site);
  }
}
