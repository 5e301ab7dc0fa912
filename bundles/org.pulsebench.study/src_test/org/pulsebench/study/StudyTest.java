package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.settings.SettingsType;

class StudyTest {
  @TempDir Path root;
  private final Context context = Fixtures.context();
  private final List<Entry> entries = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private final Map<Task, String> failures = new HashMap<>();

  /** Writes the results of tep for a response that is constant. */
  private void add(String group, double earlyUv, double responseUv, Finding... findings)
      throws IOException {
    String name = "r" + entries.size();
    Path folder = root.resolve(name);
    Fixtures.write(
        folder.resolve("tep.vhdr"),
        "time_ms,Cz\n0,999\n100," + responseUv + "\n200," + responseUv + "\n");
    Fixtures.write(
        folder.resolve("peaks.csv"), "channel,peak,ms,uv\nGMFA,N100,98,4.5\nCz,N100,90,-7\n");
    Fixtures.write(folder.resolve("pipeline.yaml"), "steps: [average]");
    Fixtures.write(folder.resolve("amplitudes.csv"), "site,site_source\n");
    new Json()
        .putFindings(List.of(findings))
        .put("badChannels", List.of("Pz"))
        .put("trials", Map.of("found", 30, "accepted", 24, "earlierPulses", List.of(1, 3)))
        .put("gmfa", Map.of("earlyRmsUv", earlyUv, "lateRmsUv", 2))
        .put("validFromMs", Map.of("Cz", 5))
        .write(folder.resolve("summary.json"));
    entries.add(new Entry(name, folder, name, Map.of("subject", name, "group", group), Map.of()));
    tasks.add(new Task(name, name, "" + folder, List.of(new Task.Call("tep", Map.of(), ""))));
  }

  private Study gather() throws IOException {
    StudyOptions options =
        new SettingsType<>(StudyOptions.class)
            .create("study", Map.of("source", "" + root, "out", "" + root));
    return Study.gather(
        new Plan(
            StudyFile.of(options, context.catalog()),
            new Cohort("c", entries, List.of("subject", "group"), List.of()),
            List.of(),
            tasks,
            List.of("group"),
            Optional.empty()),
        failures,
        context);
  }

  private static List<String> doubts(Study study) {
    return study.doubtful().stream()
        .flatMap(
            one -> one.doubts().stream().map(doubt -> one.entry().name() + " " + doubt.message()))
        .toList();
  }

  @Test
  void theLevelOfAFindingDecidesAndNotItsWords() throws IOException {
    add("a", 1, 1, Finding.note("lab.words", "Too few trials: this may be wrong."));
    add("a", 1, 1, Finding.note("lab.note", "Done."), Finding.doubt("lab.odd", "All is well."));
    Study study = gather();
    assertEquals(List.of("r1 All is well."), doubts(study));
    assertEquals(List.of("lab.note"), Fixtures.codes(study.done().get(1).notes()));
    assertEquals(List.of("doubtful-recordings"), Fixtures.codes(context.findings()));
  }

  @Test
  void groupsAreAveragedApartWithoutFailuresOrInvalidSamples() throws IOException {
    add("a", 1.5, 2);
    add("b", 1, 10);
    add("a", 1, 500);
    add("a", 1, 4);
    failures.put(tasks.get(2), "Broken.");
    Study study = gather();
    assertArrayEquals(new double[] {Double.NaN, 3, 3}, study.cells().get(0).mean().trace(0));
    assertArrayEquals(new double[] {Double.NaN, 10, 10}, study.cells().get(1).mean().trace(0));
    assertEquals(List.of(new Study.Failure(entries.get(2), "Broken.")), study.failed());
    assertArrayEquals(
        new double[] {24, 4, 1, 1.5, 98, 4.5},
        Stream.of(
                "trials", "rejected_trials", "bad_channels", "gmfa_early_uv", "N100_ms", "N100_uv")
            .mapToDouble(study.done().get(0)::measure)
            .toArray());
  }

  /**
   * An even group has the limits 1/2 and 2. With 1/4, 1/2, 1, 1, 2, 4 and a large value, the median
   * is 1 and the median deviation a factor of 2, so the limit is 2^(3.5 × 1.4826) = 36.5.
   */
  @ParameterizedTest
  @CsvSource({
    "1 1 1 1 1.9,",
    "1 1 1 1 2.1,larger early",
    "1 1 1 1 0.55,",
    "1 1 1 1 0.45,smaller early",
    "1 1 1 100,",
    "0.25 0.5 1 1 2 4 36,",
    "0.25 0.5 1 1 2 4 37,larger early"
  })
  void anOutlierMustExceedBothTheSpreadAndAFactorOfTwo(String sizes, String words)
      throws IOException {
    for (String size : sizes.split(" ")) {
      add("a", Double.parseDouble(size), 1);
    }
    assertEquals(
        words == null
            ? List.of()
            : List.of(
                "r"
                    + (entries.size() - 1)
                    + " It has a far "
                    + words
                    + " response than the others."),
        doubts(gather()));
  }

  @Test
  void aReversedResponseIsDoubtedOnlyWithinItsGroup() throws IOException {
    for (int k = 0; k < 5; k++) {
      add("a", 1, k == 2 ? -1 : 1);
    }
    add("b", 50, -1);
    assertEquals(List.of("r2 Its response is unlike the others."), doubts(gather()));
  }

  @Test
  void aRecordingHasTheDoubtsOfAllItsConditions() throws IOException {
    add("a", 1, 1, Finding.doubt("lab.first", "One."));
    add("a", 1, 1, Finding.doubt("lab.second", "Another."));
    entries.clear();
    tasks.clear();
    new Json()
        .put("conditions", Map.of("S1", "r0", "S2", "r1"))
        .write(root.resolve("summary.json"));
    entries.add(new Entry("both", root, "both", Map.of("group", "a"), Map.of()));
    tasks.add(new Task("both", "both", "" + root, List.of(new Task.Call("tep", Map.of(), ""))));
    assertEquals(Map.of("both", Set.of("lab.first", "lab.second")), gather().doubtCodes());
  }

  @Test
  void aSubjectCountsOnceHoweverManyRecordingsItHas() throws IOException {
    for (double uv : new double[] {1, 2, 3, 10}) {
      add("a", 1, uv);
    }
    entries.replaceAll(
        entry -> entry.name().equals("r3") ? entry : entry.withFactor("subject", "busy"));
    Cell cell = gather().cells().get(0);
    assertEquals(6, cell.mean().value(0, 1), 1e-9);
    assertEquals(List.of("runs-averaged"), Fixtures.codes(context.findings()));
    // With two subjects at 2 and 10, the interval reaches t(0.975, 1) = 12.7062 times 4.
    assertEquals(
        50.8248,
        Sample.of(cell.subjects().stream().mapToDouble(one -> one.region()[1])).reach(),
        1e-3);
  }
}
