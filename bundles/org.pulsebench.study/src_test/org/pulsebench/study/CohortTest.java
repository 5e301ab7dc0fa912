package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;

class CohortTest {
  @TempDir Path root;
  private final Context context = Fixtures.context();

  private void touch(String... names) throws IOException {
    for (String name : names) {
      Fixtures.write(root.resolve(name), "time_ms,Cz\n");
    }
  }

  private Cohort scan() throws IOException {
    return Cohort.find(root, root.resolve("out"), context);
  }

  private Cohort listed(String table) throws IOException {
    return Cohort.find(
        Fixtures.write(root.resolve("study.csv"), table), root.resolve("out"), context);
  }

  private static List<String> each(Cohort cohort, Function<Entry, String> part) {
    return cohort.entries().stream().map(part).toList();
  }

  @Test
  void aScanPassesOverResultsHiddenFilesAndOtherTables() throws IOException {
    touch("b.vhdr", "a.csv", "truth.csv", ".hidden.vhdr", "notes.txt", "out/x.vhdr", "day/c.EDF");
    Fixtures.write(root.resolve("ages.csv"), "name,age\nA,3\n");
    try (ResultFolder results = ResultFolder.open(root.resolve("earlier"), "tep")) {
      Files.writeString(results.file("tep.vhdr"), "");
      results.commit();
    }
    assertEquals(List.of("a.csv", "b.vhdr", "day/c.EDF"), each(scan(), Entry::name));
  }

  @Test
  void aMatFileAmongOtherRecordingsIsLeftOutWithAFinding() throws IOException {
    touch("mixed/a.vhdr", "mixed/log.mat", "only/b.mat");
    assertEquals(List.of("mixed/a.vhdr", "only/b.mat"), each(scan(), Entry::name));
    assertTrue(
        context.findings().stream()
            .anyMatch(
                one ->
                    FindingCode.RECORDINGS_LEFT_OUT.marks(one)
                        && one.message().contains("log.mat")));
  }

  @Test
  void aLinkInACircleAddsNothing() throws IOException {
    touch("day/a.vhdr");
    Files.createSymbolicLink(root.resolve("day/up"), root);
    assertEquals(List.of("day/a.vhdr"), each(scan(), Entry::name));
  }

  @Test
  void bidsGivesFactorsFromNamesAndParticipants() throws IOException {
    touch(
        "dataset_description.json",
        "sub-01/ses-a/eeg/sub-01_ses-a_task-rest_eeg.vhdr",
        "sub-01/ses-a/eeg/sub-01_physio.edf",
        "derivatives/sub-01/sub-01_eeg.vhdr");
    Fixtures.write(
        root.resolve("participants.tsv"), "participant_id\tage\thand\nsub-01\t9,5\tn/a\n");
    assertEquals(
        List.of(
            Map.of(
                "subject",
                "sub-01",
                "session",
                "a",
                "task",
                "rest",
                "participant_id",
                "sub-01",
                "age",
                "9.5",
                "handedness",
                "")),
        scan().entries().stream().map(Entry::factors).toList());
    assertEquals(List.of(), context.findings());
  }

  @Test
  void aPathWithOneKnownIdNamesItsSubject() throws IOException {
    touch("P1_left.vhdr", "P1_P2.vhdr", "p2/x.vhdr");
    Fixtures.write(root.resolve("participants.csv"), "id,group\nP1,a\nP2,b\n");
    assertEquals(List.of("", "a", "b"), each(scan(), entry -> entry.factor("group")));
    assertEquals(List.of("no-subjects"), Fixtures.codes(context.findings()));
    assertTrue(context.warnings().get(0).contains("P1_P2"));
  }

  @Test
  void aTableSeparatesFactorsFromOptions() throws IOException {
    Entry entry =
        listed(
                "File;Participant;dose;option:event;option:site;set:channels.bad\n"
                    + "day\\a.vhdr;P1;1,5;S 1;;1,2\n")
            .entries()
            .get(0);
    assertEquals(root.resolve("day/a.vhdr"), entry.file());
    assertEquals(Map.of("subject", "P1", "dose", "1.5"), entry.factors());
    assertEquals(Map.of("option:event", "S 1", "set:channels.bad", "1,2"), entry.own());
  }

  @Test
  void namesakesGetFoldersOfTheirOwnAndAFinding() throws IOException {
    assertEquals(
        List.of("a", "a-2", "A-3"),
        each(listed("recording,subject\na.vhdr,x\na.edf,y\nA.vhdr,z\n"), Entry::folder));
    assertEquals(List.of("duplicate-recording"), Fixtures.codes(context.findings()));
  }

