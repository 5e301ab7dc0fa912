package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conditions, contrasts and further measures. */
class ContrastTest {
  private static final String QUICK = " --pipeline plain --set measure.checkWith=none";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() {
    product = new Product(folder);
  }

  private List<Map<String, String>> rows(String file) {
    List<String[]> lines = product.text(file).lines().map(line -> line.split(",", -1)).toList();
    return lines.stream()
        .skip(1)
        .map(
            row ->
                IntStream.range(0, row.length)
                    .boxed()
                    .collect(Collectors.toMap(k -> lines.get(0)[k], k -> row[k])))
        .toList();
  }

  private double p(String results) {
    return product.json(results + "/summary.json").get("p").getAsDouble();
  }

  @ParameterizedTest
  @ValueSource(strings = {"contrast.py", "contrast_study.py"})
  void clustersAndWaveletsAgreeWithMnePython(String script) {
    String python = System.getenv("PULSEBENCH_TEST_PYTHON");
    assumeTrue(python != null || System.getenv("CI") != null, "a current MNE-Python is absent");
    product
        .execute(
            python,
            Product.ROOT.resolve("tests/peer/" + script),
            Product.HOME.resolve("bin/pulsebench"))
        .ok();
  }

  @Test
  void pcistOfTheRealTepIsThatOfItsAuthors() {
    Path file = Product.publicData("tms/cleaned-tep.csv");
    product.run("tep --pipeline as-is --measures pcist --out out", file).ok();
    assertEquals(44.926, product.json("out/summary.json").get("pcist").getAsDouble(), 0.001);
    assertEquals(7, rows("out/pcist.csv").size());
    Map<String, double[]> written = product.columns("out/tep.csv");
    product
        .columns(file.toString())
        .forEach((name, trace) -> assertArrayEquals(trace, written.get(name), 1e-4));
  }

  @Test
  void autoKeepsADifferenceAndMakesNoneOfASham() {
    product.simulate(
        "drifting",
        "channels=32",
        "trials=100",
        "rateHz=1000",
        "intervalMs=1000",
        "response=classic",
        "responseUv=4",
        "second=true",
        "secondN100=0.3");
    product.run("contrast sim/recording.vhdr --events S1,S2 --out effect").ok();
    Map<String, String> strongest = rows("effect/clusters.csv").get(0);
    assertTrue(
        p("effect") < 0.05
            && Double.parseDouble(strongest.get("from_ms")) < 100
            && Double.parseDouble(strongest.get("to_ms")) > 100,
        "" + strongest);
    product.simulate(
        "lab",
        "channels=32",
        "trials=100",
        "rateHz=2000",
        "intervalMs=1100",
        "second=true",
        "secondArtifact=0");
    assertTrue(
        product
            .run("contrast sim/recording.vhdr --events S1,S2 --out sham")
            .ok()
            .err()
            .contains("does not cancel"));
    assertTrue(p("sham") > 0.05);
  }

  @Test
  void aStudyCarriesConditionsAndMeasuresIntoItsTablesAndAPairedContrast() throws Exception {
    for (int subject = 1; subject <= 3; subject++) {
      product
          .run(
              "simulate none --out data/sub-" + subject + " --seed " + subject,
              Stream.of(
                      "channels=8",
                      "rateHz=500",
                      "trials=40",
                      "responseUv=6",
                      "backgroundUv=1",
                      "movementShare=0",
                      "second=true",
                      "secondN100=0.5")
                  .map(setting -> "--set=simulator." + setting)
                  .toArray())
          .ok();
    }
    product
        .run("study data --out study --events S1,S2 --roi C3,Cz,P9 --measures pcist" + QUICK)
        .ok();
    List<Map<String, String>> rows = rows("study/measures.csv");
    assertEquals(
        List.of("S1", "S2", "S1", "S2", "S1", "S2"),
        rows.stream().map(row -> row.get("condition")).toList());
    assertEquals("20", rows.get(1).get("trials"));
    assertTrue(
        Double.parseDouble(rows.get(0).get("roi_N100_mean_uv"))
            < Double.parseDouble(rows.get(1).get("roi_N100_mean_uv")));
    assertTrue(Double.parseDouble(rows.get(0).get("pcist")) > 0);
    assertEquals(36, rows("study/region.csv").size());
    assertTrue(
        product
            .run("contrast study --factor condition --out out")
            .ok()
            .err()
            .contains("only 4 permutations"));
    assertEquals(
        List.of(true, true),
        Stream.of("paired", "exact")
            .map(key -> product.json("out/summary.json").get(key).getAsBoolean())
            .toList());
    assertEquals(0.25, p("out"));
    product.run("contrast study --out out").refused("--factor");
    product.run("contrast study --factor conditon --out out").refused("\"condition\"");
    product.run("contrast study --factor condition --levels S1,S3 --out out").refused("S3");
    product
        .run("contrast data/sub-1/recording.vhdr --events S1,S1 --out out" + QUICK)
        .refused("same pulses");
    product.run("tep data/sub-1/recording.vhdr --measures average --out tep").refused("no measure");
    product
        .run(
            "contrast data/sub-1/recording.vhdr data/sub-2/recording.vhdr --event S1 --out two"
                + " --set bridge.spans=100-110"
                + QUICK)
        .ok();
    assertTrue(p("two") < 0.05);
    assertEquals(0, product.columns("two/t.csv").get("Cz")[45]);
    assertNotEquals(0, product.columns("two/t.csv").get("Cz")[50]);

    try (Workbench window = new Workbench(product, folder)) {
      window.order("menu", "window", "Jobs", "Contrast");
      window.order("type", "dialog", "Recordings or study", folder.resolve("study").toString());
      window.order("type", "dialog", "Factor", "condition");
      window.order("press", "dialog", "Run");
      window.shows("Messages", "smallest p = 0.25");
    }
  }

