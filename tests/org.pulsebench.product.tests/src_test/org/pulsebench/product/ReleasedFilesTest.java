package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reruns what earlier releases stored. The script write.sh beside those files made them. */
class ReleasedFilesTest {
  /** The recordings of each write.sh, by their folder: a scenario and its settings. */
  private static final Map<Release, Map<String, String>> SIMULATED =
      Map.of(
          Release.V0_1,
          Map.of(
              "sim", "both channels=16 trials=24 rateHz=2400",
              "hand", "ssep-ecog channels=16 trials=60 rateHz=1200"),
          Release.V0_2,
          Map.of(
              "sim", "both channels=16 trials=24 rateHz=1200",
              "reviewed", "both channels=16 trials=24 rateHz=1200",
              "two", "skin channels=16 trials=32 rateHz=1000 second=true secondN100=0.2 peakUv=30",
              "hand", "ssep-ecog channels=16 trials=60 rateHz=1200 n20Ms=29"));

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  /** Runs a call, after simulating the recordings that it names. */
  private void run(Release release, String call, Object... more) {
    SIMULATED
        .get(release)
        .forEach(
            (out, simulation) -> {
              if (call.matches(".*[ =]" + out + "/.*")) {
                String[] parts = simulation.split(" ", 2);
                product.simulateInto(out, parts[0], 1, parts[1].split(" "));
              }
            });
    product.run(call + " --out out", more).ok();
  }

  private void rerun(Release release, String name, String call) throws IOException {
    run(release, call, "--pipeline", release.stored.resolve(name + "/pipeline.yaml"));
    release.assertRepeated(name, folder.resolve("out"));
  }

  private void simulateSubject(String out, int seed) {
    product.simulateInto(out, "skin", seed, "channels=C3,Cz,C4", "trials=14", "rateHz=1000");
  }

  @ParameterizedTest
  @CsvSource({
    "V0_1, gruenwald, tep sim/recording.vhdr",
    "V0_1, aaratep, tep sim/recording.vhdr",
    "V0_1, tesa, tep sim/recording.vhdr",
    "V0_1, freche, tep sim/recording.vhdr",
    "V0_1, plain, tep sim/recording.vhdr",
    "V0_1, ssep, ssep --right hand/right.vhdr",
    "V0_1, stability, stability sim/recording.vhdr",
    "V0_1, compare, 'compare sim/recording.vhdr --removers power-law,none'",
    "V0_1, stats, stats amplitude.csv",
    "V0_2, auto, tep sim/recording.vhdr",
    "V0_2, gruenwald, tep sim/recording.vhdr",
    "V0_2, events, tep two/recording.vhdr",
    "V0_2, measures, tep sim/recording.vhdr",
    "V0_2, contrast, contrast two/recording.vhdr",
    "V0_2, stability, stability sim/recording.vhdr",
    "V0_2, ssep, ssep --right hand/right.vhdr",
    "V0_2, record, record --device replay --set replay.file=sim/recording.vhdr --set"
        + " replay.speed=100"
  })
  void aStoredPipelineReruns(Release release, String name, String call) throws IOException {
    Files.copy(
        Product.ROOT.resolve("tests/statistics/amplitude.csv"), folder.resolve("amplitude.csv"));
    rerun(release, name, call);
    assertTrue(product.text("out/summary.json").contains("\"code-changed\""));
  }

