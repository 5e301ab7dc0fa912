package org.pulsebench.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;

/**
 * False positives and power. With -Dpulsebench.tables=1000 it prints the manual's figures. A rate
 * may miss 5% by three standard errors.
 */
class ErrorRatesTest {
  private static final int TABLES = Integer.getInteger("pulsebench.tables", 200);
  private static final double SLACK = 3 * Math.sqrt(0.05 * 0.95 / TABLES);

  /** The call, the formula, the groups' sizes, the first one's SD, and whether the test holds. */
  private static final String QUICK =
      """
      lm; y ~ group; 6 10 20; 1; true
      welch; y ~ group; 6 20; 2; true
      welch; y ~ group; 6 10 20; 2; true
      cor; y ~ score; 20; 1; true
      cor spearman; y ~ score; 8; 1; true
      lme reml; y ~ group * visit + (1 | subject); 6 10 20; 1; true
      gee small; y ~ group * visit; 6 10 20; 2; true
      """;

  private static final String FOR_THE_MANUAL =
      """
      lm; y ~ group; 6 10 20; 2; false
      welch; y ~ group; 6 20; 1; true
      welch; y ~ group; 6 10 20; 1; true
      cor spearman; y ~ score; 20; 1; true
      lme reml; y ~ group * visit + (1 | subject); 6 10 20; 2; false
      lme; y ~ group * visit + (1 | subject); 6 10 20; 1; true
      gee; y ~ group * visit; 6 10 20; 1; false
      gee small; y ~ group * visit; 6 10 20; 1; true
      """;

  @TempDir Path folder;

  static Stream<Object[]> cases() {
    return (QUICK + (TABLES >= 1000 ? FOR_THE_MANUAL : "")).lines().map(line -> line.split("; "));
  }

  /**
   * Groups of the given sizes, with the given standard deviation in the first and 1 in the others.
   * Half of the variance belongs to the subject. The last group gets the effect at the last visit.
   * The score has a correlation of 0.6 with y if there is an effect.
   */
  private Path table(int[] sizes, double firstSd, int visits, double effect, Random random)
      throws IOException {
    StringBuilder text = new StringBuilder("subject,group,visit,score,y\n");
    for (int g = 0; g < sizes.length; g++) {
      for (int s = 0; s < sizes[g]; s++) {
        double own = random.nextGaussian();
        for (int v = 0; v < visits; v++) {
          double noise = (own + random.nextGaussian()) / Math.sqrt(2);
          double score = (effect > 0 ? 0.75 * noise : 0) + random.nextGaussian();
          double y =
              (g == 0 ? firstSd : 1) * noise
                  + (g == sizes.length - 1 && v == visits - 1 ? effect : 0);
          text.append("s" + g + "_" + s + ",g" + g + ",v" + v + "," + score + "," + y + "\n");
        }
      }
    }
    return Files.writeString(folder.resolve("t.csv"), text);
  }

  /**
   * The shares of tables with a finding, with one among the corrected pairs, with a doubt, and with
   * a finding but no doubt.
   */
  private double[] rates(
      String call, String formula, String groups, double firstSd, double effect, int tables)
      throws IOException {
    int[] sizes = Stream.of(groups.split(" ")).mapToInt(Integer::parseInt).toArray();
    Random random = new Random(1);
    double[] rates = new double[4];
    for (int k = 0; k < tables; k++) {
      Context context = Context.standalone();
      Analysis analysis =
          Calls.analyse(
              table(sizes, firstSd, formula.contains("visit") ? 3 : 1, effect, random),
              call,
              formula,
              context);
      boolean isFound =
          0.05
              > (analysis.tests().isEmpty()
                  ? analysis.fit().estimates().get(call.endsWith("spearman") ? 1 : 0).p()
                  : analysis
                      .tests()
                      .get(analysis.tests().size() - 1)
                      .test()
                      .map(FTest::p)
                      .orElse(1.0));
      boolean isDoubted = context.findings().stream().anyMatch(Finding::isDoubt);
      boolean hasPair =
          !analysis.means().isEmpty()
              && analysis.means().get(analysis.means().size() - 1).comparisons().stream()
                  .anyMatch(one -> one.holmP() < 0.05);
      Vectors.addScaled(
          rates,
          1.0 / tables,
          Stream.of(isFound, hasPair, isDoubted, isFound && !isDoubted)
              .mapToDouble(is -> is ? 1 : 0)
              .toArray());
    }
    return rates;
  }

  /**
   * A test whose assumptions do not hold is listed too, and must be seen to fail. Its doubt catches
   * only some such tables.
   */
  @ParameterizedTest
  @MethodSource("cases")
  void falsePositivesKeepTheirLevel(
      String call, String formula, String groups, double firstSd, boolean holds)
      throws IOException {
    double[] none = rates(call, formula, groups, firstSd, 0, TABLES);
    double[] some = rates(call, formula, groups, firstSd, 1.5, TABLES / 4);
    String figures =
        String.format(
            Locale.ROOT,
            "%s, %s, SD %.0f: false %.3f, in pairs %.3f, doubted %.3f, false without doubt %.3f,"
                + " power %.2f",
            call,
            groups,
            firstSd,
            none[0],
            none[1],
            none[2],
            none[3],
            some[0]);
    System.out.println(figures);
    if (holds) {
      assertEquals(0.05, none[0], SLACK, figures);
      assertTrue(none[1] < 0.05 + SLACK && some[0] > 3 * none[0], figures);
      assertTrue(none[2] < 0.05 + SLACK, figures);
    } else {
      assertTrue(none[0] > 0.05 + SLACK && none[2] > 0.05 + SLACK && none[3] < none[0], figures);
    }
  }

  @ParameterizedTest
  @CsvSource({"lm, y ~ group", "lme, y ~ group * visit + (1 | subject)"})
  void aSmallGroupThatVariesFarMoreIsDoubted(String call, String formula) throws IOException {
    Context context = Context.standalone();
    Calls.analyse(
        table(new int[] {10, 30}, 5, call.equals("lm") ? 1 : 3, 0, new Random(1)),
        call,
        formula,
        context);
    assertTrue(
        context.findings().stream()
            .anyMatch(
                one ->
                    FindingCode.UNEQUAL_VARIANCES.marks(one)
                        && one.message().contains("in \"g0\" and")));
  }

  /** Subjects and error have a variance of 1, and the visits one of 0.25. */
  @Test
  void theIntervalsOfReliabilityHoldTheTruth() {
    Random random = new Random(1);
    double[] truths = {1 / 2.25, 0.5, 1};
    double[] covered = new double[truths.length];
    for (int k = 0; k < TABLES; k++) {
      double[] subjects = DoubleStream.generate(random::nextGaussian).limit(15).toArray();
      double[][] values = new double[3][];
      for (int v = 0; v < values.length; v++) {
        double shift = 0.5 * random.nextGaussian();
        values[v] =
            Arrays.stream(subjects).map(own -> own + shift + random.nextGaussian()).toArray();
      }
      List<Estimate> found =
          IntraclassCorrelation.fit(new Repeats(List.of("a", "b", "c"), values, List.of()))
              .estimates();
      Arrays.setAll(
          covered,
          j ->
              covered[j]
                  + (found.get(j).lower() < truths[j] && truths[j] < found.get(j).upper()
                      ? 1.0 / TABLES
                      : 0));
    }
    System.out.println("icc_2_1, icc_3_1 and sem are covered in " + Arrays.toString(covered));
    assertArrayEquals(new double[] {0.95, 0.95, 0.95}, covered, SLACK);
  }
}
