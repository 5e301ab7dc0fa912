package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
    assertEquals(Optional.of("site"), cohort.grouping(Optional.empty()));
    assertEquals(Optional.of("group"), cohort.grouping(Optional.of("group")));
    assertThrows(InputException.class, () -> cohort.grouping(Optional.of("subject")));
    assertTrue(
        assertThrows(InputException.class, () -> cohort.grouping(Optional.of("grup")))
            .getMessage()
            .contains("Did you mean \"group\""));
  }
}
