package org.pulsebench.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.report.screen.ResultTable;

/** The result files against R. The values come from tests/statistics/reference.R. */
class ReferenceTest {
  private static final Path FOLDER = Path.of("../../tests/statistics");

  @TempDir Path folder;

  /** Mixed models are as close as two searches and two numerical derivatives allow. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          lm; lm visit=v1; y ~ group + age; 1e-8
          slopes; lm visit=v1; y ~ group * age; 1e-8
          gap; lm; y ~ group * visit; 1e-8
          ml; lme; y ~ group * visit + age + (1 | subject); 1e-4
          reml; lme reml; y ~ group * visit + age + (1 | subject); 1e-4
          gee; gee; y ~ group * visit; 1e-6
          cr2; gee small; y ~ group * visit; 1e-6
          welch3; welch visit=v1; y ~ group; 1e-8
          welch2; welch visit=v1 group=a group=c; y ~ group; 1e-8
          cor; cor visit=v1; y ~ age; 1e-8
          exact; cor visit=v1 group=a; y ~ age; 1e-8
          icc; icc; y ~ visit; 1e-6
          """)
  void theTablesMatchR(String name, String call, String formula, double tolerance)
      throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(FOLDER.resolve("visits.csv")));
    lines.removeIf(line -> name.equals("gap") && line.matches(".*,a,.*,v3,.*"));
    Map<String, ResultTable> tables =
        StatsFiles.tables(
            Calls.analyse(
                Files.write(folder.resolve("t.csv"), lines), call, formula, Context.standalone()));
    List<String[]> expected =
        Files.readAllLines(FOLDER.resolve("reference.csv")).stream()
            .map(line -> line.split(","))
            .filter(row -> row[0].equals(name))
            .toList();
    assertTrue(expected.size() >= 2);
    for (String[] wanted : expected) {
      ResultTable table = Objects.requireNonNull(tables.get(wanted[1]));
      double value = Double.parseDouble(wanted[4]);
      assertEquals(
          value,
          (Double)
              table.rows().stream()
                  .filter(row -> key(row).equals(wanted[2]))
                  .findFirst()
                  .orElseThrow()
                  .get(table.header().indexOf(wanted[3])),
          tolerance * Math.max(1, Math.abs(value)),
          String.join(" ", wanted));
    }
  }

  private static String key(List<Object> row) {
    return row.stream()
        .filter(String.class::isInstance)
        .map(Object::toString)
        .collect(Collectors.joining(" "))
        .strip();
  }
}
