package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.signal.Vectors;

/**
 * Simulated studies on a line of four electrodes. PULSEBENCH_SIMULATIONS sets their number, for the
 * figures in the manual.
 */
class ErrorRatesTest {
  private static final int STUDIES =
      Integer.parseInt(System.getenv().getOrDefault("PULSEBENCH_SIMULATIONS", "100"));
  private static final String CHANGE = "factor=session levels=post,pre";

  /** Studies share their table of subjects in tens, which is slow to read. */
  private static final int PER_TABLE = 10;

  private final Random random = new Random(1);

  /**
   * Every study has effects of its subjects, and large ones of the other columns that its flags
   * name. The age differs between the groups, and goes with the score.
   *
   * @param spread the standard deviation of group a, over that of group b
   * @param carrier the columns whose product carries the effect
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "16 | 0 | 1 | session | " + CHANGE + " where=task=1",
        "16 | 0 | 1 | session task | " + CHANGE + " across=task=1,0",
        "12 | 12 | 1 | group | factor=group where=session=pre,task=0",
        "8 | 8 | 3 | group | factor=group where=session=pre,task=0",
        "6 | 18 | 1 | group | factor=group where=session=pre,task=0",
        "6 | 18 | 3 | group | factor=group where=session=pre,task=0",
        "6 | 18 | 0.333 | group | factor=group where=session=pre,task=0",
        "8 | 16 | 2 | session group | " + CHANGE + " across=group=1,0 where=task=0",
        "12 | 24 | 2 | group centre | factor=group across=centre=1,0 where=session=pre,task=0",
        "8 | 16 | 2 | group | factor=group covariates=age where=session=pre,task=0",
        "24 | 0 | 1 | score | correlate=score where=session=pre,task=0",
        "24 | 0 | 1 | score | correlate=score covariates=age where=session=pre,task=0",
        "24 | 0 | 1 | session score | " + CHANGE + " correlate=score where=task=0"
      })
  void eachDesignHoldsItsLevelAndFindsAnEffect(
      int first, int second, double spread, String carrier, String flags) {
    Plan plan = new Plan(first, second, spread, 0, carrier, flags);
    assertTrue(rate(plan, STUDIES, 0) <= 0.05 + 3 * Math.sqrt(0.05 * 0.95 / STUDIES));
    if (STUDIES > 100) {
      rate(plan, STUDIES / 5, 2);
    }
    assertEquals(1, rate(plan, PER_TABLE, 20), "A large effect is missed.");
  }

  /** The manual warns of these. */
  @ParameterizedTest
  @EnabledIfEnvironmentVariable(named = "PULSEBENCH_SIMULATIONS", matches = ".+")
  @CsvSource({"3, 12, 0", "6, 18, 1"})
  void aSmallGroupThatVariesMoreIsALimitIfItIsTinyOrSkewed(int first, int second, double skew) {
    assertTrue(
        rate(
                new Plan(first, second, 3, skew, "group", "factor=group where=session=pre,task=0"),
                STUDIES,
                0)
            > 0.05);
  }

  /**
   * Its skew is the standard deviation of an exponentially distributed size of each subject's wave.
   */
  private record Plan(
      int first, int second, double spread, double skew, String carrier, String flags) {}

  private double rate(Plan plan, int count, double effect) {
    long found =
        Stream.generate(() -> sample(plan))
            .limit(count / PER_TABLE)
            .mapToLong(
                sample ->
                    IntStream.range(0, PER_TABLE)
                        .filter(k -> isFound(plan, sample, effect))
                        .count())
            .sum();
    System.out.println(plan + ", effect " + effect + ": " + found + " of " + count);
    return found / (double) count;
  }

  private Sample sample(Plan plan) {
    List<String> rows = new ArrayList<>();
    for (int k = 0; k < plan.first() + plan.second(); k++) {
      int group = k < plan.first() ? 1 : 0;
      double age = group + random.nextGaussian();
      String person =
          " "
              + group
              + " "
              + k % 2
              + " "
              + age
              + " "
              + (plan.flags().contains("age")
                  ? age + random.nextGaussian()
                  : random.nextGaussian());

      for (String cell : List.of(" pre 0", " pre 1", " post 0", " post 1")) {
        rows.add("s" + k + cell + person);
      }
    }
    Experiment study = Studies.of("session task group centre age score", rows);
    return Studies.sample(
        new Experiment(List.of(), study.rows()), plan.flags(), Context.standalone());
  }

  private boolean isFound(Plan plan, Sample sample, double effect) {
    String flags = plan.flags();
    Map<String, double[]> traits = new HashMap<>();
    for (String subject : sample.subjects.names()) {
      traits.put(
          subject,
          ClusterTestTest.group(
                  random, 1, plan.skew() * Math.sqrt(2) * (random.nextExponential() - 1))
              .get(0));
    }
    List<String> tested = List.of(plan.carrier().split(" "));
    List<String> others =
        Stream.of("session", "task", "centre", "group", "age")
            .filter(
                column ->
                    column.equals("age")
                        ? flags.contains("age")
                        : !tested.equals(List.of(column)) && flags.contains(column))
            .toList();
    Regression fit =
        Studies.fit(
            sample,
            4,
            row -> {
              double scale = row.cell("group").equals("1") ? plan.spread() : 1;
              double size =
                  others.stream().mapToDouble(column -> 3 * value(row, column)).sum()
                      + tested.stream()
                          .mapToDouble(column -> value(row, column))
                          .reduce(tested.contains("score") ? effect / 2 : effect, (a, b) -> a * b);
              double[] response =
                  ClusterTestTest.group(random, 1, size * Math.sqrt(2) / scale).get(0);
              Vectors.addScaled(response, 1, traits.get(row.subject()));
              Vectors.scale(response, scale / Math.sqrt(2));
              return response;
            });
    return ClusterTestTest.test(fit, 200).clusters().stream()
        .anyMatch(cluster -> cluster.p() < 0.05);
  }

  private static double value(Experiment.Row row, String column) {
    return Double.parseDouble(row.cell(column).replace("pre", "0").replace("post", "1"));
  }
}
