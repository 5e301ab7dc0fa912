package org.pulsebench.core.internal.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;

class ExperimentTest {
  /** Rows apart by "/", cells by spaces; the first row is the header. */
  private static Experiment of(String table) {
    List<String[]> lines =
        Stream.of(table.split("/")).map(line -> line.strip().split(" ")).toList();
    List<Experiment.Row> rows = new ArrayList<>();
    for (String[] line : lines.subList(1, lines.size())) {
      Map<String, String> cells = new HashMap<>();
      IntStream.range(0, line.length).forEach(c -> cells.put(lines.get(0)[c], line[c]));
      rows.add(new Experiment.Row("r" + rows.size(), Path.of(""), cells));
    }
    return new Experiment(List.of(lines.get(0)), rows);
  }

  @Test
  void levelsGoByTimeAndByNumber() {
    assertEquals(
        List.of("pre", "-5", "9", "10", "day2", "day10", "post"),
        of("a/post/10/day10/9/pre/day2/-5").levels("a"));
  }

  @Test
  void aColumnThatIsNamedTwiceTakesBothValues() {
    Experiment all = of("task site/a C3/b C3/c C3/a F3");
    for (List<String> tests :
        List.of(List.of("task=a", "site=C3", "task=b"), List.of("site=C3", "task=a", "b"))) {
      assertEquals(
          List.of("r0", "r1"),
          all.where(Selection.parse(tests, "--where")).rows().stream()
              .map(Experiment.Row::recording)
              .toList());
    }
    assertThrows(
        InputException.class,
        () -> all.where(Selection.parse(List.of("task=a", "task=x"), "--where")));
    assertThrows(
        InputException.class, () -> all.where(Selection.parse(List.of("tusk=a"), "--where")));
    assertThrows(InputException.class, () -> Selection.parse(List.of("a"), "--where"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "task | subject session task/1 pre real/1 pre sham/1 post real",
        "group | subject session group/1 pre a/1 post a/2 pre a/2 post a/3 pre b/3 post b",
        "drug | subject session drug/1 pre a/1 post b/2 pre b/2 post a",
        "intensity | subject session intensity/1 pre 100/1 pre 120/1 post 100",
        "| subject session age sex/1 pre 20 f/1 post 20 f/2 pre 31 m/2 post 31 m/3 pre 20 m",
        "| subject session folder/1 pre x/1 post x/2 pre y/2 post y",
        "| subject session run acq_time/1 pre 1 t1/1 pre 2 t2/1 post 1 t3",
        "| subject session visit/1 pre first/1 post second/2 pre first/2 post second"
      })
  void aFactorIsPooledIfItVariesInACellAndIsNoDescription(String factor, String table) {
    assertEquals(
        factor == null ? List.of() : List.of(factor),
        Pooling.factors(of(table), List.of("session")));
  }

  @Test
  void poolingOnPurposeSettlesTheDoubtAndRunsNeedOnlyANote() {
    Experiment all = of("subject task run/1 real 1/1 real 2/1 sham 1");
    for (List<String> settled : List.of(List.<String>of(), List.of("task"))) {
      Context context = Context.standalone();
      Pooling.report(all, List.of(), settled, "It", factor -> "", context);
      assertEquals(
          settled.isEmpty() ? List.of("factor-pooled", "runs-averaged") : List.of("runs-averaged"),
          context.findings().stream().map(Finding::code).toList());
    }
  }
}
