package org.pulsebench.statistics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Citation;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;

/** Eight subjects × session × task × two runs. Real stimulation takes y down by 4 after it. */
class StudyTableTest {
  @TempDir Path folder;
  private Context context = Context.standalone();
  private final List<String> lines =
      new ArrayList<>(
          List.of("recording,subject,session,task,run,group,age,bad_channels,y,results"));

  StudyTableTest() {
    Random random = new Random(1);
    for (int i = 0; i < 64; i++) {
      int s = i / 8;
      lines.add(
          String.join(
              ",",
              "r" + i,
              "s" + s,
              i % 2 == 0 ? "pre" : "post",
              i % 4 < 2 ? "real" : "sham",
              i % 8 < 4 ? "1" : "2",
              s < 4 ? "control" : "patient",
              "" + (30 + s * s),
              "0",
              "" + (s % 3 - (i % 4 == 1 ? 4 : 0) + 0.3 * random.nextGaussian()),
              "r" + i));
    }
  }

  private Analysis analyse(String call, String formula) throws IOException {
    context = Context.standalone();
    return Calls.analyse(
        Files.write(folder.resolve("measures.csv"), lines), call, formula, context);
  }

  /** Each doubt's code, and for a pooled factor its name. */
  private String doubts() {
    return context.findings().stream()
        .filter(Finding::isDoubt)
        .map(
            one -> FindingCode.FACTOR_POOLED.marks(one) ? one.message().split("\"")[1] : one.code())
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          lme run=1; y ~ session + (1 | subject); task group repeated-rows
          lme run=1 task=real; y ~ session + age + (1 | subject); group
          lme run=1 task=real task=sham pool:group; y ~ session + (1 + session | subject); task
          lme run=1 pool:group; y ~ session * task + (1 | subject); ''
          lme pool:group; y ~ session * task + (1 | subject); repeated-rows
          lme pool:group; y ~ session * task + (1 + session * task | subject); ''
          welch session=pre; y ~ group; task repeated-rows
          welch session=pre pool:task; y ~ group; ''
          cor session=pre task=real; y ~ age; group
          lm task=real; y ~ session + group; repeated-rows
          lm task=real pool:group; y ~ session + subject; ''
          ttest task=real pool:group; y ~ session; ''
          """)
  void whatIsMixedOrCountedTwiceIsDoubted(String call, String formula, String expected)
      throws IOException {
    analyse(call, formula);
    assertEquals(expected, doubts());
  }

  @Test
  void aLongTableTakesItsFactorsFromTheStudyBesideIt() throws IOException {
    Path table =
        Files.write(
            folder.resolve("amplitudes.csv"),
            lines.stream()
                .map(
                    line ->
                        line.replace("bad_channels", "channel")
                            .replace("results", "window")
                            .replaceAll("r\\d*[05]$", "early")
                            .replaceAll("r\\d+$", "late"))
                .toList());
    Calls.analyse(table, "gee small", "y ~ session + group", context);
    assertEquals("", doubts());
    Files.write(folder.resolve("measures.csv"), lines);
    Calls.analyse(table, "gee small", "y ~ session + group", context);
    assertEquals("task window", doubts());
  }

  @Test
  void poolingGivesEachSubjectOneMean() throws IOException {
    Analysis analysis = analyse("ttest pool:task pool:group", "y ~ session");
    double difference =
        lines.stream()
                .skip(1)
                .map(line -> line.split(","))
                .mapToDouble(row -> (row[2].equals("post") ? 1 : -1) * Double.parseDouble(row[8]))
                .sum()
            / 32;
    Estimate found = analysis.means().get(0).comparisons().get(0).difference();
    assertEquals(List.of("post minus pre", 7.0), List.of(found.term(), found.df()));
    assertEquals(difference, found.value(), 1e-12);
    assertTrue(
        new Prose(analysis)
            .methods()
            .contains(
                "mean of a subject's available values over the levels of task and run. The levels"
                    + " of group were pooled."));
    assertTrue(context.findings().stream().anyMatch(FindingCode.RUNS_AVERAGED::marks));
  }

  @Test
  void theVerdictNamesTheEffectThatIsThereAndNoOther() throws IOException {
    Prose prose =
        new Prose(analyse("lme reml run=1 task=real", "y ~ session * group + (1 | subject)"));
    assertTrue(
        prose
            .verdict()
            .matches(
                "In 8 subjects, where run is 1 and task is real, y depended on session \\(post"
                    + " minus pre: −[34]\\.\\d\\d, 95% CI .*t\\(6\\) = −.*, p < 0.001\\)\\. There"
                    + " was no evidence that it depended on the interaction session × group .* or"
                    + " on group .*"),
        prose.verdict());
    assertEquals(
        List.of(
            "Laird and Ware 1982",
            "Satterthwaite 1946",
            "Fai and Cornelius 1996",
            "Searle et al. 1980",
            "Holm 1979"),
        prose.citations().stream().map(Citation::authorYear).toList());
  }

  @Test
  void anEmptyCellLeavesNoMeanOrMainEffectThatNeedsIt() throws IOException {
    lines.removeIf(line -> line.contains("post,sham"));
    Analysis analysis = analyse("gee small pool:group", "y ~ session * task");
    assertEquals(
        List.of(true, false),
        analysis.means().get(0).cells().values().stream().map(Estimate::isTested).toList());
    assertTrue(
        new Prose(analysis).verdict().contains("no test of session or task or the interaction"),
        new Prose(analysis).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          lm task=real task=shm; y ~ age; Did you mean "sham"
          lm real; y ~ age + (1 | subject); Only lme
          lm pool:tsk; y ~ age; Did you mean "task"
          lm pool:age; y ~ age; Take it out of --pool
          cor; y ~ group; use welch
          cor; y ~ age + run; use lm
          cor; y ~ bad_channels; same value
          cor subject=s1 run=1 task=real; y ~ age; at least 4
          welch group=control; y ~ group; only "control"
          welch session=pre task=real; y ~ age; has one row
          icc; y ~ session; several rows
          icc session=pre task=real; y ~ group; use welch
          icc task=real; age ~ session; no error
          """)
  void faultsAreNamed(String call, String formula, String part) {
    String message = assertThrows(InputException.class, () -> analyse(call, formula)).getMessage();
    assertTrue(message.contains(part), message);
  }
}