  /** The third recording has a bad channel, which is no other pipeline. */
  @Test
  void recordingsOfOtherSitesOrPipelinesAreDoubtedUnlessPooled() throws IOException {
    StringBuilder table =
        new StringBuilder(
            "recording,subject,group,option:site,set:baseline.fromMs,set:channels.bad\n");
    List<String> own = List.of("a,C3,,", "a,c3,,", "b,C3,,Cz", "b,C4,-50,");
    product.simulate("none", "channels=C3,Cz,C4", "rateHz=500", "trials=8");
    for (int k = 0; k < own.size(); k++) {
      table.append("sim/recording.vhdr,s" + k + "," + own.get(k) + "\n");
    }
    Files.writeString(folder.resolve("table.csv"), table);
    product.run("study table.csv --out study --skip-convergence" + QUICK).ok();
    String doubts =
        product.run("contrast study --factor group --out study/analyses/one").ok().err();
    Stream.of(
            "sites (C3 and C4)",
            "baseline.fromMs is",
            "Too few subjects have channel Cz",
            "too-few-trials in")
        .forEach(words -> assertTrue(doubts.contains(words), doubts));
    String pooled =
        product.run("contrast study --factor group --pool site,pipeline --out out").ok().err();
    assertFalse(pooled.contains("mixes"), pooled);
  }

  /** Every second stimulus is a pair, 50 ms apart, whose second pulse gives 0.6 of the response. */
  @Test
  void theResponseToTheFirstOfTwoPulsesIsSubtracted() throws IOException {
    product.simulate(
        "none",
        "channels=C3,Cz",
        "rateHz=1000",
        "trials=40",
        "intervalMs=1500",
        "movementShare=0",
        "backgroundUv=1",
        "responseUv=6",
        "lagMs=0",
        "mainsUv=0",
        "second=true");
    Map<String, double[]> truth = product.columns("sim/truth.csv");
    ByteBuffer samples =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve("sim/recording.eeg")))
            .order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder markers = new StringBuilder(product.text("sim/recording.vmrk"));
    List<String> onsets = Product.strings(product.json("sim/summary.json").get("onsets"));
    for (int k = 1; k < onsets.size(); k += 2) {
      int onset = Integer.parseInt(onsets.get(k)) + 50;
      markers.append("Mk" + (100 + k) + "=Stimulus,S  2," + (onset + 1) + ",1,0\n");
      for (int i = 0; i < 1200; i++) {
        samples.putFloat(
            4 * (2 * onset + i),
            samples.getFloat(4 * (2 * onset + i))
                + 0.6f * (float) truth.get(i % 2 == 0 ? "C3" : "Cz")[100 + i / 2]);
      }
    }
    Files.write(folder.resolve("sim/recording.eeg"), samples.array());
    Files.writeString(folder.resolve("sim/recording.vmrk"), markers);
    product
        .run(
            "contrast sim/recording.vhdr --events S2,S1 --interval-ms 50 --roi Cz --out out --set"
                + " realign.searchMs=0"
                + QUICK)
        .ok();
    for (int peak : new int[] {4, 5}) {
      assertEquals(0.6, Double.parseDouble(rows("out/peaks.csv").get(peak).get("ratio")), 0.07);
    }
  }
}
