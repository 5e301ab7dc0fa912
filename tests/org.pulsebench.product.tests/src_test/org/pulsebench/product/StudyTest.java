package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
  /** What a user does on the cluster, with the product as $0. */
  private static final String ON_THE_CLUSTER =
      """
      out="far 100%j 'away'"
      study() { "$0" study data --out "$out" --executor slurm --time 5 --memory 1G "$@"; echo "exit $?"; }
      # A user's filters must hide nothing.
      export SQUEUE_PARTITION=other SQUEUE_NAMES=other
      queue() { env -u SQUEUE_PARTITION -u SQUEUE_NAMES squeue --noheader "$@"; }
      study --partition none
      study --partition eeg &
      until task=$(queue --array --states=running --format='%i %l %m' | grep '_1 '); do sleep 0.1; done
      # Slurm loses a signal that comes before the task's script has started.
      until [ -e "$out"/.study/*/1.log ]; do sleep 0.1; done
      echo "killed $task"
      scancel --signal=KILL --full "${task%% *}"
      wait
      cp "$out/summary.json" killed.json

      # With the partition down, the one task that is due waits while its study gets signals.
      scontrol update PartitionName=eeg State=DOWN
      for signal in INT HUP KILL; do
        env --default-signal "$0" study data --out "$out" --executor slurm --memory 1G \
          --set slurm.partition=eeg >"$signal.log" &
        until grep -qs 'job array' "$signal.log"; do kill -0 $! || exit; sleep 0.1; done
        kill -$signal $!
        wait
        echo "after $signal: $(queue --format=%T)"
      done
      study --set slurm.partition=eeg >last.log &
      until grep -qs 'Reattached\\|exit' last.log; do sleep 0.1; done
      scontrol update PartitionName=eeg State=UP
      wait
      cat last.log
      """;

  @TempDir static Path simulated;
  @TempDir Path folder;

  @BeforeAll
  static void simulate() {
    new Product(simulated).simulate("exponentials", "channels=8", "rateHz=1000");
  }

  /** The simulated recording under another name, with its voltages multiplied. */
  private void copy(String stem, double factor) throws IOException {
    Path header = folder.resolve(stem + ".vhdr");
    Files.createDirectories(header.getParent());
    Files.writeString(
        header,
        Files.readString(simulated.resolve("sim/recording.vhdr"))
            .replace("=recording.", "=$b.")
            .replace(",,1,", ",," + factor + ","));
    for (String ending : List.of(".eeg", ".vmrk")) {
      Files.copy(simulated.resolve("sim/recording" + ending), folder.resolve(stem + ending));
    }
  }

  private static List<Map<String, String>> rows(String table) {
    List<String[]> lines = table.lines().map(line -> line.split(",", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.length)
                    .boxed()
                    .collect(Collectors.toMap(c -> lines.get(0)[c], c -> cells[c])))
        .toList();
  }

  @Test
  void aBidsDataSetGoesToAGeeTablePastABadRecording() throws IOException {
    double[] factors = {1, 1.1, 0.9, 1.2, 0.8, -1};
    StringBuilder people = new StringBuilder("participant_id\tage\n");
    for (int k = 0; k < factors.length; k++) {
      copy("bids/sub-0" + k + "/eeg/sub-0" + k + "_task-tms_eeg", factors[k]);
      people.append("sub-0" + k + "\t" + 10 * Math.abs(factors[k]) + "\n");
    }
    copy("bids/derivatives/sub-00/eeg/sub-00_task-tms_eeg", 1);
    Files.writeString(folder.resolve("bids/sub-00/eeg/sub-00_task-<b>_eeg.edf"), "broken");
    Files.writeString(folder.resolve("bids/dataset_description.json"), "{}");
    Files.writeString(folder.resolve("bids/participants.tsv"), people);
    Product product = new Product(folder);
    product.run("study bids --out out --by age --remover nnsl").refused("nnsl");
    assertFalse(Files.exists(folder.resolve("out")));
    product.run("study bids --out out --by task").refused("1 of 7", "sub-00_task-<b>_eeg.edf");

    JsonObject summary = product.json("out/summary.json");
    assertEquals(6, summary.getAsJsonArray("done").size());
    assertEquals(
        List.of("sub-00/eeg/sub-00_task-<b>_eeg.edf"), Product.strings(summary.get("failed")));
    assertEquals(
        List.of("sub-05/eeg/sub-05_task-tms_eeg.vhdr"), Product.strings(summary.get("doubtful")));
    String report = product.text("out/report.html");
    assertTrue(
        report.contains("unlike the others")
            && report.contains("noise alone")
            && !report.contains("<b>")
            && !report.contains(folder.toString()));

    Map<String, double[]> first = product.columns("out/sub-00/eeg/sub-00_task-tms_eeg/tep.csv");
    Map<String, double[]> mean = product.columns("out/average-tms.csv");
    assertTrue(Math.abs(first.get("C3")[200]) > 0.5, "" + first.get("C3")[200]);
    assertEquals(first.get("C3")[200] * 4 / 6, mean.get("C3")[200], 1e-3);
    assertTrue(Double.isNaN(mean.get("C3")[100]));

    // The response is in proportion to "age", which makes the slope known.
    double earlyUv =
        Double.parseDouble(rows(product.text("out/measures.csv")).get(0).get("gmfa_early_uv"));
    assertTrue(earlyUv > 0.5, "" + earlyUv);
    product.run("stats gee out/measures.csv --out gee --formula", "gmfa_early_uv ~ age").ok();
    assertEquals(
        earlyUv / 10,
        Double.parseDouble(rows(product.text("gee/estimates.csv")).get(1).get("estimate")),
        1e-3);
    assertEquals(24, rows(product.text("out/minimum.csv")).size());
  }

  @Test
  void aPathNamesItsSubjectOnlyIfItHoldsOneId() throws IOException {
    for (String stem : List.of("p1-left", "p2_1", "p1_p2")) {
      copy("data/" + stem, 1);
    }
    Files.writeString(
        folder.resolve("data/participants.tsv"), "participant_id\tage\np1\t20\np2\t30\n");
    Product product = new Product(folder).withoutCrossCheck();
    assertTrue(
        product
            .run("study data --out out --skip-convergence")
            .ok()
            .err()
            .contains("no row for p1_p2"));
    assertEquals(
        List.of("p1 20", "p1_p2 ", "p2 30"),
        rows(product.text("out/measures.csv")).stream()
            .map(row -> row.get("subject") + " " + row.get("age"))
            .toList());
  }

  @Test
  void aRerunRedoesOnlyWhatChanged() throws IOException {
    copy("data/a", 1);
    copy("data/b", 2);
    copy("elsewhere/c", 3);
    String table =
        "My study\r\n"
            + "File;Subject;dose;set:boxcar.widthMs\r\n"
            + "a.vhdr;p1;-1,5;\r\n\r\n"
            + "b.vhdr;p1;2;\r\n"
            + "..\\elsewhere\\c.vhdr;=p2;3;4\r\n";
    Files.writeString(folder.resolve("data/study.csv"), table, StandardCharsets.UTF_16);
    Product product = new Product(folder).withoutCrossCheck();
    String line = "study data/study.csv --out out --skip-convergence";
    assertTrue(product.run(line).ok().out().contains("0 up to date"));
    String measures = product.text("out/measures.csv");
    assertTrue(
        measures.contains("a.vhdr,p1,-1.5,") && measures.contains("../elsewhere/c.vhdr,'=p2,3,"),
        measures);

    Files.write(folder.resolve("data/a.eeg"), Files.readAllBytes(folder.resolve("data/a.eeg")));
    assertTrue(product.run(line + " --set boxcar.widthMs=3").ok().out().contains("3 up to date"));
    assertEquals(measures, product.text("out/measures.csv"));

    // The same size and date, but other samples.
    Path samples = folder.resolve("data/b.eeg");
    java.nio.file.attribute.FileTime date = Files.getLastModifiedTime(samples);
    byte[] bytes = Files.readAllBytes(samples);
    bytes[4000]++;
    Files.setLastModifiedTime(Files.write(samples, bytes), date);
    Files.delete(folder.resolve("out/a/peaks.csv"));
    assertTrue(product.run(line).ok().out().contains("1 up to date, 2 to run"));
    assertTrue(
        product
            .run(line + " --set boxcar.widthMs=5")
            .ok()
            .out()
            .contains("1 up to date, 2 to run"));
  }

  @Test
  void aNewVersionOfAPluginRedoesItsResults() throws IOException {
    copy("data/a", 1);
    Product product = new Product(folder).installedAt(Product.unpack(folder.resolve("own")));
    String line = "study data --out data/out --skip-convergence";
    product.run(line).ok();
    for (String bundle : List.of("decay.joint", "formats")) {
      try (Stream<Path> jars = Files.list(folder.resolve("own/pulsebench/plugins"));
          java.nio.file.FileSystem jar =
              java.nio.file.FileSystems.newFileSystem(
                  jars.filter(file -> file.toString().contains("pulsebench." + bundle + "_"))
                      .findFirst()
                      .orElseThrow())) {
        Path manifest = jar.getPath("META-INF/MANIFEST.MF");
        Files.writeString(
            manifest,
            Files.readString(manifest).replace("Bundle-Version: 0.", "Bundle-Version: 9."));
      }
      assertTrue(
          product
              .run(line)
              .ok()
              .out()
              .contains(
                  bundle.equals("formats") ? "0 up to date, 1 to run" : "1 up to date, 0 to run"),
          bundle);
    }
  }

  @Test
  void somatosensoryRecordingsNeedTheirHand() {
    Product product = new Product(folder);
    product.run("simulate ssep-ecog --out data/one --set simulator.trials=60").ok();
    product.run("study data --job ssep --out out").refused("which hand");
    product.run("study data --job ssep --hand right --out out").ok();
    assertEquals("1", rows(product.text("out/measures.csv")).get(0).get("reversal"));
  }

  @Test
  void slurmGivesTheSameResultsNoticesAKilledTaskAndIsReattachedTo() throws IOException {
    Product product = new Product(folder);
    product.assumeTool("slurmctld");
    assumeTrue(
        System.getenv("CI") != null
            || product.execute("sh", "-c", "[ $(id -u) = 0 ] && unshare --net true").exit() == 0,
        "Slurm needs root");
    for (String name : List.of("a", "b $(touch hacked) 'x'", "c")) {
      copy("data/" + name, name.length() == 1 ? 1 : 2);
    }
    product.run("study data --out local").ok();

    Product.Result result =
        product
            .execute(
                "unshare",
                "--net",
                Product.ROOT.resolve("tests/org.pulsebench.product.tests/cluster.sh"),
                Files.createDirectory(folder.resolve("slurm")),
                "sh",
                "-c",
                ON_THE_CLUSTER,
                Product.HOME.resolve("bin/pulsebench"))
            .ok();
    assertEquals(
        List.of("exit 2", "exit 2", "exit 0"),
        result.out().lines().filter(line -> line.startsWith("exit")).toList(),
        result.toString());
    assertTrue(
        result.err().contains("Slurm did not take the job")
            && result.out().contains("_1 5:00 1G")
            && result.out().contains("3 up to date, 0 to run"),
        result.toString());
    assertEquals(
        List.of("after INT: ", "after HUP: PENDING", "after KILL: PENDING"),
        result.out().lines().filter(line -> line.startsWith("after")).toList());
    assertTrue(
        product.text("HUP.log").matches("(?s).*2 up to date, 1 to run.*goes on.*"),
        product.text("HUP.log"));
    assertEquals(1, product.json("killed.json").getAsJsonArray("failed").size());
    assertTrue(
        product.json("killed.json").get("reasons").toString().contains("before it had a result"));
    for (String file :
        List.of(
            "measures.csv",
            "minimum.csv",
            "amplitudes.csv",
            "average.csv",
            "a/tep.csv",
            "c/stability/convergence.csv")) {
      assertEquals(product.text("local/" + file), product.text("far 100%j 'away'/" + file), file);
    }
    assertFalse(Files.exists(folder.resolve("hacked")));
  }
}
