package org.pulsebench.contrast;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.internal.experiment.Experiment;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.report.Palette;

class SampleTest {
  private static final String CHANGE = "factor=session levels=post,pre";

  private final Context context = Context.standalone();

  /** Four subjects, each with these rows, in which # is the subject's number. */
  private static List<String> everyone(String... rows) {
    return IntStream.rangeClosed(1, 4)
        .boxed()
        .flatMap(k -> Stream.of(rows).map(row -> ("s# " + row).replace("#", "" + k)))
        .toList();
  }

  private double estimate(Experiment study, String flags) {
    return Studies.fit(
            Studies.sample(study, flags, context),
            1,
            row -> new double[] {Double.parseDouble(row.cell("y"))})
        .estimate(0);
  }

  /** The response is a measure, and so no factor. */
  private static Experiment study(String columns, List<String> rows) {
    Experiment all = Studies.of(columns + " y", rows);
    return new Experiment(all.factors().subList(0, all.factors().size() - 1), all.rows());
  }

  private List<String> doubts() {
    return context.findings().stream().filter(Finding::isDoubt).map(Finding::message).toList();
  }

  private void assertTold(String words) {
    assertTrue(
        context.warnings().stream().anyMatch(one -> one.contains(words)),
        context.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"where=task=real", "pool=task"})
  void aMixedFactorIsADoubtAndItsRemediesRemoveTheFalseEffect(String remedy) {
    Experiment study = study("session task", everyone("pre real 10", "pre sham 0", "post real 10"));
    assertEquals(0, estimate(study, CHANGE + " " + remedy), 1e-9);
    assertEquals(List.of(), doubts());
    assertEquals(5, estimate(study, CHANGE), 1e-9);
    assertTrue(doubts().get(0).contains("--" + remedy.replaceFirst("=", " ")), doubts().get(0));
    assertFalse(doubts().get(0).contains("--across"), "Sham has no second session.");
  }

  @Test
  void pooledLevelsCountAlikeHoweverManyRunsTheyHave() {
    Experiment study =
        study(
            "session task run",
            everyone(
                "pre real 1 0",
                "pre sham 1 0",
                "post real 1 5",
                "post real 2 6",
                "post real 3 7",
                "post sham 1 2"));
    assertEquals(4, estimate(study, CHANGE + " pool=task"), 1e-9);
    assertEquals(4, estimate(study, CHANGE + " across=task=real,sham"), 1e-9);
    assertEquals(-4, estimate(study, CHANGE + " across=task=sham,real"), 1e-9);
    assertEquals(List.of(), doubts());
  }

  @Test
  void eitherFactorOfAnInteractionMayLieBetweenSubjects() {
    List<String> rows = new ArrayList<>(everyone("pre a #", "post a 1#"));
    everyone("pre b #0", "post b #3").forEach(row -> rows.add("t" + row));
    rows.add("lone pre a 99");
    Experiment study = study("session group", rows);
    assertEquals(7, estimate(study, CHANGE + " across=group=a,b"), 1e-9);
    assertEquals(7, estimate(study, "factor=group levels=a,b across=session=post,pre"), 1e-9);
    assertTold("subject lone");
  }

  @Test
  void aScoreThatChangesEntersAsItsChange() {
    Experiment study = study("session hamd age", everyone("pre 20 3# 0", "post 1# 3# -#0"));
    assertEquals(-10, estimate(study, CHANGE + " correlate=hamd"), 1e-9);
    assertEquals(
        Optional.of("the change in hamd"),
        Studies.sample(study, CHANGE + " correlate=hamd", context).question.score());
    assertEquals(
        Optional.of("age"),
        Studies.sample(study, CHANGE + " correlate=age", context).question.score());
    // A change is adjusted to none in hamd, and to the mean age.
    assertEquals(-100, estimate(study, CHANGE + " covariates=hamd"), 1e-9);
    assertEquals(-25, estimate(study, CHANGE + " covariates=age"), 1e-9);
  }

  @Test
  void aSubjectWithoutAScoreStaysOutAndIsNamed() {
    List<String> rows = new ArrayList<>(everyone("# #0"));
    rows.add("s5 - 1000");
    assertEquals(10, estimate(study("score", rows), "correlate=score"), 1e-9);
    assertTold("subject s5");
  }

  @Test
  void aLevelKeepsTheColourThatItHasInTheWholeStudy() {
    Experiment study = study("session", everyone("pre 0", "post 1", "week 2"));
    assertEquals(
        List.of(Palette.series(2), Palette.series(1)),
        Studies.sample(study, "factor=session levels=week,post", context)
            .question
            .factors()
            .get(0)
            .colors());
  }

  @Test
  void aVerySmallGroupAndAnUnbalancedPoolAreTold() {
    List<String> rows = new ArrayList<>(everyone("a north #"));
    rows.addAll(List.of("t1 b north 0", "t2 b south 1"));
    estimate(study("group centre", rows), "factor=group pool=centre");
    assertTold("A group of 2");
    assertTold("100% of \"a\" and 50% of \"b\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "factor=session where=session=pre | --where leaves only level pre",
        "factor=session where=tsk=real | \"task\"",
        "factor=session across=session=pre,post | other than --factor",
        "factor=session across=task=real | two of real and sham",
        "factor=session pool=tusk | \"task\"",
        "factor=session covariates=session | named twice",
        "factor=session covariates=dose | the same for all",
        "factor=session covariates=weight | \"7O\", which is no number",
        "correlate=task | Compare its levels with --factor",
        "correlate=age covariates=months | cannot be told",
        "correlate=age factor=group | no change to correlate"
      })
  void whatCannotBeTestedIsRefused(String flags, String words) {
    List<String> rows =
        everyone(
                "pre real 3# 5 #00 7# a 0",
                "post real 3# 5 #00 7# a 0",
                "pre sham 3# 5 #00 7# a 0",
                "post sham 3# 5 #00 7# a 0")
            .stream()
            .map(row -> row.replace("74 a", "7O b"))
            .toList();
    String message =
        assertThrows(
                InputException.class,
                () -> estimate(study("session task age dose months weight group", rows), flags))
            .getMessage();
    assertTrue(message.contains(words), message);
  }
}