  @Test
  void resultsStayApartAndInsideTheStudyWhereverRecordingsLie() throws IOException {
    Random random = new Random(1);
    List<String> parts = List.of("../", "./", "a/", "A/", ".b/", "c d/");
    StringBuilder table = new StringBuilder("recording,subject\n");
    for (int k = 0; k < 200; k++) {
      random.ints(random.nextInt(5), 0, parts.size()).forEach(p -> table.append(parts.get(p)));
      table.append("x.vhdr,s\n");
    }
    Path out = root.resolve("out");
    List<Path> folders =
        each(listed(table.toString()), Entry::folder).stream()
            .map(name -> out.resolve(name).normalize())
            .distinct()
            .toList();
    assertEquals(200, folders.size());
    folders.forEach(folder -> assertTrue(folder.getParent().startsWith(out), "" + folder));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "recording,a/|no recording",
        "recording,a,a/x.vhdr,1,2|two columns",
        "recording,a/,1|line 2",
        "name,a/x,1|no header"
      })
  void aFaultyTableIsRefusedWithItsCause(String lines, String cause) {
    String message =
        assertThrows(InputException.class, () -> listed(lines.replace('/', '\n'))).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void theGroupingIsTheFirstUsualFactorThatVaries() throws IOException {
    Cohort cohort =
        listed(
            IntStream.range(0, 8)
                .mapToObj(k -> k + ".vhdr,s" + k + ",same," + k % 2 + "," + k % 3)
                .collect(Collectors.joining("\n", "recording,subject,condition,group,site\n", "")));
    List<String> none = List.of();
    assertEquals(List.of("site"), cohort.grouping(none, none, false));
    assertEquals(List.of("group"), cohort.grouping(List.of("group"), List.of("site"), false));
    assertEquals(
        List.of("group", "site"),
        cohort.grouping(none, List.of("y", "group", "condition", "site"), false));
    assertThrows(InputException.class, () -> cohort.grouping(List.of("subject"), none, false));
    assertTrue(
        assertThrows(InputException.class, () -> cohort.grouping(List.of("grup"), none, false))
            .getMessage()
            .contains("Did you mean \"group\""));
  }

  @Test
  void theNearerTableOfBidsGivesAFactor() throws IOException {
    touch("sub-1/ses-a/eeg/sub-1_ses-a_eeg.vhdr", "sub-1/ses-b/eeg/sub-1_ses-b_eeg.vhdr");
    Fixtures.write(root.resolve("participants.tsv"), "participant_id\tage\nsub-1\t20\n");
    Fixtures.write(
        root.resolve("sub-1/sub-1_sessions.tsv"),
        "session_id\tage\tdrug\nses-b\t21\tx\nses-a\tn/a\ty\n");
    Fixtures.write(
        root.resolve("sub-1/ses-a/sub-1_ses-a_scans.tsv"),
        "filename\tdrug\tsession\neeg/sub-1_ses-a_eeg.eeg\tz\tother\n");
    assertEquals(
        List.of("a 20 z", "b 21 x"),
        each(
            scan(),
            entry ->
                entry.factor("session") + " " + entry.factor("age") + " " + entry.factor("drug")));
  }

  @Test
  void runsAreJoinedInOrderWithAllTheirBadChannelsUnlessAnotherFactorDiffers() throws IOException {
    Cohort joined =
        Joining.join(
            listed(
                """
                recording,dose,acq_time,set:channels.bad
                sub-1_run-10_eeg.vhdr,1,t1,T7
                sub-1_run-2_eeg.vhdr,1,t2,"T8,T7"
                sub-1_run-3_eeg.vhdr,2,t3,
                sub-2_run-1_eeg.vhdr,1,t4,
                """),
            "run",
            context);
    assertEquals(
        List.of("sub-1_eeg", "sub-1_run-3_eeg", "sub-2_run-1_eeg"), each(joined, Entry::folder));
    Entry first = joined.entries().get(0);
    assertEquals(List.of("2", "10"), first.runs().stream().map(run -> run.factor("run")).toList());
    assertEquals(Map.of("set:channels.bad", "T8,T7"), first.own());
    assertFalse(joined.columns().contains("run"));
    assertThrows(
        InputException.class,
        () ->
            Joining.join(
                listed("recording,option:event\nsub-1_run-1.vhdr,S1\nsub-1_run-2.vhdr,S2\n"),
                "run",
                context));
  }

  @ParameterizedTest
  @CsvSource({
    "sub-1,2",
    "sub-1/ses-a/,1",
    "sub-1_ses-b_eeg,1",
    "sub-10/sub-10_eeg.vhdr,1",
    "sub-2,0",
    "sub,0"
  })
  void anExclusionNamesASubjectAFolderOrAFileAndMustMatch(String name, int count)
      throws IOException {
    touch(
        "sub-1/ses-a/sub-1_ses-a_eeg.vhdr",
        "sub-1/ses-b/sub-1_ses-b_eeg.vhdr",
        "sub-10/sub-10_eeg.vhdr");
    Cohort cohort = scan();
    if (count == 0) {
      assertThrows(InputException.class, () -> Exclusion.of(Map.of(name, "why"), cohort, context));
    } else {
      assertEquals(
          count, Exclusion.of(Map.of(name, "why"), cohort, context).get(0).entries().size());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "session_id drug/ses-b x|no row",
        "session_id drug/ses-a x/ses-a y|rows that differ",
        "visit drug/ses-a x|no header"
      })
  void aSessionWithoutItsOneRowRaisesADoubtAndGetsNoFactors(String table, String cause)
      throws IOException {
    touch("sub-1/ses-a/sub-1_ses-a_eeg.vhdr");
    Fixtures.write(
        root.resolve("sub-1/sub-1_sessions.tsv"), table.replace(' ', '\t').replace('/', '\n'));
    assertEquals(List.of(""), each(scan(), entry -> entry.factor("drug")));
    assertEquals(List.of("factors-missing"), Fixtures.codes(context.findings()));
    assertTrue(context.warnings().get(0).contains(cause), context.warnings().get(0));
  }
}
