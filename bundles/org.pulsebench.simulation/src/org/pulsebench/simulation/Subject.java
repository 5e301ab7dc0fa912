package org.pulsebench.simulation;

import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One simulated participant.
 *
 * @param seed chooses the brain
 * @param size a factor on the response, in all recordings
 * @param latency a factor on its times
 * @param effects the subject's own factor for each of the cohort's effects
 */
record Subject(
    String id,
    long seed,
    int age,
    String sex,
    double score,
    double size,
    double latency,
    List<Double> effects) {
  private static final double SIZE_SD = 0.25;
  private static final double LATENCY_SD = 0.04;

  /** A subject, from 0, is the same in a cohort of any size. */
  static Subject draw(int index, long cohortSeed, CohortOptions options, List<Effect> effects) {
    long seed = mix(cohortSeed, "subject " + index);
    SplittableRandom random = new SplittableRandom(mix(seed, "traits"));
    int age = random.nextInt(options.ages().get(0), options.ages().get(1) + 1);
    String sex = random.nextBoolean() ? "F" : "M";
    double size = Math.exp(SIZE_SD * random.nextGaussian());
    double latency = Math.exp(LATENCY_SD * random.nextGaussian());
    double chance = random.nextGaussian();
    double[] deviations =
        DoubleStream.generate(random::nextGaussian).limit(effects.size() + 1L).toArray();
    double r = options.scoreCorrelation();
    double score = 50 + 10 * (r * deviations[0] + Math.sqrt(1 - r * r) * chance);
    return new Subject(
        String.format(
            Locale.ROOT, options.subjects().orElse(0) > 99 ? "sub-%03d" : "sub-%02d", index + 1),
        seed,
        age,
        sex,
        Math.round(10 * score) / 10.0,
        size,
        latency,
        IntStream.range(0, effects.size())
            .mapToObj(k -> effects.get(k).factor(options.effectSpread() * deviations[k]))
            .toList());
  }

  /** A seed for a named part, which does not depend on what other parts there are. */
  static long mix(long seed, String name) {
    long mixed = new SplittableRandom(seed).nextLong();
    for (char letter : name.toCharArray()) {
      mixed = new SplittableRandom(mixed + letter).nextLong();
    }
    return mixed;
  }
}