  /** The pipeline is the stored one less the job's settings, so they come from the call alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "contrast | clusters | contrast two/recording.vhdr | fromMs=40 toMs=200 permutations=150"
            + " seed=5 threshold=0.02 neighbourMm=55 roi=C3,Cz",
        "stability | convergence | stability sim/recording.vhdr | roi=C3,Cz first=6 step=7"
            + " random=true seed=3 threshold=0.6 neighbourMm=80",
        "ssep | n20 | ssep --right hand/right.vhdr | fromMs=25 toMs=33 secondWithinMs=20"
            + " zeroLineSd=0.4"
      })
  void theReleasedNamesOfAJobsSettingsTakeEffect(
      String name, String owner, String call, String settings) throws IOException {
    String without =
        Files.readString(Release.V0_2.stored.resolve(name + "/pipeline.yaml"))
            .replaceFirst("  - " + owner + ":\n(    .*\n)+", "");
    assertFalse(without.contains(owner + ":"), without);
    Files.writeString(folder.resolve("without.yaml"), without);
    run(
        Release.V0_2,
        call + " --pipeline without.yaml",
        Stream.of(settings.split(" ")).map(one -> "--set=" + owner + "." + one).toArray());
    Release.V0_2.assertRepeated(name, folder.resolve("out"));
  }

  @Test
  void aStoredReviewIsObeyed() throws IOException {
    Release.V0_2.restore("reviewed", folder);
    rerun(Release.V0_2, "review", "tep reviewed/recording.vhdr");
    JsonObject released = product.json(Release.V0_2.stored + "/review/summary.json");
    JsonObject summary = product.json("out/summary.json");
    assertEquals(List.of("Fz"), Product.strings(summary.get("badChannels")));
    assertEquals(
        released.getAsJsonObject("trials").get("rejected"),
        summary.getAsJsonObject("trials").get("rejected"));
  }

  @Test
  void anInstalledJarAndScriptStillRunAndCanBeRemoved() throws IOException {
    product.assumeMne();
    product.execute("tar", "xzf", Release.V0_2.stored.resolve("installed.tar.gz")).ok();
    rerun(Release.V0_2, "installed", "tep sim/recording.vhdr");
    product.run("uninstall lab-scale").ok();
    assertEquals(
        List.of("lab-median"), List.of(folder.resolve(".data/pulsebench/plugins").toFile().list()));
  }

  @Test
  void aStoredStudyResumesInItsFolder() throws IOException {
    String study =
        "study recordings --out study --remover power-law --site C3 --set epoch.toMs=360"
            + " --pipeline gruenwald";
    simulateSubject("recordings/first", 1);
    product.execute("tar", "xzf", Release.V0_1.stored.resolve("study.tar.gz")).ok();
    Path notes = Files.writeString(folder.resolve("study/first/recording/notes.txt"), "Mine.");
    simulateSubject("recordings/second", 2);
    assertResumes(study, "first/recording", 2, "tep.csv", "stability/convergence.csv");
    assertEquals(
        List.of("first/recording.vhdr", "second/recording.vhdr"),
        Product.strings(product.json("study/summary.json").get("done")));
    assertEquals("Mine.", Files.readString(notes));
  }

  @Test
  void aStoredStudyOfGroupsIsContrastedAsItIsAndResumes() throws IOException {
    Release.V0_2.restore("cohort.csv", folder);
    product.execute("tar", "xzf", Release.V0_2.stored.resolve("study.tar.gz")).ok();
    for (int seed = 1; seed <= 4; seed++) {
      simulateSubject("cohort/" + seed, seed);
    }
    rerun(Release.V0_2, "groups", "contrast study --factor group --levels g1,g0");
    assertResumes(
        "study cohort.csv --out study --pipeline gruenwald --remover joint --site C3 --set"
            + " epoch.toMs=360 --set convergence.first=8 --set convergence.step=3 --set"
            + " measure.checkWith=none",
        "cohort/1/recording",
        4,
        "tep.csv",
        "stability/convergence.csv",
        "../../../measures.csv",
        "../../../minimum.csv");
  }

  /** Other code made the stored results, so they are made again, but only once. */
  private void assertResumes(String study, String first, int recordings, String... tables)
      throws IOException {
    Path results = folder.resolve("study/" + first);
    List<Path> before;
    try (Stream<Path> files = Files.walk(folder.resolve("study"))) {
      before = files.toList();
    }
    assertTrue(before.contains(results.resolve(".study-tep.json")));
    Map<String, String> released = new HashMap<>();
    for (String table : tables) {
      released.put(table, Files.readString(results.resolve(table)));
    }
    assertTrue(product.run(study).ok().out().contains("0 up to date, " + recordings + " to run"));
    assertTrue(product.run(study).ok().out().contains(recordings + " up to date, 0 to run"));
    assertEquals(List.of(), before.stream().filter(Files::notExists).toList());
    for (String table : tables) {
      Release.assertHasRows(released.get(table), results.resolve(table));
    }
  }

  /** The stand-in for squeue starts the stored task when the study asks for the second time. */
  @Test
  void aWaitingJobArrayRunsItsStoredPlanAndIsReattachedTo() throws IOException {
    simulateSubject("cohort/1", 1);
    Release.V0_2.restore("queued", folder);
    product.execute("tar", "xzf", Release.V0_2.stored.resolve("study.tar.gz")).ok();
    Path tools = Files.createDirectory(folder.resolve("tools"));
    Files.writeString(
            tools.resolve("squeue"),
            """
            #!/bin/sh
            [ -e asked ] || { echo "$@" >asked; echo 0 PENDING; exit; }
            if SLURM_ARRAY_TASK_ID=0 sh queued/.study/slurm-*/task.sh; then echo 0 COMPLETED; else echo 0 FAILED; fi
            """)
        .toFile()
        .setExecutable(true);
    String printed =
        product
            .with("PATH", tools + ":" + System.getenv("PATH"))
            .run(
                "study cohort/1 --out queued --site C3 --pipeline"
                    + " study/cohort/1/recording/pipeline.yaml --set convergence.first=8 --set"
                    + " convergence.step=3")
            .ok()
            .out();
    assertTrue(printed.contains("Reattached to the job array 4711 on north"), printed);
    assertTrue(product.text("asked").matches("(?s)--clusters=north .*--jobs=4711.*"));
    assertEquals("", product.shell("cat queued/.study/slurm-*/0.end").out(), "the task's failure");
    for (String table : List.of("tep.csv", "stability/convergence.csv")) {
      Release.assertHasRows(
          product.text("study/cohort/1/recording/" + table),
          folder.resolve("queued/recording/" + table));
    }
  }
}
