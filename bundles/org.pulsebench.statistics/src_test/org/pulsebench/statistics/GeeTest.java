package org.pulsebench.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestReporter;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.signal.Vectors;

/** Few subjects at a level, with and without the correction. */
class GeeTest {
  private static final int ROWS = 4;

  @TempDir Path folder;

  /** The subjects' own effects are as large as the noise, and the first few form the rare group. */
  private static double[] noise(int subjects, Random random) {
    return IntStream.range(0, subjects)
        .boxed()
        .flatMapToDouble(
            s -> {
              double own = random.nextGaussian();
              return DoubleStream.generate(() -> own + random.nextGaussian()).limit(ROWS);
            })
        .toArray();
  }

  private static Estimate groupEffect(int rare, double[] y, boolean smallSample) {
    Design design =
        new Design(
            List.of(Design.INTERCEPT, "rare"),
            List.of(
                Arrays.stream(y).map(value -> 1).toArray(),
                IntStream.range(0, y.length).mapToDouble(i -> i / ROWS < rare ? 1 : 0).toArray()),
            List.of());
    List<List<Integer>> subjects =
        IntStream.range(0, y.length / ROWS)
            .mapToObj(s -> IntStream.range(s * ROWS, (s + 1) * ROWS).boxed().toList())
            .toList();
    return Gee.fit(
            design,
            y,
            subjects,
            new SubjectCounts(subjects.size(), Map.of()),
            smallSample,
            Context.standalone())
        .estimates()
        .get(1);
  }

  @Test
  void twoGroupsGetWelchsStandardError() {
    double[] y = noise(32, new Random(1));
    double[] means =
        IntStream.range(0, 32)
            .mapToDouble(s -> Vectors.mean(y, s * ROWS, (s + 1) * ROWS))
            .toArray();
    Estimate effect = groupEffect(3, y, true);
    assertEquals(
        Math.hypot(
            Vectors.standardDeviation(Arrays.copyOf(means, 3)) / Math.sqrt(3),
            Vectors.standardDeviation(Arrays.copyOfRange(means, 3, 32)) / Math.sqrt(29)),
        effect.se(),
        1e-9);
    assertEquals(
        Math.pow(1 / 3.0 + 1 / 29.0, 2) / (1 / 18.0 + 1 / (29.0 * 29 * 28)), effect.df(), 1e-9);
  }

  /** The manual's table. With 2,000 tables, a true rate of 5% lies within 1.5 points of that. */
  @ParameterizedTest
  @CsvSource({"3, 0.15", "5, 0.10", "10, 0.05", "16, 0.05"})
  void theCorrectionKeepsFalsePositivesAtTheirLevel(
      int rare, double plainAtLeast, TestReporter reporter) {
    Random random = new Random(rare);
    List<double[]> tables = Stream.generate(() -> noise(32, random)).limit(2000).toList();
    double plain =
        tables.stream().filter(y -> groupEffect(rare, y, false).p() < 0.05).count() / 2000.0;
    double corrected =
        tables.stream().filter(y -> groupEffect(rare, y, true).p() < 0.05).count() / 2000.0;
    reporter.publishEntry(rare + " of 32: " + plain + " plain, " + corrected + " corrected");
    assertTrue(plain > plainAtLeast, "plain " + plain);
    // With about two degrees of freedom the t-test errs on the safe side.
    assertTrue(
        corrected < 0.065 && corrected > (rare > 3 ? 0.035 : 0.025), "corrected " + corrected);
  }

  private List<Finding> doubts(String formula, boolean smallSample) throws IOException {
    double[] y = noise(32, new Random(1));
    List<String> lines =
        new ArrayList<>(List.of("subject,drug,coded,sex,arm,twin,block,age,dose,y"));
    for (int i = 0; i < y.length; i++) {
      int s = i / ROWS;
      lines.add(
          Stream.of(
                  "S" + s,
                  s < 3 ? "yes" : "no",
                  s < 3 ? 1 : 0,
                  s % 2 == 0 ? "f" : "m",
                  s < 16 ? "a" : "b",
                  s < 2 ? "yes" : "no",
                  "b" + i % ROWS,
                  20 + s,
                  s < 2 ? 500 + s : s,
                  y[i])
              .map(Object::toString)
              .collect(Collectors.joining(",")));
    }
    Context context = Context.standalone();
    Analysis.of(
        new ModelSpec(
            Model.GEE,
            List.of(Files.write(folder.resolve("t.csv"), lines)),
            formula,
            false,
            List.of("subject"),
            List.of(),
            smallSample,
            List.of()),
        context);
    return context.findings().stream().filter(FindingCode.FEW_SUBJECTS::marks).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "y ~ drug, false, 3 with drug = yes",
    "y ~ coded, false, 3 with coded = 1",
    "y ~ sex * arm, false, 8 with sex = f & arm = a",
    "y ~ dose, false, dose",
    "y ~ twin, true, 2 with twin = yes"
  })
  void whatFewSubjectsCarryIsNamed(String formula, boolean smallSample, String part)
      throws IOException {
    String messages = doubts(formula, smallSample).toString();
    assertTrue(messages.contains(part), messages);
  }

  @Test
  void enoughSubjectsOrTheCorrectionRaiseNoDoubt() throws IOException {
    assertEquals(List.of(), doubts("y ~ sex * block + arm + age", false));
    assertEquals(List.of(), doubts("y ~ drug", true));
  }
}
