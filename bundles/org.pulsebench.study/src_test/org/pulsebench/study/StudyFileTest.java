package org.pulsebench.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pulsebench.core.InputException;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.settings.SettingsType;

class StudyFileTest {
  private static final SettingsType<StudyOptions> OPTIONS = new SettingsType<>(StudyOptions.class);

  @TempDir Path root;
  private final Catalog catalog = Fixtures.context().catalog();

  private StudyFile read(Path file, Map<String, Object> flags) throws IOException {
    Map<String, Object> all =
        new HashMap<>(Map.of("source", "" + file, "out", "" + root.resolve("results/today")));
    all.putAll(flags);
    return StudyFile.of(OPTIONS.create("study", all), catalog);
  }

  private StudyFile read(String text, Map<String, Object> flags) throws IOException {
    return read(Fixtures.write(root.resolve("lab/study.yaml"), text), flags);
  }

  private static void write(StudyFile file, Catalog catalog) throws IOException {
    Files.createDirectories(file.options().out());
    try (ResultFolder results = ResultFolder.open(file.options().out(), "study")) {
      file.expect(results);
      file.write(results, catalog);
      results.commit();
    }
  }

  @Test
  void pathsStartFromItsFolderAndFlagsComeFirst() throws IOException {
    StudyOptions options =
        read(
                """
                recordings: ..\\data
                skip-convergence: yes
                executor: slurm
                roi: [C3, FC1]
                site: C3
                set: {epoch: {toMs: 400}, channels.bad: [T7, T8]}
                """,
                Map.of("site", "F3", "executor", "local", "set", "epoch.toMs=500"))
            .options();
    assertEquals(root.toRealPath().resolve("data"), options.source());
    assertTrue(options.skipConvergence());
    assertEquals(Optional.of(StudyOptions.Place.LOCAL), options.executor());
    assertEquals(List.of("C3", "FC1"), options.roi());
    assertEquals(Optional.of("F3"), options.site());
    assertEquals(Map.of("epoch.toMs", "500", "channels.bad", "T7,T8"), options.set());
  }

  @Test
  void theFileAmongTheResultsSaysTheSameFromAnotherFolder() throws IOException {
    Fixtures.write(root.resolve("lab/cap.tsv"), "");
    StudyFile first =
        read(
            """
            recordings: data
            event: "007"
            electrodes: cap.tsv
            set: {channels.electrodes: cap.tsv}
            exclude: {sub-07: "it slipped: twice, # really"}
            analyses:
              b: {contrast: {factor: session, across: {task: [real, sham]}}}
              a: {stats: {model: lm, formula: y ~ x}}
            """,
            Map.of("join", "run"));
    write(first, catalog);
    Path stored = root.resolve("results/today/study.yaml");
    assertFalse(Files.readString(stored).contains("" + root));
    StudyFile second = read(stored, Map.of());
    assertEquals(first.options(), second.options());
    assertEquals(first.analyses(), second.analyses());
    assertEquals(List.of("session", "task"), second.analyses().get(0).factors());
  }

  @Test
  void aFileThatWasEditedAmongTheResultsRunsAndStays() throws IOException {
    write(read("recordings: data", Map.of()), catalog);
    Path stored = root.resolve("results/today/study.yaml");
    String edited = Files.readString(stored) + "site: C3 # mine\n";
    Files.writeString(stored, edited);
    write(read(stored, Map.of("workers", "1")), catalog);
    assertThrows(InputException.class, () -> write(read(stored, Map.of("site", "F3")), catalog));
    assertThrows(InputException.class, () -> write(read("recordings: data", Map.of()), catalog));
    assertEquals(edited, Files.readString(stored));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "site: C3|where the recordings are",
        "recordings: d/version: 2|newer",
        "recordings: d/pipline: auto|Did you mean \"pipeline\"",
        "recordings: d/analyses: {a: {install: {file: x.jar}}}|must hold one of",
        "recordings: d/analyses: {'..': {stats: {}}}|a name of its own",
        "recordings: d/analyses: {a: {stats: {}}, A: {stats: {}}}|a name of its own",
        "recordings: d/set: [epoch]|STEP.SETTING"
      })
  void aFaultIsNamedWithItsFile(String lines, String cause) {
    String message =
        assertThrows(InputException.class, () -> read(lines.replace('/', '\n'), Map.of()))
            .getMessage();
    assertTrue(message.contains(cause) && message.contains("study.yaml"), message);
  }
}
