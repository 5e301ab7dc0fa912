package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.plugin.Context;

class RegressionTest {
  private static final Experiment PEOPLE =
      Studies.of(
          "y g h age score sex",
          List.of(
              "a 2.1 A X 34 12 f",
              "b -0.4 A X 51 7 m",
              "c 3.3 A Y 28 15 f",
              "d 5.9 A Y 45 22 m",
              "e 1.2 A Y 62 9 m",
              "f 0.7 B X 39 11 f",
              "g -1.5 B X 23 3 f",
              "h 0.2 B X 57 8 m",
              "i 1.9 B Y 41 14 f",
              "j -0.8 B Y 30 6 m",
              "k 0.4 B X 66 10 m",
              "l 2.6 B Y 48 13 f",
              "m -2.2 B Y 35 5 m"));

  private static double y(Experiment.Row row) {
    return Double.parseDouble(row.cell("y"));
  }

  private static Regression fit(
      Experiment study, String flags, Function<Experiment.Row, double[]> response, int channels) {
    return Studies.fit(Studies.sample(study, flags, Context.standalone()), channels, response);
  }

  /** By ols(formula).fit(cov_type="HC2") of statsmodels 0.15.0, with g and h as ±½. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "factor=g | 2.2575 | 1.872710022 | 11",
        "factor=g across=h=X,Y | -2.191666667 | -0.987236959 | 9",
        "factor=g covariates=age,sex | 2.358165386 | 1.969341185 | 9",
        "correlate=score | 0.420975984 | 15.159312725 | 11",
        "correlate=score covariates=age,sex | 0.414775623 | 14.743392499 | 9"
      })
  void estimatesAndTAreThoseOfStatsmodels(String flags, double estimate, double t, int freedom) {
    Regression fit = fit(PEOPLE, flags, row -> new double[] {y(row)}, 1);
    assertEquals(estimate, fit.estimate(0), 1e-8);
    assertEquals(t, fit.estimate(0) / fit.standardError(0), 1e-8);
    assertEquals(freedom, fit.degreesOfFreedom());
  }

  @Test
  void aFlipGivesTheTOfAFreshFitToFlippedResiduals() {
    Sample sample = Studies.sample(PEOPLE, "factor=g covariates=age,sex", Context.standalone());
    LinearModel model = sample.subjects.model();
    double[][] rests =
        model
            .fit()
            .orElseThrow()
            .reduced(
                PEOPLE.rows().stream().map(row -> new double[] {y(row)}).toArray(double[][]::new));
    int[] kept = {0, 3, 4, 7, 8, 12};
    Regression fresh =
        new Regression(
            IntStream.range(0, rests.length)
                .mapToObj(
                    k -> new double[] {(Arrays.binarySearch(kept, k) < 0 ? -1 : 1) * rests[k][0]})
                .toList(),
            1,
            model);
    assertEquals(
        fresh.estimate(0) / fresh.standardError(0),
        Studies.fit(sample, 1, row -> new double[] {y(row)}).beyond(0, List.of(kept))[0][0],
        1e-5);
  }

  @Test
  void aChannelIsFittedToTheSubjectsWhoHaveIt() {
    Regression gap =
        fit(
            PEOPLE,
            "factor=g covariates=age",
            row -> new double[] {1, row.subject().equals("d") ? Double.NaN : y(row)},
            2);
    Regression fewer =
        fit(
            PEOPLE.only(row -> !row.subject().equals("d")),
            "factor=g covariates=age",
            row -> new double[] {y(row)},
            1);
    assertEquals(fewer.estimate(0), gap.estimate(1), 1e-9);
    assertEquals(
        fewer.beyond(0, List.of(new int[] {0, 4, 8}))[0][0],
        gap.beyond(0, List.of(new int[] {0, 3, 5, 9}))[0][1],
        1e-5);
  }
}
