package org.pulsebench.statistics;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;

/** In a balanced design, REML and Satterthwaite give exactly the analysis of variance. */
class ModelsTest {
  private static final double[][] Y = {
    {12, 15, 11}, {15, 19, 17}, {9, 10, 12}, {20, 21, 16}, {14, 20, 13}
  };

  @TempDir Path folder;
  private final Context context = Context.standalone();
  private final List<String> rows = new ArrayList<>();

  ModelsTest() {
    for (int s = 0; s < 5; s++) {
      for (int k = 0; k < 3; k++) {
        rows.add(
            "S"
                + s
                + ","
                + List.of("b", "A", "c").get(k)
                + ","
                + (s * s + 2 * k * s + k) % 7
                + ","
                + (s < 2 ? "x" : "y")
                + ","
                + Y[s][k]);
      }
    }
  }

  private Fit fit(Model model, String formula) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("t.csv"), "subject,kind,dose,sex,y\n" + String.join("\n", rows));
    return Analysis.of(
            new ModelSpec(
                model,
                List.of(file),
                formula,
                model == Model.LME,
                List.of("subject"),
                List.of(),
                false,
                List.of()),
            context)
        .fit();
  }

  private static Estimate term(Fit fit, String name) {
    return fit.estimates().stream().filter(e -> e.term().equals(name)).findFirst().orElseThrow();
  }

  private void assertWarned(String part) {
    assertTrue(context.warnings().toString().contains(part), context.warnings().toString());
  }

  @Test
  void crossedInterceptsMatchTheMeanSquares() throws IOException {
    double mean = 224 / 15.0;
    double subjects =
        Arrays.stream(Y)
            .mapToDouble(row -> 3 * Math.pow(Arrays.stream(row).sum() / 3 - mean, 2))
            .sum();
    double kinds = DoubleStream.of(70, 85, 69).map(sum -> 5 * Math.pow(sum / 5 - mean, 2)).sum();
    double error =
        (Arrays.stream(Y).flatMapToDouble(Arrays::stream).map(v -> (v - mean) * (v - mean)).sum()
                - subjects
                - kinds)
            / 8;
    Fit crossed = fit(Model.LME, "y ~ 1 + (1 | subject) + (1 | kind)");
    assertEquals(Math.sqrt(error), term(crossed, "sd:residual").value(), 1e-4);
    assertEquals(
        Math.sqrt((subjects / 4 - error) / 3),
        term(crossed, "sd:(Intercept)|subject").value(),
        1e-4);
    assertEquals(
        Math.sqrt((kinds / 2 - error) / 5), term(crossed, "sd:(Intercept)|kind").value(), 1e-4);
    Estimate within = term(fit(Model.LME, "y ~ kind + (1 | subject)"), "kindb");
    assertArrayEquals(
        new double[] {-3, Math.sqrt(2 * error / 5), 8},
        new double[] {within.value(), within.se(), within.df()},
        1e-3);
  }

  @Test
  void geeOfAMeanHasTheSubjectsSpreadInAnyOrder() throws IOException {
    Collections.shuffle(rows, new Random(1));
    double squares =
        Arrays.stream(Y)
            .mapToDouble(row -> Math.pow(Arrays.stream(row).sum() / 3 - 224 / 15.0, 2))
            .sum();
    assertEquals(Math.sqrt(squares) / 5, term(fit(Model.GEE, "y ~ 1"), "(Intercept)").se(), 1e-9);
  }

  @Test
  void thePairedTestMatchesSciPy() throws IOException {
    rows.removeIf(row -> row.contains(",c,"));
    rows.add("S9,A,0,x,3");
    Estimate difference = term(fit(Model.TTEST, "y ~ kind"), "kindb");
    assertEquals(-3.16227766, difference.value() / difference.se(), 1e-8);
    assertEquals(0.03410942, difference.p(), 1e-8);
    assertWarned("S9");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          y ~ kind * dose; (Intercept) kindb kindc dose kindb:dose kindc:dose
          y ~ dose:kind + kind; (Intercept) kindb kindc dose:kindA dose:kindb dose:kindc
          y ~ 0 + kind + sex; kindA kindb kindc sexy
          y ~ sex / kind; (Intercept) sexy sexx:kindb sexy:kindb sexx:kindc sexy:kindc
          log(y) ~ (sex + dose)^2 - sex:dose + I(dose^2); (Intercept) sexy dose I(dose^2)
          y ~ -1 + `dose`; `dose`
          """)
  void termsAreNamedAsInR(String formula, String names) throws IOException {
    assertEquals(
        List.of(names.split(" ")),
        fit(Model.GEE, formula).estimates().stream()
            .filter(Estimate::isTested)
            .map(Estimate::term)
            .toList());
  }

  @Test
  void troublesAreToldInWords() throws IOException {
    rows.add("S1,b,NA,x,3");
    rows.add("s1,b,2,x,3");
    fit(Model.GEE, "y ~ subject + sex + dose");
    assertWarned("\"sexy\" is collinear");
    assertWarned("1 in dose");
    assertWarned("spell them alike");
    rows.add("S1,b,2 mg,x,3");
    assertTrue(
        assertThrows(InputException.class, () -> fit(Model.GEE, "y ~ dose"))
            .getMessage()
            .contains("2 mg"));
    rows.clear();
    IntStream.range(0, 12)
        .forEach(i -> rows.add("S" + i / 2 + ",b,1,x," + (i % 2 * 2 - 1) * (1 + i / 2)));
    assertTrue(fit(Model.LME, "y ~ 1 + (1 | subject)").isSingular());
    assertWarned("singular");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          y ~ dose; random term
          y ~ doze + (1 | subject); dose
          y ~ dose + (1 | subject; ends
          y dose; needs ~
          kind ~ dose + (1 | subject); line 2
          y ~ log(dose) + (1 | subject); log(dose)
          y ~ sin(dose) + (1 | subject); functions
          y ~ dose + (kind | subject); more rows
          """)
  void faultsAreNamed(String formula, String part) {
    String message = assertThrows(InputException.class, () -> fit(Model.LME, formula)).getMessage();
    assertTrue(message.contains(part), message);
  }
}
